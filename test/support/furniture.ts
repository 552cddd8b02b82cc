import sharp from 'sharp';
import { Client, ok, type Json } from './client';
import { addMember, day, DEVELOPER, MAINTAINER, REPORTER, share } from './fixtures';
import { approvalPolicy, estate, finding, report, sbom } from './governance';
import type { Installation } from './installation';
import { operations } from './openapi';

export type Furniture = Awaited<ReturnType<typeof furnish>>;

/** Gives an installation some of everything that it can store. What its release has no route for is passed over. */
export async function furnish(installation: Installation, cell = 'cell-1') {
  const { root } = installation;
  const [owner, member, guest] = await installation.people('owner', 'member', 'guest');
  const { organization, group, team, project, org, at } = await estate(root, { cell });
  await ok(root.post(`${org}/users`, { user_id: owner.id, access_level: 'owner' }));
  await addMember(owner, team, member, DEVELOPER, { expires_at: day(30) });
  await addMember(owner, project, guest, REPORTER);
  await share(owner, group, team, MAINTAINER);

  const avatar = new FormData();
  const picture = await sharp({ create: { width: 8, height: 8, channels: 3, background: 'green' } })
    .png()
    .toBuffer();
  avatar.set('avatar', new File([new Uint8Array(picture)], 'avatar.png', { type: 'image/png' }));
  const changes: [method: string, path: string, body: unknown][] = [
    ...[org, `groups/${group.id}`, at, 'user/avatar'].map((path): [string, string, unknown] => [
      'PUT',
      path,
      avatar,
    ]),
    ['PUT', at, { description: 'Tabs\tlines\nslashes \\N and 조직', topics: ['a', 'b "c"'] }],
    ['PUT', `groups/${team.id}`, { path: 'renamed' }],
    ['PUT', `${org}/settings/default_branch`, { value: 'trunk', locked: true }],
    ['PUT', `${org}/users/${owner.id}/profile`, { display_name: 'The Owner' }],
    ['POST', `${org}/users/${guest.id}/ban`, {}],
    ['POST', `${org}/invitations`, { email: 'newcomer@example.com' }],
    [
      'POST',
      `groups/${group.id}/invitations`,
      { email: 'other@example.com', access_level: DEVELOPER },
    ],
    ['POST', `${org}/domains`, { domain: `${organization.path}.example.com` }],
    ['POST', `${org}/approval_rules`, { name: 'Review', approvals_required: 1 }],
    [
      'PUT',
      `${org}/security_policy`,
      {
        content: JSON.stringify({
          approval_policy: [approvalPolicy({ type: 'any_merge_request', commits: 'any' })],
        }),
      },
    ],
    ['POST', `${org}/compliance_frameworks`, { name: 'Frame', description: 'Work' }],
    ['POST', `${at}/security_reports`, report([finding('a'), finding('b', 'Low')])],
    ['POST', `${at}/security_reports`, sbom([['left-pad', '1.0.0', 'MIT']])],
    ['POST', `${at}/cluster_agents`, { name: 'agent' }],
  ];
  for (const [method, path, body] of changes) {
    const response = await owner.send(method, path, body);
    if (response.headers.get('x-error-code') !== 'no_such_route') await ok(response);
  }
  return {
    ids: {
      organizations: organization.id,
      groups: team.id,
      namespaces: group.id,
      projects: project.id,
      users: owner.id,
    },
    group,
    people: { owner, member, guest },
    tokens: { root: root.token, owner: owner.token, member: member.token },
  };
}

/** Every GET route, for the furniture. A parameter is taken from the first row of the list above it. */
export async function pathsTo({ root }: Installation, { ids }: Furniture): Promise<string[]> {
  const paths = [];
  for (const { method, path } of await operations(root)) {
    if (method !== 'GET') continue;
    let filled = '';
    for (const [at, part] of path.split('/').slice(1).entries()) {
      const row = async () => (await root.get(filled)).body?.[0];
      const value = !part.startsWith('{')
        ? part
        : (at === 3 && ids[path.split('/')[3]]) ||
          (part === '{key}' ? 'default_branch' : ((await row())?.id ?? 1));
      filled += `/${value}`;
    }
    paths.push(filled);
  }
  return paths;
}

/** What each of the furniture's callers is told at each path. */
export async function answersAt({ url }: Installation, { tokens }: Furniture, paths: string[]) {
  const answers: Record<string, { status: number; body: Json }> = {};
  await Promise.all(
    Object.entries(tokens).map(async ([who, token]) => {
      for (const path of paths) {
        const { status, body } = await new Client(url, token).get(path);
        answers[`${who} ${path}`] = {
          status,
          body: Buffer.isBuffer(body) ? body.toString('base64') : body,
        };
      }
    }),
  );
  return answers;
}
