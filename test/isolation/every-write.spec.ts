import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { Bus, putUpload } from '@canopy/bus';
import * as contracts from '@canopy/contracts';
import { ok, type Json } from '../support/client';
import { DnsServer } from '../support/dns';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  DEVELOPER,
  GUEST,
  REPORTER,
  share,
} from '../support/fixtures';
import { estate, finding, report, upload } from '../support/governance';
import { unique, type Person } from '../support/installation';
import { outcomeOf, rowsIn } from '../support/relocations';
import { Stack } from '../support/stack';
import { OPEN_WRITES, READS, type CallName } from './calls';

/*
 * The gateway is left out here. Each write goes straight to its service, over the real bus and with the
 * gateway's credentials, as it would if the actor had lost an ability just after the gateway's check.
 * The installation is the test's own, since a write that got through could change its settings.
 */

const CELL = 'cell-1';

type Scene = Awaited<ReturnType<typeof setScene>>;
type Role = 'developer' | 'reporter' | 'owner' | 'external';

interface Write<Name extends CallName> {
  /** Valid, and about things that exist, so that only the actor is wrong. */
  readonly input: (
    scene: Scene,
  ) =>
    contracts.Input<(typeof contracts)[Name]> | Promise<contracts.Input<(typeof contracts)[Name]>>;
  /** Someone who lacks the ability. By default a Developer of the top-level group. */
  readonly as?: Role;
  /** The refusal, where it is not `forbidden`. */
  readonly code?: contracts.ErrorCode;
}

const dns = new DnsServer();
let canopy: Stack;
let bus: Bus;
let scene: Scene;

async function setScene() {
  const { root } = canopy;
  const [owner, developer, reporter, member, requester, outsider, stranger] = await canopy.people(
    ...['owner', 'developer', 'reporter', 'member', 'requester', 'outsider', 'stranger'],
  );
  const external = await canopy.person('external', { external: true });
  const tree = await estate(root, { cell: CELL, visibility: 'internal' });
  const { organization, group, team, project, org, at } = tree;
  await addUser(root, organization, owner, 'owner');
  await addUser(owner, organization, requester);
  await addMember(owner, group, developer, DEVELOPER);
  await addMember(owner, group, reporter, REPORTER);
  await addMember(owner, project, member, GUEST);
  const open = await createGroup(owner, organization, { visibility: 'internal' });
  await addMember(owner, open, developer, DEVELOPER);
  await ok(requester.post(`groups/${open.id}/access_requests`));
  await share(owner, project, open, GUEST);
  const doomed = await createProject(owner, team);
  await ok(owner.delete(`projects/${doomed.id}`));
  const email = `${unique('invited')}@example.com`;
  await ok(owner.post(`groups/${group.id}/invitations`, { email, access_level: GUEST }));
  await ok(owner.put(`${at}/settings/default_branch`, { value: 'trunk' }));
  const { reports } = await upload(owner, project, report([finding('a')]));
  const create = (path: string, body: object) => ok(owner.post(path, body));
  const username = unique('managed');
  await create(`groups/${group.id}/saml_group_links`, {
    saml_group_name: 'Team',
    access_level: GUEST,
  });

  return {
    ...tree,
    people: { owner, developer, reporter, external, stranger },
    member,
    requester,
    outsider,
    open,
    email,
    sibling: await createSubgroup(owner, group),
    doomed: await ok(owner.get(`projects/${doomed.id}`)),
    foreign: await createOrganization(owner),
    report: reports[0],
    vulnerability: (await owner.all(`${at}/vulnerabilities`))[0],
    token: await ok(member.get('personal_access_tokens/self')),
    rule: await create(`${at}/approval_rules`, { name: 'Review', approvals_required: 1 }),
    agent: await create(`${at}/cluster_agents`, { name: 'agent' }),
    framework: await create(`${org}/compliance_frameworks`, { name: 'Frame', description: 'Work' }),
    domain: await create(`${org}/domains`, { domain: `${organization.path}.example.com` }),
    destination: await create(`${org}/audit_destinations`, {
      destination_url: 'https://audit.example.com/',
      active: false,
    }),
    connection: await create(`${org}/sso_connections`, {
      name: 'Provider',
      protocol: 'saml',
      enabled: false,
    }),
    scimToken: await create(`${org}/scim_tokens`, { name: 'Directory' }),
    managed: await create(`${org}/enterprise_users`, {
      username,
      name: 'Managed',
      email: `${username}@example.com`,
    }),
  };
}

function principalOf({ id, username }: Person, external = false): contracts.Principal {
  const limits = { canCreateGroup: true, projectsLimit: 100 };
  return { id, username, name: username, state: 'active', admin: false, external, ...limits };
}

