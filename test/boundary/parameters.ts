import type { Random } from '../decisions/model/random';
import type { Json } from '../support/client';
import { day } from '../support/fixtures';
import { sample, type Operation } from '../support/openapi';
import { directoryFields, isAssertion, isScim } from './directory';
import { KNOWN_PASSWORD, type World } from './world';

/** The pool for each parameter whose name does not say it. `thing_id` and `thing_ids` draw on `things`. */
const POOLS: [name: RegExp, pool: string][] = [
  [/^user$|^(author|approver|committer|\w*user)_ids?$/, 'users'],
  [/^(parent_id|namespace_id|namespace)$/, 'groups'],
  [/^(usernames?|login)$/, 'usernames'],
  [/email$/, 'addresses'],
  [/^token$/, 'links'],
  [/^domain$/, 'domain_names'],
  [/^full_path$/, 'full_paths'],
];

/** An unknown id must name nothing, or a call could reach into another world. */
const MISSING = 987_654_321;

function poolOfField(name: string) {
  const listed = POOLS.find(([pattern]) => pattern.test(name))?.[1];
  return listed ?? (/_ids?$/.test(name) ? name.replace(/_ids?$/, 's') : undefined);
}

/** A parameter in a path draws on the collection that it follows. */
function pathParameters({ path }: Operation) {
  return [...path.matchAll(/(\w+)\/\{(\w+)\}/g)].map(([, collection, name]) => ({
    name,
    pool: /^(user|user_id|email|group_id|project_id)$/.test(name)
      ? poolOfField(name)
      : collection.replace('namespaces', 'groups'),
  }));
}

/** The names of all pools that a route draws on. */
export function poolsOf(route: Operation): string[] {
  const inFields = Object.keys(route.fields).flatMap((name) => poolOfField(name) ?? []);
  const inFile = takesCsv(route) ? ['addresses'] : [];
  return [...pathParameters(route).map(({ pool }) => pool), ...inFields, ...inFile];
}

function takesCsv({ spec }: Operation) {
  return Boolean(spec.requestBody?.content['text/csv']);
}

/** Fills the parameters of one call, by their names and schemas. */
export class Parameters {
  readonly inPath: Record<string, Json> = {};
  readonly fields: Json;
  private readonly labels = new Map<string, string>();

  constructor(
    private readonly random: Random,
    private readonly world: World,
    private readonly route: Operation,
  ) {
    for (const { name, pool } of pathParameters(route)) {
      const choices = route.spec.parameters.find((each) => each.name === name)?.schema.enum;
      this.inPath[name] = choices ? random.pick(choices) : (this.draw(name, pool) ?? MISSING);
    }
    if (isScim(route) || isAssertion(route))
      this.fields = directoryFields(random, route, (pool) => world.pools.pick(random, pool)?.value);
    else this.fields = takesCsv(route) ? this.csv() : this.object(route.fields, route.required);
  }

  /** The call as a failure prints it. */
  toString() {
    const show = (name: string, value: Json) => {
      const label = this.labels.get(`${name} ${value}`);
      return label && label !== value ? `<${label}>` : value;
    };
    const path = this.route.path
      .replace('/api/v4/', '')
      .replace(/\{(\w+)\}/g, (_, name) => show(name, this.inPath[name]));
    return `${this.route.method} ${path} ${JSON.stringify(this.fields, show)}`;
  }

  private draw(name: string, pool: string) {
    const known = this.world.pools.pick(this.random, pool);
    if (known) this.labels.set(`${name} ${known.value}`, known.label);
    return known?.value;
  }

  private csv() {
    const address = this.draw('email', 'addresses');
    const group = this.random.chance(0.6) ? this.draw('group', 'groups') : '';
    return `email,role,group\n${address},owner,${group}\n`;
  }

  private object(schemas: Record<string, Json>, required: string[]) {
    const names = Object.keys(schemas);
    const chanceOf = (name: string) => {
      if (name === 'dry_run') return 0.15;
      const isMeaningful = poolOfField(name) || /password|access_level|expires_at/.test(name);
      return names.length <= 6 ? (isMeaningful ? 0.8 : 0.6) : poolOfField(name) ? 0.4 : 0.02;
    };
    return Object.fromEntries(
      names
        .filter((name) => required.includes(name) || this.random.chance(chanceOf(name)))
        .map((name) => [name, this.value(name, schemas[name])]),
    );
  }

  private value(name: string, schema: Json, isItem = false): Json {
    const { random, world, route } = this;
    if (name === 'expires_at') return random.pick([day(20), day(300), schema.anyOf && null]);
    if (name === 'scopes') return random.chance(0.8) ? ['api'] : ['api', 'sudo'];
    if (name === 'value') return random.pick([true, false]);
    if (schema.anyOf) return this.value(name, schema.anyOf[0], isItem);
    if (schema.type === 'array') return [this.value(name, schema.items, true)];
    if (schema.type === 'boolean') return random.chance(0.75);
    if (schema.properties) return this.object(schema.properties, schema.required ?? []);
    if (/^(access_level|group_access)$/.test(name)) {
      const inOrganization = route.path.includes('/organizations/');
      const level = random.pick(inOrganization ? ['default', 'owner'] : [10, 30, 40, 40, 50, 50]);
      return schema.type === 'string' ? String(level) : level;
    }
    if (schema.enum) return random.pick(schema.enum);
    if (/password$/.test(name)) return KNOWN_PASSWORD;
    // A single username beside a name is that of a new account.
    const isNewUsername = name === 'username' && !isItem && 'name' in route.fields;
    if (name === 'name' || name === 'path' || isNewUsername) return world.name('made');

    const pool = poolOfField(name);
    if (!pool) return sample(schema);
    const value = this.draw(name, pool) ?? MISSING;
    return schema.type === 'string' ? String(value) : value;
  }
}
