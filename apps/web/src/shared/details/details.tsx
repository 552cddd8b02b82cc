import { Textarea, TextInput } from '@mantine/core';
import { useForm, type UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import type { AvatarChange } from '../../api/client';
import type { Visibility } from '../../api/types';
import { AvatarInput } from '../../ui/avatar-input';
import { PathInput, suggestPath, type PathCheck } from './path-input';
import { VisibilityInput } from './visibility';

/** What an organization, a group and a project all have. */
export interface Details {
  name: string;
  path: string;
  description: string;
  /** Undefined until one is chosen. */
  visibility: Visibility | undefined;
  avatar: AvatarChange;
}

type Described = Omit<Details, 'avatar'> & { readonly avatar_url: string | null };

export function useDetails(of?: Described): UseFormReturnType<Details> {
  const { name = '', path = '', description = '', visibility } = of ?? {};
  return useForm<Details>({
    initialValues: { name, path, description, visibility, avatar: undefined },
  });
}

interface Props {
  readonly form: UseFormReturnType<Details>;
  /** Absent for something new, whose path then follows its name until it is edited. */
  readonly of?: Described;
  readonly kind: 'organization' | 'node';
  readonly prefix: string;
  readonly check?: PathCheck;
  /** Null where the visibility cannot be changed. */
  readonly visibility: { readonly upTo?: Visibility; readonly preset?: Visibility } | null;
  readonly fixed?: 'path' | 'name and path';
}

export function DetailFields({
  form,
  of,
  kind,
  prefix,
  check,
  visibility,
  fixed,
}: Props): ReactNode {
  const { name, path } = form.values;
  function rename(to: string): void {
    form.setFieldValue('name', to);
    if (!of && path === suggestPath(name)) form.setFieldValue('path', suggestPath(to));
  }
  return (
    <>
      {fixed !== 'name and path' && (
        <TextInput
          label="Name"
          required
          autoFocus={!of}
          data-autofocus
          {...form.getInputProps('name')}
          onChange={(event) => rename(event.currentTarget.value)}
        />
      )}
      {!fixed && (
        <PathInput prefix={prefix} check={check} own={of?.path} {...form.getInputProps('path')} />
      )}
      <Textarea
        label="Description"
        rows={2}
        resize="vertical"
        {...form.getInputProps('description')}
      />
      {visibility && (
        <VisibilityInput
          kind={kind}
          upTo={visibility.upTo}
          {...form.getInputProps('visibility')}
          value={form.values.visibility ?? visibility.preset}
        />
      )}
      <AvatarInput of={{ name, avatar_url: of?.avatar_url }} {...form.getInputProps('avatar')} />
    </>
  );
}