async function copyOf({ id }: Person): Promise<contracts.AccountCopy> {
  const [account] = await bus.ask(contracts.findAccounts, contracts.newScope(), [id]);
  return account;
}

function newAccount() {
  const username = unique('new');
  return { username, name: 'New', email: `${username}@example.com` };
}

const inProject = ({ project }: Scene) => ({ nodeId: project.id });
const ofMember = (s: Scene) => ({ ...inProject(s), userId: s.member.id });
const ofRequest = ({ open, requester }: Scene) => ({ nodeId: open.id, userId: requester.id });
const newMember = async (s: Scene) => ({
  ...inProject(s),
  account: await copyOf(s.requester),
  accessLevel: GUEST,
});

const WRITES: { [Name in CallName]?: Write<Name> } = {
  // identity
  createAccount: { as: 'owner', input: newAccount },
  updateAccount: { as: 'owner', input: (s) => ({ id: s.member.id, changes: { name: 'Other' } }) },
  removeExternalIdentity: {
    as: 'owner',
    input: (s) => ({ id: s.member.id, provider: 'ldapmain' }),
  },
  changeAccountState: { as: 'owner', input: (s) => ({ id: s.member.id, transition: 'block' }) },
  deleteAccount: { as: 'owner', input: (s) => ({ id: s.outsider.id, hard: false }) },
  createEnterpriseUser: { input: newAccount },
  updateEnterpriseUser: { input: (s) => ({ id: s.managed.id, name: 'Other' }) },
  setEnterpriseUserBlocked: { input: (s) => ({ id: s.managed.id, blocked: true }) },
  deleteEnterpriseUser: { input: (s) => ({ id: s.managed.id, hard: false }) },
  resetTwoFactor: { input: (s) => ({ id: s.managed.id, managed: true }) },
  bypassSso: { input: () => ({ proof: { password: 'any' }, reason: 'Outage' }) },
  updateInstanceSettings: { as: 'owner', input: () => ({ can_create_organization: false }) },
  setCellOpen: { as: 'owner', input: () => ({ name: CELL, open: false }) },
  createToken: {
    as: 'owner',
    input: (s) => ({
      userId: s.member.id,
      name: 'Theirs',
      scopes: ['api'],
      organizationId: null,
      impersonation: false,
    }),
  },
  rotateToken: { as: 'owner', input: (s) => ({ id: s.token.id, reach: {} }) },
  revokeToken: { as: 'owner', input: (s) => ({ id: s.token.id, reach: {} }) },
  placeOrganization: { as: 'external', input: () => ({}) },
  // There is one cell, so an administrator would be refused too, but not as `forbidden`.
  startMove: { as: 'owner', input: () => ({ cell: CELL }) },
  startTransfer: { input: (s) => ({ groupIds: [s.group.id], targetId: s.foreign.id }) },

  // organization
  createSsoConnection: { input: () => ({ name: 'New', protocol: 'saml', enabled: false }) },
  updateSsoConnection: {
    input: (s) => ({ id: s.connection.id, changes: { name: 'Other' }, isRequired: false }),
  },
  removeSsoConnection: { input: (s) => ({ id: s.connection.id, isRequired: false }) },
  createSsoTest: { input: (s) => ({ connectionId: s.connection.id }) },
  unlinkSsoIdentity: { input: (s) => ({ connectionId: s.connection.id, userId: s.member.id }) },
  createScimToken: { input: () => ({ name: 'New' }) },
  revokeScimToken: { input: (s) => ({ id: s.scimToken.id }) },
  writeScimUser: {
    code: 'unauthenticated',
    input: () => ({
      digest: 'unknown',
      method: 'POST',
      body: { userName: 'new@example.com' },
      allowedDomains: [],
    }),
  },
  writeScimGroup: {
    code: 'unauthenticated',
    input: () => ({ digest: 'unknown', method: 'POST', body: { displayName: 'New' } }),
  },
  updateOrganization: { input: () => ({ name: 'Other' }) },
  addUser: { input: (s) => ({ userId: s.outsider.id, role: 'default' }) },
  changeUserRole: { input: (s) => ({ userId: s.member.id, role: 'owner' }) },
  setUserBanned: { input: (s) => ({ userId: s.member.id, banned: true }) },
  removeUser: { input: (s) => ({ userId: s.member.id }) },
  updateProfile: {
    input: (s) => ({
      userId: s.member.id,
      changes: { jobTitle: 'Other' },
      workEmailOnVerifiedDomain: false,
    }),
  },
  addDomain: { input: () => ({ domain: `${unique('new')}.example.com` }) },
  verifyDomain: { input: (s) => ({ id: s.domain.id }) },
  removeDomain: { input: (s) => ({ id: s.domain.id }) },
  restoreOrganization: { input: () => null },
  purgeOrganization: { input: (s) => ({ path: s.organization.path }) },
  deleteOrganization: { input: () => null },

  // namespace
  createGroupLink: { input: (s) => ({ nodeId: s.group.id, name: 'New', accessLevel: GUEST }) },
  removeGroupLink: { input: (s) => ({ nodeId: s.group.id, name: 'Team' }) },
  createGroup: { input: (s) => ({ parentId: s.group.id, name: 'New', path: 'new' }) },
  createProject: {
    as: 'reporter',
    code: 'invalid',
    input: (s) => ({ parentId: s.group.id, path: 'new' }),
  },
  updateNode: { input: (s) => ({ ...inProject(s), changes: { description: 'Other' } }) },
  moveNode: { input: (s) => ({ ...inProject(s), parentId: s.sibling.id }) },
  setArchived: { input: (s) => ({ ...inProject(s), archived: true }) },
  scheduleDeletion: { input: inProject },
  restoreNode: { input: (s) => ({ nodeId: s.doomed.id }) },
  purgeNode: { input: (s) => ({ nodeId: s.doomed.id, fullPath: s.doomed.path_with_namespace }) },
  addMember: { input: newMember },
  addOrUpdateMember: { input: newMember },
  updateMember: { input: (s) => ({ ...ofMember(s), accessLevel: REPORTER }) },
  removeMember: { input: (s) => ({ ...ofMember(s), keepBelow: false }) },
  requestAccess: { input: inProject },
  approveAccessRequest: { input: (s) => ({ ...ofRequest(s), accessLevel: GUEST }) },
  dropAccessRequest: { input: ofRequest },
  createShare: { input: (s) => ({ ...inProject(s), groupId: s.sibling.id, accessLevel: GUEST }) },
  removeShare: { input: (s) => ({ ...inProject(s), groupId: s.open.id }) },
  declineShare: { input: (s) => ({ groupId: s.open.id, projectId: s.project.id }) },
  invite: {
    input: (s) => ({
      ...inProject(s),
      invitees: [{ email: newAccount().email, userId: null, accessLevel: GUEST }],
      dryRun: false,
    }),
  },
  updateInvitation: {
    input: (s) => ({ nodeId: s.group.id, email: s.email, accessLevel: REPORTER }),
  },
  revokeInvitation: { input: (s) => ({ nodeId: s.group.id, email: s.email }) },
  writeSetting: { input: (s) => ({ ...inProject(s), key: 'default_branch', value: 'other' }) },
  clearSetting: { input: (s) => ({ ...inProject(s), key: 'default_branch' }) },
  updateSubscription: { as: 'owner', input: () => ({ seats: 1_000 }) },

  // audit
  createDestination: { input: () => ({ url: 'https://audit.example.com/', active: false }) },
  updateDestination: { input: (s) => ({ id: s.destination.id, name: 'Other' }) },
  removeDestination: { input: (s) => ({ id: s.destination.id }) },

  // governance
  createApprovalRule: { input: (s) => ({ ...inProject(s), name: 'New', approvalsRequired: 0 }) },
  updateApprovalRule: { input: (s) => ({ ...inProject(s), id: s.rule.id, approvalsRequired: 0 }) },
  removeApprovalRule: { input: (s) => ({ ...inProject(s), id: s.rule.id }) },
  writeApprovalSettings: {
    input: (s) => ({ ...inProject(s), values: { allow_author_approval: true } }),
  },
  writeSecurityPolicy: {
    input: (s) => ({ ...inProject(s), content: 'approval_policy: []', dryRun: false }),
  },
  takeInReport: {
    as: 'reporter',
    async input(s) {
      const upload = randomUUID();
      await putUpload(
        bus.link(CELL),
        upload,
        Readable.from([Buffer.from(JSON.stringify(report([])))]),
      );
      return { ...inProject(s), upload };
    },
  },
  triageVulnerability: {
    input: (s) => ({ ...inProject(s), id: s.vulnerability.id, state: 'dismissed' }),
  },
  removeReport: { input: (s) => ({ ...inProject(s), id: s.report.id }) },
  createFramework: {
    input: () => ({
      name: 'New',
      description: '',
      color: '#fff',
      default: false,
      requirements: [],
    }),
  },
  updateFramework: { input: (s) => ({ id: s.framework.id, name: 'Other' }) },
  assignFrameworks: { input: (s) => ({ ...inProject(s), ids: [s.framework.id] }) },
  removeFramework: { input: (s) => ({ id: s.framework.id }) },
  registerAgent: { input: (s) => ({ ...inProject(s), name: 'new' }) },
  writeAgentConfig: { input: (s) => ({ ...inProject(s), id: s.agent.id, content: '{}' }) },
  removeAgent: { input: (s) => ({ ...inProject(s), id: s.agent.id }) },
};

