import { Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, withAvatar, type AvatarChange } from '../../api/client';
import { useRead, type Answer } from '../../api/reads';
import { AvatarInput } from '../../ui/avatar-input';
import { changesIn, Form } from '../../ui/form';
import { Loaded } from '../../ui/states';

const ROUTE = '/api/v4/organizations/{id}/users/{user}/profile';
const LABELS = {
  display_name: 'Display name',
  job_title: 'Job title',
  work_email: 'Work email',
  badge: 'Badge',
};
type Field = keyof typeof LABELS;
const FIELDS = Object.keys(LABELS) as Field[];

interface Props {
  readonly organizationId: number;
  readonly person: { readonly id: number; readonly name: string };
  readonly Frame?: typeof Form;
}

function Fields({
  organizationId,
  person,
  profile,
  Frame = Form,
}: Props & { profile: Answer<typeof ROUTE> }): ReactNode {
  const texts = Object.fromEntries(FIELDS.map((field) => [field, profile[field] ?? ''])) as Record<
    Field,
    string
  >;
  const form = useForm<typeof texts & { avatar: AvatarChange }>({
    initialValues: { ...texts, avatar: undefined },
  });
  const editable = profile.editable_fields;

  function submit(): Promise<unknown> {
    const { avatar: _sent, ...changes } = changesIn(form);
    return api.PUT(ROUTE, {
      params: { path: { id: organizationId, user: String(person.id) } },
      ...withAvatar(changes, form.values.avatar),
    });
  }
  if (editable.length === 0)
    return <Text c="dimmed">Only the Owners of this organization can edit profiles.</Text>;
  return (
    <Frame
      form={form}
      submit={submit}
      button="Save profile"
      done="The profile is saved."
      onDone={() => form.setFieldValue('avatar', undefined)}
    >
      {FIELDS.filter((field) => editable.includes(field) || texts[field]).map((field) => (
        <TextInput
          key={field}
          label={LABELS[field]}
          placeholder={field === 'display_name' ? person.name : undefined}
          {...(!editable.includes(field) && {
            readOnly: true,
            variant: 'filled',
            description: 'Only an Owner can change this.',
          })}
          {...form.getInputProps(field)}
        />
      ))}
      {editable.includes('avatar') && (
        <AvatarInput
          round
          of={{ name: person.name, avatar_url: profile.avatar_url }}
          {...form.getInputProps('avatar')}
        />
      )}
    </Frame>
  );
}

export function ProfileForm(props: Props): ReactNode {
  const read = useRead(ROUTE, {
    path: { id: props.organizationId, user: String(props.person.id) },
  });
  return (
    <Loaded read={read}>
      {(profile) => <Fields key={JSON.stringify(profile)} {...props} profile={profile} />}
    </Loaded>
  );
}
