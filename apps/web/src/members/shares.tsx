import { Button, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Plus, Share2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRows } from '../api/reads';
import type { Project } from '../api/types';
import { useNode } from '../context/node-context';
import { nodeOf, nodePath, paramsOf, type Node } from '../model/node';
import { roleName, type AccessLevel } from '../model/roles';
import { TermsFields, useIsLocked, type Terms } from '../shared/members/terms';
import { groupsIn } from '../shared/nodes/placement';
import { NodeName } from '../shared/overviews/node-row';
import { ProjectList } from '../shared/overviews/project-list';
import { Nameplate } from '../ui/avatar';
import { confirm, DialogForm, openDialog } from '../ui/dialogs';
import { Page, Panel } from '../ui/page';
import { Picker, type Choice } from '../ui/picker';
import { RowMenu } from '../ui/row-menu';
import { Empty } from '../ui/states';
import { List, Table } from '../ui/table';
import { Expiry } from '../ui/time';

type Share = Project['shared_with_groups'][number];

const NO_SHARES = { icon: Share2, title: 'Not shared with any group' };

function NewShare({
  node,
  organizationId,
  skip,
}: {
  node: Node;
  organizationId: number;
  skip: number[];
}): ReactNode {
  const form = useForm<Terms & { group: Choice | null }>({
    initialValues: { group: null, access_level: '20', expires_at: '' },
  });
  const submit = ({ group, access_level, expires_at }: typeof form.values): Promise<unknown> =>
    api.POST(`/api/v4/${node.type}s/{id}/share`, {
      ...paramsOf(node),
      body: {
        group_id: Number(group?.value),
        group_access: Number(access_level) as AccessLevel,
        expires_at: expires_at || null,
      },
    });
  return (
    <DialogForm
      form={form}
      submit={submit}
      disabled={!form.values.group}
      button="Share"
      done={`${node.name} is shared.`}
    >
      <Picker
        label="Group"
        required
        source={groupsIn(organizationId, { skip })}
        {...form.getInputProps('group')}
      />
      <TermsFields form={form} level={node} label="Highest role" />
    </DialogForm>
  );
}

function ShareMenu({ share }: { share: Share }): ReactNode {
  const { node, can } = useNode();
  const end = (): void =>
    confirm(`Stop sharing with ${share.group_name}?`, {
      text: 'The members of the invited group will lose the access that this share gives them.',
      button: 'Stop sharing',
      done: 'The share is ended.',
      submit: () =>
        api.DELETE(`/api/v4/${node.type}s/{id}/share/{group_id}`, {
          params: { path: { id: node.id, group_id: share.group_id } },
        }),
    });
  return (
    <RowMenu
      name={share.group_name}
      actions={[can('delete_group_link') && { label: 'Stop sharing', run: end, danger: true }]}
    />
  );
}

function Received(): ReactNode {
  const { path } = useNode();
  const groups = useRows('/api/v4/groups/{id}/groups/shared', { path });
  const projects = useRows('/api/v4/groups/{id}/projects/shared', { path });
  return (
    <>
      {groups.data?.length !== 0 && (
        <Panel flush title="Groups shared with this group">
          <List
            label="Shared groups"
            rows={groups}
            empty={NO_SHARES}
            columns={{ Group: (group) => <NodeName node={nodeOf(group)} showsPath /> }}
          />
        </Panel>
      )}
      {projects.data?.length !== 0 && (
        <Panel flush title="Projects shared with this group">
          <ProjectList rows={projects} />
        </Panel>
      )}
    </>
  );
}

export default function Shares(): ReactNode {
  const { node, entity, organization, can } = useNode();
  const shares = entity.shared_with_groups;
  const isLocked = useIsLocked(node, 'share_with_group_lock', can('admin_project'));
  const skip = [node.id, node.parentGroupId ?? node.id, ...shares.map(({ group_id }) => group_id)];
  const action = can('create_group_link') && !isLocked && (
    <Button
      leftSection={<Plus />}
      onClick={() =>
        openDialog(
          'Share with a group',
          <NewShare node={node} organizationId={organization.id} skip={skip} />,
        )
      }
    >
      Share with a group
    </Button>
  );
  return (
    <Page
      title="Shares"
      text={`A share gives the members of an invited group access to this ${node.type}. Each member gets the role that they have in the invited group, limited to the share's highest role. Only groups in this organization can be invited.`}
      actions={action}
    >
      {isLocked && (
        <Text c="dimmed">
          A setting of a parent group or of the organization forbids sharing this project, so its
          existing shares give no access.
        </Text>
      )}
      <Panel flush>
        {shares.length === 0 ? (
          <Empty {...NO_SHARES} />
        ) : (
          <Table
            label="Invited groups"
            rows={shares}
            columns={{
              'Invited group': (share) => (
                <Nameplate
                  of={{ name: share.group_name }}
                  to={nodePath('group', share.group_full_path)}
                  detail={share.group_full_path}
                />
              ),
              'Highest role': (share) => roleName(share.group_access_level),
              Expiry: (share) => <Expiry on={share.expires_at} />,
            }}
            menu={(share) => <ShareMenu share={share} />}
          />
        )}
      </Panel>
      {node.type === 'group' && <Received />}
    </Page>
  );
}
