import type { ReactNode } from 'react';
import { api, bodyOf, withAvatar } from '../../api/client';
import type { Organization } from '../../api/types';
import { DEFAULT_ORGANIZATION_ID } from '../../model/organization-paths';
import { changesIn, Form } from '../../ui/form';
import { DetailFields, useDetails, type Details } from '../details/details';
import type { PathCheck } from '../details/path-input';

const CHECK: PathCheck = {
  key: ['organization'],
  ask: (path) => bodyOf(api.GET('/api/v4/organization_paths', { params: { query: { path } } })),
};

interface Props {
  /** The organization to edit. Without one, the form creates a new organization. */
  readonly of?: Organization;
  readonly onDone: (saved: Organization) => unknown;
}

export function OrganizationForm({ of, onDone }: Props): ReactNode {
  const form = useDetails(of);
  const isDefault = of?.id === DEFAULT_ORGANIZATION_ID;

  function submit({ avatar, ...all }: Details): Promise<Organization> {
    if (!of) return bodyOf(api.POST('/api/v4/organizations', withAvatar(all, avatar)));
    const { avatar: _sent, ...changes } = changesIn(form);
    return bodyOf(
      api.PUT('/api/v4/organizations/{id}', {
        params: { path: { id: of.id } },
        ...withAvatar(changes, avatar),
      }),
    );
  }
  return (
    <Form
      form={form}
      submit={submit}
      onDone={onDone}
      button={of ? 'Save changes' : 'Create organization'}
      done={of && 'Your changes are saved.'}
    >
      <DetailFields
        form={form}
        of={of}
        kind="organization"
        prefix="/-/organizations/"
        check={CHECK}
        visibility={isDefault ? null : {}}
        fixed={isDefault ? 'path' : undefined}
      />
    </Form>
  );
}
