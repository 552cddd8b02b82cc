import { Checkbox, Text, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import type { SsoConnection } from '../api/types';
import { changesIn, Form } from '../ui/form';
import { day } from '../ui/format';
import { Password } from '../ui/password';
import { CONNECTION, useConnectionPath } from './connection-common';

const listOf = (text: string | undefined): string[] | undefined =>
  text?.split(/[\s,]+/).filter(Boolean);

export function ConnectionForm({ of }: { of: SsoConnection }): ReactNode {
  const params = { path: useConnectionPath(of) };
  const form = useForm({
    initialValues: {
      name: of.name,
      issuer: of.issuer ?? '',
      client_id: of.client_id ?? '',
      client_secret: '',
      scopes: of.scopes.join(' '),
      idp_metadata_url: of.idp_metadata_url ?? '',
      idp_metadata: '',
      create_accounts: of.create_accounts,
      domains: of.domains.join(', '),
      email_attribute: of.email_attribute ?? '',
      name_attribute: of.name_attribute ?? '',
      groups_attribute: of.groups_attribute ?? '',
    },
  });
  function submit(): Promise<unknown> {
    const { scopes, domains, ...changes } = changesIn(form);
    return api.PUT(CONNECTION, {
      params,
      body: { ...changes, scopes: listOf(scopes), domains: listOf(domains) },
    });
  }
  const field = (
    name: keyof typeof form.values,
    label: string,
    description?: string,
  ): ReactNode => (
    <TextInput
      label={label}
      description={description}
      autoCapitalize="off"
      {...form.getInputProps(name)}
    />
  );
  const expiries = of.idp_certificates.map(({ expires_at }) => day(expires_at));

  return (
    <Form
      form={form}
      button="Save"
      done="The connection is saved."
      submit={submit}
      onDone={() => form.setValues({ client_secret: '', idp_metadata: '' })}
    >
      {field('name', 'Name')}
      {of.protocol === 'oidc' ? (
        <>
          {field('issuer', 'Issuer')}
          {field('client_id', 'Client id')}
          <Password
            label="Client secret"
            description="Leave this empty to keep the stored secret."
            autoComplete="off"
            required={false}
            {...form.getInputProps('client_secret')}
          />
          {field(
            'scopes',
            'Scopes',
            'By default, Canopy asks for email, profile and, where the provider offers it, groups.',
          )}
        </>
      ) : (
        <>
          {field(
            'idp_metadata_url',
            'Metadata URL',
            'With a URL, Canopy follows new certificates by itself.',
          )}
          <Textarea
            label="Or the metadata as XML"
            rows={3}
            {...form.getInputProps('idp_metadata')}
          />
          {of.idp_entity_id && (
            <Text c="dimmed">
              The provider is {of.idp_entity_id}. Its signing certificates last until{' '}
              {expiries.join(' and ')}.
            </Text>
          )}
        </>
      )}
      <Checkbox
        label="Admit newcomers whose email address is at a verified domain"
        {...form.getInputProps('create_accounts', { type: 'checkbox' })}
      />
      {field(
        'domains',
        'Domains',
        'With several providers, list the verified domains that this one speaks for. By default it speaks for all.',
      )}
      {field(
        'email_attribute',
        'Email attribute',
        'Fill in these three only if a test shows that Canopy misses the value.',
      )}
      {field('name_attribute', 'Name attribute')}
      {field('groups_attribute', 'Groups attribute')}
    </Form>
  );
}
