import { Client, ok, type Json } from '../support/client';
import { furnish } from '../support/furniture';
import type { Installation } from '../support/installation';
import { call, operations, sample, type Operation } from '../support/openapi';
import { Random } from '../support/random';

const MISFITS = [
  null,
  '',
  ' ',
  true,
  -1,
  0,
  1.5,
  2 ** 31,
  2 ** 53,
  1e30,
  [],
  [[]],
  [null],
  {},
  { a: {} },
  '\'"%\\_',
  '../..',
  '__proto__',
  'constructor',
  'İ\u202e😀',
  'x'.repeat(1_900),
  '0000-00-00',
  '9999-12-31T23:59:60Z',
];

const BODIES: [type: string, body: string][] = [
  ['application/json', '{"a":'],
  ['application/json', '[]'],
  ['application/json', '{"__proto__":{"id":1},"constructor":{"prototype":1}}'],
  ['application/x-www-form-urlencoded', 'a[=%&[]=1&b[0][0][0][0][0][0][0]=%ff'],
  ['multipart/form-data; boundary=b', '--b\r\nContent-Disposition: form-data; name="file"\r\n\r\n'],
  [
    'multipart/form-data; boundary=b',
    '--b\r\nContent-Disposition: form-data; name="avatar"; filename="a"\r\n\r\nx\r\n--b--\r\n',
  ],
  ['text/plain; charset=utf-16', '\0'],
];

/** Makes requests for one route from its description: on the edge of what it allows, or just past that. */
class Generator {
  constructor(
    private readonly random: Random,
    private readonly known: Record<string, unknown>,
  ) {}

  /** Where the document gives limits, those and their neighbours. */
  private edges(schema: Json): Json[] {
    const around = (limit?: number) => (limit === undefined ? [] : [limit - 1, limit, limit + 1]);
    return [
      ...(schema.enum ?? []),
      ...[schema.minimum, schema.maximum].flatMap(around),
      ...[schema.minLength, schema.maxLength]
        .flatMap(around)
        .filter((length) => length >= 0 && length < 5_000)
        .map((length) => 'é'.repeat(length)),
      ...around(schema.maxItems)
        .filter((length) => length < 200)
        .map((length) => Array(length).fill(sample(schema.items))),
      ...(schema.type === 'boolean' ? [true, false] : []),
      ...(/^date/.test(schema.format)
        ? ['0001-01-01', '9999-12-31', '2024-02-30', '275760-09-13']
        : []),
    ];
  }

  private odd(schema: Json): Json {
    const { random } = this;
    if (schema.anyOf) return this.odd(random.pick(schema.anyOf));
    if (random.next() < 0.3) return random.pick(MISFITS);
    if (schema.properties) return this.fields(schema.properties, schema.required ?? []);
    if (schema.items && random.next() < 0.7) return [this.odd(schema.items), sample(schema.items)];
    const edges = this.edges(schema);
    return random.pick(edges.length > 0 ? edges : MISFITS);
  }

  /** All is well but for one or two, so that the request gets as far as it can. */
  fields(schemas: Record<string, Json>, required: string[]) {
    const names = Object.keys(schemas);
    const fields = Object.fromEntries(
      required.map((name) => [name, this.known[name] ?? sample(schemas[name])]),
    );
    for (let count = this.random.below(2) + 1; count > 0 && names.length > 0; count--) {
      const name = this.random.pick(names);
      fields[name] = this.odd(schemas[name]);
    }
    return fields;
  }

  send(client: Client, route: Operation, ids: object) {
    const { random } = this;
    const inPath = { ...this.known, id: ids[route.path.split('/')[3]] ?? ids['organizations'] };
    const names = [...route.path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
    const roll = random.next();
    if (roll < 0.15 && names.length > 0) inPath[random.pick(names)] = random.pick(MISFITS);
    const fields = this.fields(route.fields, route.required);
    const [type, body] = random.pick(BODIES);
    const isRaw = roll > 0.88 && route.method !== 'GET';
    const answer = isRaw
      ? call(client.with({ 'content-type': type }), route, inPath, body as never)
      : call(client, route, inPath, fields);
    // No answer at all is a fault too.
    return answer
      .catch(({ message }) => ({
        status: 500,
        request: `${message}: ${route.method} ${route.path} ${JSON.stringify(inPath)}`,
      }))
      .then(({ status, request }) => ({
        status,
        sent: `${request.slice(0, 300)} ${isRaw ? body : JSON.stringify(fields).slice(0, 300)}`,
      }));
  }
}

/** Those that would take away what the others act on come last, and of those the longest paths first. */
function harm({ method, path }: Operation) {
  if (/application\/settings|admin\/cells/.test(path) && method !== 'GET') return 3_000;
  if (method === 'DELETE')
    return (
      2_000 - path.length - (path.includes('/projects/') ? 20 : path.includes('/groups/') ? 10 : 0)
    );
  return method !== 'GET' && /archive|transfer|move|block|ban|deactivate/.test(path) ? 1 : 0;
}

/** As an administrator, so it leaves the installation fit for nothing else. Answers with each route's statuses, and the faults. */
export async function fuzz(installation: Installation, seed: number, perRoute: number) {
  const { ids, group, people } = await furnish(installation);
  const admin = await installation.person('fuzzer', { admin: true });
  const known = {
    user_id: people.member.id,
    user: people.member.id,
    group_id: group.id,
    project_id: ids.projects,
    key: 'default_branch',
    email: 'other@example.com',
  };
  const generator = new Generator(new Random(seed), known);
  const statuses: number[] = [];
  const faults: string[] = [];
  for (const route of (await operations(admin)).sort((a, b) => harm(a) - harm(b))) {
    // It may rotate or revoke the token that it is sent with.
    const isAboutToken = route.method !== 'GET' && route.path.includes('/self');
    const client = isAboutToken
      ? new Client(
          admin.url,
          (await ok(admin.post('user/personal_access_tokens', { name: 'a', scopes: ['api'] })))
            .token,
        )
      : admin;
    for (const { status, sent } of await Promise.all(
      Array.from({ length: perRoute }, () => generator.send(client, route, ids)),
    )) {
      statuses.push(status);
      if (status >= 500 && status !== 503) faults.push(sent);
    }
  }
  return { statuses, faults };
}
