import { Button } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Plus, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client';
import { useRows } from '../api/reads';
import type { Member } from '../api/types';
import { useNode } from '../context/node-context';
import { useMe, useSession } from '../context/session';
import { explainPath } from '../model/explain-path';
import { paramsOf, type Node } from '../model/node';
import { roleName } from '../model/roles';
import { invite } from '../shared/invitations/invite-form';
import { PendingInvitations } from '../shared/invitations/pending';
import { SourceOfRole } from '../shared/members/role-source';
import { TermsFields, useIsLocked, useOwnAccessLevel, type Terms } from '../shared/members/terms';
import { PersonName } from '../shared/people/person-name';
import { usersOf } from '../shared/people/sources';
import { confirm, DialogForm, openDialog } from '../ui/dialogs';
import { Filters, useChoice, useSearch } from '../ui/filters';
import { Page, Panel } from '../ui/page';
import { Picker, type Choice } from '../ui/picker';
import { RowMenu } from '../ui/row-menu';
import { List } from '../ui/table';
import { Expiry } from '../ui/time';

const KINDS = {
  all: ['All members', 'members/all'],
  direct: ['Direct members', 'members'],
} as const;

function termsOf({ access_level, expires_at }: Terms): {
  access_level: number;
  expires_at: string | null;
} {
  return { access_level: Number(access_level), expires_at: expires_at || null };
}

function AddMember({ node, organizationId }: { node: Node; organizationId: number }): ReactNode {
  const form = useForm<Terms & { user: Choice | null }>({
    initialValues: { user: null, access_level: '30', expires_at: '' },
  });
  const submit = (values: typeof form.values): Promise<unknown> =>
    api.POST(`/api/v4/${node.type}s/{id}/members`, {
      ...paramsOf(node),
      body: { user_id: [Number(values.user?.value)], ...termsOf(values) },
    });
  return (
    <DialogForm
      form={form}
      submit={submit}
      disabled={!form.values.user}
      button="Add member"
      done="The member is added."
    >
      <Picker
        label="Person"
        required
        description="Search for someone you work with, or type the exact username of any other account."
        source={usersOf(organizationId, { orExactly: true })}
        {...form.getInputProps('user')}
      />
      <TermsFields form={form} level={node} />
    </DialogForm>
  );
}

function EditMember({ node, member }: { node: Node; member: Member }): ReactNode {
  const form = useForm<Terms>({
    initialValues: {
      access_level: String(Math.max(member.access_level, 10)),
      expires_at: member.expires_at ?? '',
    },
  });
  const submit = (values: Terms): Promise<unknown> =>
    api.PUT(`/api/v4/${node.type}s/{id}/members/{user_id}`, {
      params: { path: { id: node.id, user_id: member.id } },
      body: termsOf(values),
    });
  return (
    <DialogForm
      form={form}
      submit={submit}
      button="Save"
      done={`The role of ${member.name} is saved.`}
    >
      <TermsFields form={form} level={node} />
    </DialogForm>
  );
}

function MemberMenu({ member }: { member: Member }): ReactNode {
  const { node, entity, organization, can, canInOrganization } = useNode();
  const navigate = useNavigate();
  const isSelf = member.id === useMe().id;
  // The holder of a personal namespace always owns its projects, so that role cannot be changed.
  const isNamespaceHolder = 'topics' in entity && entity.owner?.id === member.id;
  const isChangeable = (member.source?.type ?? 'direct') === 'direct' && !isNamespaceHolder;
  const manages =
    member.access_level <= useOwnAccessLevel(node) &&
    isChangeable &&
    can(`admin_${node.type}_member`);
  const explains =
    useSession().offerings.organization_pages &&
    (isSelf || canInOrganization('admin_organization_user'));

  const remove = (): void =>
    confirm(isSelf ? `Leave ${node.name}?` : `Remove ${member.name}?`, {
      text: `${isSelf ? 'Your' : 'Their'} membership of this ${node.type} will end${node.type === 'group' ? ', and so will any memberships of its subgroups and projects' : ''}.`,
      button: isSelf ? 'Leave' : 'Remove',
      done: isSelf ? `You have left ${node.name}.` : `${member.name} is removed.`,
      submit: () =>
        api.DELETE(`/api/v4/${node.type}s/{id}/members/{user_id}`, {
          params: { path: { id: node.id, user_id: member.id } },
        }),
      onDone: () => isSelf && navigate('/'),
    });
  return (
    <RowMenu
      name={member.name}
      actions={[
        explains && {
          label: 'Explain their access',
          run: () => navigate(explainPath(organization, member.id, node)),
        },
        manages &&
          (node.type === 'group' || can('invite_project_members')) && {
            label: 'Change role',
            run: () =>
              openDialog(`Role of ${member.name}`, <EditMember node={node} member={member} />),
          },
        (manages || (isSelf && isChangeable)) && {
          label: isSelf ? 'Leave' : 'Remove',
          run: remove,
          danger: true,
        },
      ]}
    />
  );
}

export default function Members(): ReactNode {
  const { node, organization, can, path } = useNode();
  const [query, searchBox] = useSearch('Search members');
  const [kind, kindChooser, isDirectOnly] = useChoice<'members/all' | 'members'>(
    'kind',
    'Show',
    KINDS,
  );
  const rows = useRows(`/api/v4/${node.type}s/{id}/${kind}`, { path, query: { query } });
  const invites = can(`invite_${node.type}_members`);
  const isLocked = useIsLocked(node, 'membership_lock', invites);
  const actions = invites && !isLocked && (
    <>
      <Button variant="default" onClick={() => invite(node)}>
        Invite by email
      </Button>
      <Button
        leftSection={<Plus />}
        onClick={() =>
          openDialog('Add a member', <AddMember node={node} organizationId={organization.id} />)
        }
      >
        Add member
      </Button>
    </>
  );
  return (
    <Page
      title="Members"
      text="Each person is shown with their highest role. The organization's Owners act as Owners here too."
      actions={actions}
    >
      <Filters>
        {searchBox}
        {kindChooser}
      </Filters>
      <Panel flush>
        <List
          label="Members"
          rows={rows}
          narrowed={query !== '' || isDirectOnly}
          empty={{ icon: Users, title: 'No members yet' }}
          columns={{
            Person: (member) => <PersonName person={member} />,
            Role: ({ access_level }) => roleName(access_level),
            Source: ({ source }) => <SourceOfRole source={source} />,
            Expiry: ({ expires_at }) => <Expiry on={expires_at} />,
          }}
          menu={(member) => <MemberMenu member={member} />}
        />
      </Panel>
      {can(`admin_${node.type}_member`) && <PendingInvitations level={node} hideIfNone />}
    </Page>
  );
}
