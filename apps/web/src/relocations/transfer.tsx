import { Anchor, Button, Group, Pill, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useEffect, useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { readAgain } from '../api/cache';
import { api, bodyOf } from '../api/client';
import { describe, hasStatus } from '../api/problems';
import { useRead } from '../api/reads';
import type { DryRun } from '../api/types';
import { useNode } from '../context/node-context';
import { useSession } from '../context/session';
import { paramsOf } from '../model/node';
import { confirm } from '../ui/dialogs';
import { useParam } from '../ui/filters';
import { count } from '../ui/format';
import { Page, Panel } from '../ui/page';
import { Picker, type Choice, type Source } from '../ui/picker';
import { Loaded, Problem } from '../ui/states';
import { DryRunReport } from './dry-run';
import { POLL_INTERVAL_MS, OperationState } from './operation';

const ROUTE = '/api/v4/groups/{id}/transfer_to_organization';

function ownOrganizations(apartFrom: number, isAdministrator: boolean): Source {
  return {
    key: ['own organizations', apartFrom],
    async find(search) {
      const query = { search, all_available: isAdministrator, owned: !isAdministrator };
      const found = await bodyOf(api.GET('/api/v4/organizations', { params: { query } }));
      return found
        .filter(({ id }) => id !== apartFrom)
        .map(({ id, name }) => ({ value: String(id), label: name }));
    },
  };
}

/**
 * Searches the top-level groups that the viewer owns, leaving out the groups in `skip`, which are
 * already part of the transfer.
 */
async function findOtherOwnedGroups(
  organizationId: number,
  skip: number[],
  search: string,
  isAdministrator: boolean,
): Promise<Choice[]> {
  const query = {
    search,
    top_level_only: true,
    skip_groups: skip,
    min_access_level: isAdministrator ? undefined : (50 as const),
  };
  const found = await bodyOf(
    api.GET('/api/v4/organizations/{id}/groups', {
      params: { path: { id: organizationId }, query },
    }),
  );
  return found.map(({ id, full_path }) => ({ value: String(id), label: full_path }));
}

function TransferProgress({ id, onRetry }: { id: number; onRetry: () => void }): ReactNode {
  const { node, organization } = useNode();
  const [isOver, setOver] = useState(false);
  const read = useRead(
    '/api/v4/operations/{id}',
    { path: { id } },
    { refetchInterval: isOver ? undefined : POLL_INTERVAL_MS },
  );
  const state = read.data?.state ?? 'running';
  useEffect(() => {
    if (state === 'running') return;
    setOver(true);
    void readAgain();
  }, [state]);
  return (
    <Panel title="The transfer">
      <Loaded read={read}>
        {(operation) => (
          <Stack role="status">
            <OperationState of={operation} />
            {state === 'succeeded' && organization.id === operation.target_organization_id && (
              <Text>
                <Anchor component={Link} to={node.href}>
                  {node.name}
                </Anchor>{' '}
                is now in {organization.name}.
              </Text>
            )}
            {state === 'failed' && (
              <Group>
                <Text>The transfer failed, and nothing was changed.</Text>
                <Button variant="default" onClick={onRetry}>
                  Begin again
                </Button>
              </Group>
            )}
          </Stack>
        )}
      </Loaded>
    </Panel>
  );
}

function TransferPlan({ onStarted }: { onStarted: (id: number) => void }): ReactNode {
  const { node, organization } = useNode();
  const { isAdministrator, offerings } = useSession();
  const [target, setTarget] = useState<Choice | null>(null);
  const [along, setAlong] = useState<Choice[]>([]);
  const ids = along.map(({ value }) => Number(value));
  const body = { organization_id: target?.value ?? '', group_ids: ids };
  const findOtherGroups = (search: string): Promise<Choice[]> =>
    findOtherOwnedGroups(organization.id, [node.id, ...ids], search, isAdministrator);

  const dryRun = useQuery({
    queryKey: ['dry run', node.id, body],
    enabled: target !== null,
    queryFn: async () => {
      const report = (await bodyOf(
        api.POST(ROUTE, { ...paramsOf(node), body: { ...body, dry_run: true } }),
      )) as DryRun;
      const ends = report.blockers.flatMap((each) =>
        each.type === 'share' ? [each.shared, each.invited_group] : [],
      );
      const tops = [...new Set(ends.flatMap((end) => end?.full_path.split('/')[0] ?? []))].slice(
        0,
        8,
      );
      const partners = await Promise.all(
        tops.map(async (top) => (await findOtherGroups(top)).filter(({ label }) => label === top)),
      );
      return { report, partners: partners.flat() };
    },
  });
  const start = (): void =>
    confirm(`Transfer to ${target?.label}?`, {
      text: `${count(ids.length + 1, 'group')} will leave ${organization.name}, and the Owners of ${organization.name} will lose control of everything that is transferred. Changes to the transferred groups are paused until the transfer ends.`,
      typed: node.fullPath,
      button: 'Transfer',
      submit: () => bodyOf(api.POST(ROUTE, { ...paramsOf(node), body })),
      onDone: (started) => onStarted((started as { operation_id: number }).operation_id),
    });
  const hint = (
    <>
      Choose an organization of which you are an Owner.
      {offerings.can_create_organization && (
        <>
          {' '}
          <Anchor component={Link} to="/-/organizations/new">
            Create one
          </Anchor>
        </>
      )}
    </>
  );

  return (
    <>
      <Panel>
        <Stack maw={560}>
          <Picker
            label="To the organization"
            description={hint}
            source={ownOrganizations(organization.id, isAdministrator)}
            value={target}
            onChange={setTarget}
          />
          <Picker
            key={ids.length}
            label="Take other groups along"
            source={{ key: ['companions', node.id, ids], find: findOtherGroups }}
            onChange={(choice) => choice && setAlong([...along, choice])}
          />
          {along.length > 0 && (
            <Group gap={6}>
              {along.map((group) => (
                <Pill
                  key={group.value}
                  withRemoveButton
                  removeButtonProps={{
                    'aria-label': `Leave ${group.label} here`,
                    'aria-hidden': false,
                    tabIndex: 0,
                  }}
                  onRemove={() => setAlong(along.filter((each) => each !== group))}
                >
                  {group.label}
                </Pill>
              ))}
            </Group>
          )}
        </Stack>
      </Panel>
      {hasStatus(dryRun.error, 400, 403, 404) ? (
        <Problem>{describe(dryRun.error)}</Problem>
      ) : (
        target && (
          <Loaded read={dryRun}>
            {({ report, partners }) => (
              <>
                <DryRunReport
                  of={report}
                  partners={partners}
                  takeAlong={(group) => setAlong([...along, group])}
                />
                <Group gap="xs">
                  {report.blockers.length === 0 && <Button onClick={start}>Transfer…</Button>}
                  <Button
                    variant="default"
                    loading={dryRun.isFetching}
                    onClick={() => void dryRun.refetch()}
                  >
                    Check again
                  </Button>
                </Group>
              </>
            )}
          </Loaded>
        )
      )}
    </>
  );
}

export default function Transfer(): ReactNode {
  const [operation, setOperation] = useParam('operation');
  return (
    <Page
      title="Transfer to another organization"
      text="The group is transferred with its subgroups, projects, members, invitations and settings, and every URL stays the same. Before you confirm, a dry run shows what would change."
    >
      {Number(operation) ? (
        <TransferProgress key={operation} id={Number(operation)} onRetry={() => setOperation('')} />
      ) : (
        <TransferPlan onStarted={(id) => setOperation(String(id))} />
      )}
    </Page>
  );
}
