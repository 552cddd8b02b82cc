import { Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useRead } from '../../api/reads';
import type { ClusterAgent } from '../../api/types';
import { Loaded } from '../../ui/states';
import { Tag } from '../../ui/tag';
import { YamlEditor } from '../yaml-editor';

const ROUTE = '/api/v4/projects/{id}/cluster_agents/{agent_id}/config';

function exampleFor({ config_project: project }: ClusterAgent): string {
  const [top] = project.path_with_namespace.split('/');
  return `ci_access:
  groups:
    - id: ${top}
      environments: [staging, "review/*"]
user_access:
  access_as:
    user: {}
  projects:
    - id: ${project.path_with_namespace}
`;
}

export function AgentConfig({ of, editable }: { of: ClusterAgent; editable: boolean }): ReactNode {
  const params = { path: { id: of.config_project.id, agent_id: of.id } };
  const read = useRead(ROUTE, params);
  const save = (content: string): Promise<unknown> => api.PUT(ROUTE, { params, body: { content } });
  return (
    <Loaded read={read}>
      {({ grants, ...stored }) => (
        <Stack>
          {grants.length > 0 && (
            <Group gap={6} role="group" aria-label="Grants in force">
              {grants.map(({ access, to }, at) => (
                <Tag key={at}>
                  {access === 'ci' ? 'Jobs' : 'People'} in{' '}
                  {to.type === 'organization' ? 'the whole organization' : to.full_path}
                </Tag>
              ))}
            </Group>
          )}
          <YamlEditor
            name="config.yaml"
            stored={stored}
            example={exampleFor(of)}
            save={editable ? save : undefined}
          />
        </Stack>
      )}
    </Loaded>
  );
}
