import { deepStrictEqual as expectEqual } from 'node:assert';
import type { Installation } from '../support/installation';
import { eventually } from '../support/wait';
import type { Workload } from './workload';

/* Each check throws, naming what differs. */

function reader(stack: Installation, { cell }: Workload) {
  return (service: string, query: string) =>
    stack.sql({ service, cell: service === 'identity' ? null : cell }, query);
}

async function checkNothingLost(stack: Installation, workload: Workload) {
  const { stories, groupPaths, organization } = workload;
  const column = async (service: string, query: string) =>
    new Set(
      (
        await reader(stack, workload)(
          service,
          `${query} where organization_id = ${organization.id}`,
        )
      ).map(({ value }) => String(value)),
    );
  const [nodes, paths, members, rules, findings] = await Promise.all([
    column('namespace', 'select id as value from nodes'),
    column('namespace', 'select full_path as value from nodes'),
    column('namespace', `select node_id || ' ' || user_id as value from members`),
    column('governance', 'select node_id as value from approval_rules'),
    column('governance', 'select node_id as value from vulnerabilities'),
  ]);
  const lost = groupPaths.filter((path) => !paths.has(path)).map((path) => `group ${path}`);
  for (const { project, member, added, removed, rule, report } of stories) {
    const acknowledged = (fate?: string) => fate === 'applied' || fate === 'stored';
    const isMember = members.has(`${project.id} ${member.id}`);
    const missing = {
      project: !nodes.has(String(project.id)),
      membership: acknowledged(added) && !removed && !isMember,
      removal: acknowledged(removed) && isMember,
      rule: acknowledged(rule) && !rules.has(String(project.id)),
      report: acknowledged(report) && !findings.has(String(project.id)),
    };
    for (const [what, isLost] of Object.entries(missing))
      if (isLost) lost.push(`${what} of project ${project.id}`);
  }
  expectEqual({ lost }, { lost: [] });
}

async function checkCopies(stack: Installation, workload: Workload) {
  const { id } = workload.organization;
  const rows = (service: string, query: string) =>
    reader(stack, workload)(service, `${query} order by 1`);
  const users = await rows(
    'organization',
    `select user_id as id, role from users where organization_id = ${id} and role is not null`,
  );
  expectEqual(
    await rows(
      'namespace',
      `select id, role from people where organization_id = ${id} and role is not null`,
    ),
    users,
  );
  expectEqual(
    await rows(
      'identity',
      `select user_id as id, role from links where organization_id = ${id} and role is not null`,
    ),
    users,
  );

  const version = await rows(
    'organization',
    `select version from organizations where organization_id = ${id}`,
  );
  expectEqual(
    await rows('namespace', `select version from organizations where organization_id = ${id}`),
    version,
  );
  expectEqual(
    await rows('identity', `select version from organizations where id = ${id}`),
    version,
  );

  const claimed = await rows('identity', `select key from paths where key like 'drill-%'`);
  expectEqual(
    await rows(
      'namespace',
      `select full_path_key as key from nodes where full_path_key like 'drill-%'`,
    ),
    claimed,
  );
}

/** Whatever exists was audited once, acknowledged or not, and nothing else was. */
async function checkAudit(stack: Installation, workload: Workload) {
  const { id } = workload.organization;
  const ids = (service: string, query: string) =>
    reader(stack, workload)(service, `${query} and organization_id = ${id} order by 1`);
  const audited = (type: string) =>
    ids(
      'audit',
      `select (data -> 'target' ->> 'id')::bigint as id from audit_events where event_type = '${type}'`,
    );
  for (const kind of ['group', 'project'])
    expectEqual(
      await audited(`${kind}_created`),
      await ids('namespace', `select id from nodes where kind = '${kind}'`),
    );
  expectEqual(
    await audited('approval_rule_created'),
    await ids('governance', 'select id from approval_rules where true'),
  );
  const members = await ids('namespace', 'select id from members where true');
  expectEqual(
    (await audited('member_added')).length - (await audited('member_removed')).length,
    members.length,
  );
  expectEqual(
    (await stack.root.get(`organizations/${id}/audit_events/verification`)).body.valid,
    true,
  );
}

/** Call once the workload has stopped. */
export async function judge(stack: Installation, workload: Workload) {
  expectEqual(workload.wrongGrants, []);
  expectEqual(
    workload.failures.filter((failure) => !/: (503|0) /.test(failure)),
    [],
  );
  await checkNothingLost(stack, workload);
  await eventually(() => checkCopies(stack, workload));
  await eventually(() => checkAudit(stack, workload));
}
