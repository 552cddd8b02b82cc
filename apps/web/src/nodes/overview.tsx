import { Anchor, Button, DataList, Group, Text } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { useExplanation } from '../context/abilities';
import { useNode } from '../context/node-context';
import { useMe, useSession } from '../context/session';
import { explainPath } from '../model/explain-path';
import type { NodeType } from '../model/node';
import { roleName } from '../model/roles';
import { createNode } from '../shared/nodes/new-node';
import { GroupContents } from '../shared/overviews/group-tree';
import { NodeTags } from '../shared/overviews/node-row';
import { Avatar } from '../ui/avatar';
import { BY_NAME_OR_AGE, Filters, useChoice, useSearch } from '../ui/filters';
import { day } from '../ui/format';
import { Page, Panel } from '../ui/page';
import { Tag } from '../ui/tag';
import { RequestAccess } from './request-access';

function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <DataList.Item>
      <DataList.ItemLabel>{label}</DataList.ItemLabel>
      <DataList.ItemValue>{children}</DataList.ItemValue>
    </DataList.Item>
  );
}

function OwnRole(): ReactNode {
  const { node, organization, canInOrganization } = useNode();
  const me = useMe();
  const explains =
    useSession().offerings.organization_pages && canInOrganization('read_organization_user');
  const { data } = useExplanation(me.id, `read_${node.type}`, node);
  return (
    <Fact label="Your role">
      {data && (data.access_level ? roleName(data.access_level) : 'None')}{' '}
      {data && explains && (
        <>
          ·{' '}
          <Anchor component={Link} to={explainPath(organization, me.id, node)}>
            Why can I see this?
          </Anchor>
        </>
      )}
    </Fact>
  );
}

function About(): ReactNode {
  const { node, entity } = useNode();
  const topics = 'topics' in entity ? entity.topics : [];
  return (
    <Panel title="About">
      <DataList>
        <Fact label="Full path">{node.fullPath}</Fact>
        <Fact label="Id">{node.id}</Fact>
        <Fact label="Created">{day(node.createdAt)}</Fact>
        {entity.default_branch && <Fact label="Default branch">{entity.default_branch}</Fact>}
        {topics.length > 0 && (
          <Fact label="Topics">
            <Group gap={6}>
              {topics.map((topic) => (
                <Tag key={topic}>{topic}</Tag>
              ))}
            </Group>
          </Fact>
        )}
        {useSession().me && <OwnRole />}
      </DataList>
    </Panel>
  );
}

function Contents(): ReactNode {
  const { node, organization } = useNode();
  const [search, searchBox] = useSearch('Search subgroups and projects');
  const [order, sorter] = useChoice('sort', 'Sort by', BY_NAME_OR_AGE);
  return (
    <>
      <Filters>
        {searchBox}
        {sorter}
      </Filters>
      <Panel flush>
        <GroupContents
          group={node}
          organization={organization}
          query={{ search, ...order }}
          depth={0}
        />
      </Panel>
    </>
  );
}

export function Overview(): ReactNode {
  const { node, organization, can } = useNode();
  const navigate = useNavigate();
  const create = (type: NodeType) => () =>
    createNode({ type, organization, parent: node, onDone: ({ href }) => navigate(href) });
  const actions = (
    <>
      {can('request_access') && <RequestAccess />}
      {can('create_subgroup') && (
        <Button variant="default" leftSection={<Plus />} onClick={create('group')}>
          New subgroup
        </Button>
      )}
      {can('create_projects') && (
        <Button leftSection={<Plus />} onClick={create('project')}>
          New project
        </Button>
      )}
    </>
  );
  return (
    <Page
      title={node.name}
      text={
        node.description && (
          <Text span inherit style={{ whiteSpace: 'pre-line' }}>
            {node.description}
          </Text>
        )
      }
      avatar={<Avatar of={node} size={52} />}
      tags={<NodeTags node={node} />}
      actions={actions}
    >
      {node.type === 'group' && <Contents />}
      <About />
    </Page>
  );
}