function isCall(value: unknown): value is contracts.Call {
  return typeof value === 'object' && value !== null && 'deadlineMs' in value;
}

/** The other calls pass between services, as the steps of work that one of these has begun. */
function callsOfGateway(): string[] {
  const folder = 'apps/gateway/src';
  const words = new Set(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .flatMap((file) => readFileSync(join(folder, file), 'utf8').match(/\w+/g)),
  );
  return Object.entries(contracts)
    .filter(([name, value]) => isCall(value) && words.has(name))
    .map(([name]) => name);
}

/** All that the scene has stored, apart from what changes by itself as events are delivered. */
async function stored(): Promise<Json> {
  const { organization, member, outsider, managed } = scene;
  const rows = Object.entries(await rowsIn(canopy, CELL, organization)).filter(
    ([table]) =>
      !/\.(outbox|unconfirmed_events|operations|audit_events|destinations|presences)$/.test(table),
  );
  const accountIds = [member.id, outsider.id, managed.id];
  return {
    ...Object.fromEntries(rows),
    destinations: await canopy.sql(
      { service: 'audit', cell: CELL },
      'select id, name, sealed, active from destinations where organization_id = $1 order by id',
      [organization.id],
    ),
    identity: await canopy.sql(
      { service: 'identity' },
      `select a::text from accounts a where id = any ($1) or enterprise_organization_id = $2
       union all select t::text from tokens t where user_id = any ($1)
       union all select r::text from relocations r where source_id = $2 order by 1`,
      [accountIds, organization.id],
    ),
  };
}

