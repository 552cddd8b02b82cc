import { Group, Text } from '@mantine/core';
import { Scale } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useRead } from '../api/reads';
import { Page, Panel } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { Tag } from '../ui/tag';
import { Source, type GovernanceProps } from './common';
import { YamlEditor } from './yaml-editor';

const EXAMPLE = `scan_execution_policy:
  - name: Scan every branch
    enabled: true
    rules:
      - type: pipeline
        branch_type: all
    actions:
      - scan: sast
approval_policy:
  - name: No new critical findings
    enabled: true
    rules:
      - type: scan_finding
        branch_type: protected
        scanners: [sast]
        severity_levels: [critical]
        vulnerabilities_allowed: 0
        vulnerability_states: [new_needs_triage]
    actions:
      - type: require_approval
        approvals_required: 1
        role_approvers: [maintainer, owner]
`;

const TYPES = {
  scan_execution_policy: 'Scan execution',
  approval_policy: 'Merge request approval',
};

export default function Policies({ level, can }: GovernanceProps): ReactNode {
  const route = `/api/v4/${level.type}s/{id}/security_policy` as const;
  const params = { path: { id: level.id } };
  const read = useRead(route, params);
  const save = (content: string): Promise<unknown> => api.PUT(route, { params, body: { content } });
  return (
    <Page
      title="Policies"
      text="Security policies say which scans must run, and which findings make a merge request need approval. The policies of an organization or group also apply to everything in it."
    >
      <Loaded read={read}>
        {({ policies, ...stored }) => (
          <>
            <Panel flush>
              {policies.length === 0 ? (
                <Empty icon={Scale} title={`No policy applies to this ${level.type}`} />
              ) : (
                <Table
                  label="Policies"
                  rows={policies}
                  columns={{
                    Policy: ({ name, description }) => (
                      <>
                        <Text fw={550}>{name}</Text>
                        <Text size="xs" c="dimmed">
                          {description}
                        </Text>
                      </>
                    ),
                    Type: ({ type }) => <Text c="dimmed">{TYPES[type]}</Text>,
                    Source: ({ source }) => <Source of={source} level={level} />,
                    Status: ({ enabled, in_scope: inScope }) => (
                      <Group gap={6}>
                        {enabled && inScope !== false ? (
                          <Tag tone="good">In force</Tag>
                        ) : (
                          <Tag>{enabled ? 'Out of scope' : 'Disabled'}</Tag>
                        )}
                      </Group>
                    ),
                  }}
                />
              )}
            </Panel>
            {(can('admin_security_policy') || stored.content) && (
              <Panel
                title="policy.yml"
                text={`This file defines the ${level.type}'s own policies, in GitLab's policy format.`}
              >
                <YamlEditor
                  name="policy.yml"
                  stored={stored}
                  example={EXAMPLE}
                  save={can('admin_security_policy') ? save : undefined}
                />
              </Panel>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}
