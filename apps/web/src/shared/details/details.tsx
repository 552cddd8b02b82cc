import { Textarea, TextInput } from '@mantine/core';
import { useForm, type UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import type { AvatarChange } from '../../api/client';
import type { Visibility } from '../../api/types';
import { AvatarInput } from '../../ui/avatar-input';
import { PathInput, type PathCheck } from './path-input';
import { suggestPath } from './suggest-path';
import { VisibilityInput } from './visibility';

/** The form values that organizations, groups and projects have in common. */
export interface Details {
  name: string;
  path: string;
  description: string;
  /** The visibility is undefined in a creation form until the person chooses one. */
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
  /**
   * The organization, group or project that is being edited. Without one, the form creates
   * something new, and derives its path from its name until the person edits the path.
   */
  readonly of?: Described;
  readonly kind: 'organization' | 'node';
  readonly prefix: string;
  readonly check?: PathCheck;
  /** The highest allowed and the preselected visibility, or null to hide the visibility field. */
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