function scopeOf(actor: contracts.Principal): contracts.Scope {
  return contracts.newScope({ cell: CELL, organizationId: scene.organization.id, actor });
}

function answerTo(name: string, actor: contracts.Principal, input: unknown): Promise<string> {
  return bus.ask(contracts[name] as contracts.Call, scopeOf(actor), input).then(
    () => 'accepted',
    (error: contracts.DomainError) => error.code,
  );
}

beforeAll(async () => {
  canopy = await new Stack([], { CANOPY_DNS_SERVERS: await dns.start() }).start();
  const ignore = () => {};
  bus = new Bus(
    'gateway',
    {
      cluster: canopy.natsUrl('gateway', null),
      cells: [[CELL, canopy.natsUrl('gateway', CELL)]],
      streamReplicas: 1,
    },
    { debug: ignore, info: ignore, warn: ignore, error: ignore },
  );
  await Promise.all([null, CELL].map((cell) => bus.link(cell).established));
  scene = await setScene();
  dns.records.set(scene.domain.txt_record.name, [scene.domain.txt_record.value]);
  await canopy.settled();
});
afterAll(async () => {
  await bus.close();
  await canopy.destroy();
  await dns.stop();
});

test('every call that the gateway sends is classified once: as a read, an open write or a guarded write', () => {
  const classified = [...READS, ...Object.keys(OPEN_WRITES), ...Object.keys(WRITES)];
  expect(classified.sort()).toEqual(callsOfGateway().sort());
});

test.each(Object.entries(WRITES))(
  '%s is refused by its service to someone who lacks the ability, and changes nothing',
  async (name, { input, as = 'developer', code = 'forbidden' }) => {
    const { people } = scene;
    const before = await stored();
    const actor = principalOf(people[as], as === 'external');
    expect(await answerTo(name, actor, await input(scene))).toBe(code);
    if (as !== 'external')
      expect([code, 'not_found']).toContain(
        await answerTo(name, principalOf(people.stranger), await input(scene)),
      );
    expect(await stored()).toEqual(before);
  },
);

test('a transfer that the Owner of the target starts for a group that they do not own fails, and changes nothing', async () => {
  const { developer } = scene.people;
  const target = await createOrganization(developer);
  const { identity: _before, ...before } = await stored();
  const scope = scopeOf(principalOf(developer));
  const input = { groupIds: [scene.group.id], targetId: target.id };
  const { id } = await bus.ask(contracts.startTransfer, scope, input);

  expect(await outcomeOf(developer, { operation_id: id })).toMatchObject({ state: 'failed' });
  const { identity: _after, ...after } = await stored();
  expect(after).toEqual(before);
});
