import { runCanopy } from '../support/command';
import { addMember, DEVELOPER } from '../support/fixtures';
import type { Person } from '../support/installation';
import { eventually } from '../support/wait';
import type { Subject } from './subject';

export function doctor(subject: Subject) {
  let lost: Person;
  const run = (...args: string[]) =>
    runCanopy(['doctor', '--data-dir', subject.stack.dataDir, ...args]);
  const change = (service: string, statement: string) =>
    subject.stack.sql({ service, cell: service === 'identity' ? null : 'cell-2' }, statement);

  test('names broken isolation, a migration from a newer release, and each copy that has drifted', async () => {
    const { ids, people, group } = subject.furniture;
    const here = `organization_id = ${ids.organizations}`;
    await subject.stack.settled();
    await change(
      'namespace',
      `update people set role = 'owner', admin = true where ${here} and id = ${people.member.id}`,
    );
    await change(
      'namespace',
      `update people set account_version = 99 where ${here} and id = ${people.guest.id}`,
    );
    await change('namespace', `update organizations set visibility = 'public' where ${here}`);
    await change(
      'identity',
      `delete from links where ${here} and user_id = ${people.owner.id}; delete from paths where key = '${group.path}'`,
    );
    // As after recovering the cluster's database to a time before this account was made.
    lost = await subject.stack.person('lost');
    await addMember(people.owner, group, lost, DEVELOPER);
    await subject.stack.settled();
    await change(
      'identity',
      `delete from links where user_id = ${lost.id}; delete from tokens where user_id = ${lost.id};
       delete from paths where key = '${lost.username}'; delete from accounts where id = ${lost.id}`,
    );
    await change('audit', 'alter table audit_events no force row level security');
    await subject.stack.sql(
      { service: 'audit', cell: 'cell-1' },
      `insert into knex_migrations (name) values ('999-drop-needs-10.0.0')`,
    );

    const { status, stdout } = await run();
    await change('audit', 'alter table audit_events force row level security');
    await subject.stack.sql(
      { service: 'audit', cell: 'cell-1' },
      `delete from knex_migrations where name = '999-drop-needs-10.0.0'`,
    );

    expect(status).toBe(1);
    for (const fault of [
      'table audit_events does not force row-level security',
      '999-drop-needs-10.0.0 needs a newer release',
      `User ${people.member.id} in organization ${ids.organizations}: organization has (default,f,1), and namespace has (owner,f,1)`,
      `account ${people.guest.id} in organization ${ids.organizations}: namespace has a later version`,
      `account ${people.member.id} in organization ${ids.organizations}`,
      `User ${people.owner.id} in organization ${ids.organizations}: organization has (owner,2), and identity has nothing`,
      `organization ${ids.organizations} in organization`,
      `top-level group ${group.id} in organization ${ids.organizations}`,
    ])
      expect(stdout).toContain(fault);
  });

  test('repairs those copies, which ends the access that they wrongly gave', async () => {
    const { stack, furniture } = subject;
    const { member } = furniture.people;
    const mayAdminister = () =>
      stack.root.can(member, 'admin_organization', 'organization', {
        id: furniture.ids.organizations,
      });
    expect(await mayAdminister()).toBe(true);
    expect(await stack.root.can(lost, 'read_group', 'group', furniture.group)).toBe(true);

    expect(await run('--repair')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('All is well'),
    });

    expect(await mayAdminister()).toBe(false);
    expect(await stack.root.can(lost, 'read_group', 'group', furniture.group)).toBe(false);
    expect(await change('namespace', `select from members where user_id = ${lost.id}`)).toEqual([]);
    expect(await member.post('groups', { name: 'x', path: furniture.group.path })).toAnswer(
      400,
      /taken/,
    );
  });

  test("records each repair in the organization's audit log", async () => {
    const { ids, people, group } = subject.furniture;
    const log = `organizations/${ids.organizations}/audit_events`;
    await eventually(async () => {
      const entries = await people.owner.all(`${log}?event_type=copy_repaired`);
      expect(entries.map(({ details }) => details.to)).toEqual(
        expect.arrayContaining([
          { type: 'User', id: people.member.id, service: 'namespace', account_lost: false },
          { type: 'User', id: lost.id, service: 'identity', account_lost: true },
          {
            type: 'Organization',
            id: ids.organizations,
            service: 'namespace',
            account_lost: false,
          },
          { type: 'Group', id: group.id, service: 'identity', account_lost: false },
        ]),
      );
    });
    expect(await people.owner.get(`${log}/verification`)).toAnswer(200, { valid: true });
  });
}
