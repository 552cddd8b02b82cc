import { NativeSelect, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { readAgain } from '../../api/cache';
import { api, bodyOf } from '../../api/client';
import { FieldProblem, sentence } from '../../api/problems';
import type { Level } from '../../api/types';
import { paramsOf } from '../../model/node';
import { ORGANIZATION_ROLES } from '../../model/roles';
import { DialogForm, openDialog } from '../../ui/dialogs';
import type { Form } from '../../ui/form';
import { count } from '../../ui/format';
import { TermsFields, type Terms } from '../members/terms';

interface Props {
  readonly level: Level;
  readonly Frame?: typeof Form;
  readonly beside?: ReactNode;
  readonly onDone?: () => unknown;
}

/**
 * Extracts the distinct email addresses from pasted text. They may be separated by white space,
 * commas or semicolons, and may be written as `Name <email>`.
 */
function emailAddressesIn(text: string): string[] {
  const entries = text.replace(/"[^"\n]*"/g, '').split(/[\n,;]/);
  return [
    ...new Set(
      entries
        .flatMap((entry) => /<([^<>]+)>/.exec(entry)?.[1] ?? entry.split(/\s+/))
        .filter(Boolean),
    ),
  ];
}

export function InviteForm({ level, Frame = DialogForm, ...frame }: Props): ReactNode {
  const isOrganization = level.type === 'organization';
  const form = useForm<Terms & { email: string }>({
    initialValues: { email: '', access_level: isOrganization ? 'default' : '30', expires_at: '' },
  });

  async function submit({
    email: text,
    access_level,
    expires_at,
  }: typeof form.values): Promise<void> {
    const email = emailAddressesIn(text);
    const body = { email, access_level, expires_at: expires_at || null };
    const { message = {} } = await bodyOf(
      api.POST(`/api/v4/${level.type}s/{id}/invitations`, { ...paramsOf(level), body }),
    );
    const refused = Object.entries(message);
    if (refused.length === 0) return;

    // Keep only the refused email addresses in the form, so that submitting the form again invites
    // nobody twice.
    form.setFieldValue('email', refused.map(([emailAddress]) => emailAddress).join('\n'));
    void readAgain();
    const sent = email.length - refused.length;
    const reasons = refused.map(([emailAddress, reason]) => `${emailAddress}: ${sentence(reason)}`);
    throw new FieldProblem(
      'email',
      [sent > 0 && `${count(sent, 'invitation')} sent.`, ...reasons].filter(Boolean).join(' '),
    );
  }

  return (
    <Frame
      {...frame}
      form={form}
      submit={submit}
      button="Send invitations"
      done="The invitations are sent."
    >
      <Textarea
        label="Email addresses"
        description="Enter up to 100 email addresses, on separate lines or separated by commas."
        rows={4}
        resize="vertical"
        required
        autoFocus
        data-autofocus
        {...form.getInputProps('email')}
      />
      {isOrganization ? (
        <NativeSelect
          label="Role"
          data={ORGANIZATION_ROLES}
          {...form.getInputProps('access_level')}
        />
      ) : (
        <TermsFields form={form} level={level} />
      )}
    </Frame>
  );
}

export function invite(level: Level): void {
  openDialog('Invite people', <InviteForm level={level} />);
}
