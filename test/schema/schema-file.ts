import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import type { SchemaObject } from './dump';

/* Reads and writes a service's schema.sql. Its SQL is generated, and its descriptions are written by hand. */

export interface DescribedObject extends SchemaObject {
  /** The comment lines above the object, or empty text. */
  description: string;
}

export const schemaPath = (service: string) => `apps/${service}/src/schema.sql`;

const header = (service: string) => `/*
 * The ${service} database as all its migrations leave it. This file is for reading, and is never run.
 *
 * \`npm run generate\` rewrites the SQL, and keeps the comment above each object.
 * To change a function or a view, edit it here and run \`npm run migration -- ${service} NAME\`.
 *
 * owner_role runs the migrations. service_role, which the service connects as, may use every
 * table and function unless a REVOKE says otherwise.
 */`;

const OBJECT =
  /^((?:--.*\n)*)(CREATE (?:OR REPLACE )?(EXTENSION|SEQUENCE|TABLE|VIEW|FUNCTION) (\w+))/gim;

export function parseSchema(text: string): DescribedObject[] {
  const starts = [...text.matchAll(OBJECT)];
  return starts.map(({ 1: description, 3: kind, 4: name, index }, at) => ({
    kind: kind.toLowerCase() as SchemaObject['kind'],
    name,
    description,
    sql: text.slice(index + description.length, starts[at + 1]?.index).trimEnd(),
  }));
}

export function readSchema(service: string) {
  return existsSync(schemaPath(service)) ? readFileSync(schemaPath(service), 'utf8') : '';
}

/** Returns the file as git has it: staged if it is staged, and otherwise as last committed. */
export function readSchemaInGit(service: string) {
  try {
    return execFileSync('git', ['show', `:${schemaPath(service)}`], {
      encoding: 'utf8',
      stdio: 'pipe',
    });
  } catch {
    return readSchema(service);
  }
}

/** Writes out the objects, each under the description that it has in `earlier`. */
export function renderSchema(service: string, objects: SchemaObject[], earlier: string) {
  const described = parseSchema(earlier);
  const blocks = objects.map(({ kind, name, sql }) => {
    const same = described.find((each) => each.kind === kind && each.name === name);
    return (same?.description ?? '') + sql;
  });
  return `${[header(service), ...blocks].join('\n\n')}\n`;
}

export const isRoutine = ({ kind }: SchemaObject) => kind === 'function' || kind === 'view';

/** Returns the objects of `edited` whose SQL is not among `known`. */
export function changedObjects(edited: SchemaObject[], known: SchemaObject[]) {
  return edited.filter(({ sql }) => !known.some((each) => each.sql === sql));
}

/** A function's parameters and result, which `CREATE OR REPLACE` cannot change. */
const signatureOf = ({ sql }: SchemaObject) =>
  sql
    .split(/\sLANGUAGE\s/i)[0]
    .replace(/\s+/g, '')
    .toLowerCase();

/** Returns the SQL that turns the functions and views of `before` into those of `after`. */
export function migrationBetween(before: SchemaObject[], after: SchemaObject[]) {
  const changed = changedObjects(after, before);
  const tables = [...changed, ...changedObjects(before, after)].filter((each) => !isRoutine(each));
  if (tables.length > 0)
    throw new Error(
      `Only functions and views can be edited in schema.sql. Change ${tables[0].name} in a migration of your own.`,
    );

  const dropped = before.filter((old) => {
    const successor = after.find(({ kind, name }) => kind === old.kind && name === old.name);
    return !successor || (old.kind === 'function' && signatureOf(successor) !== signatureOf(old));
  });
  return [
    ...dropped.map(({ kind, name }) => `DROP ${kind.toUpperCase()} ${name};`),
    ...changed.map(({ sql }) => sql),
  ].join('\n\n');
}

/** Returns the source of a migration file that runs `sql`. */
export function migrationSource(name: string, identifier: string, sql: string) {
  const escaped = sql.replace(/\\|`|\$\{/g, '\\$&').replace(/\bservice_role\b/g, '${serviceRole}');
  return `import type { Migration } from '@canopy/database';

export const ${identifier}: Migration = {
  name: '${name}',
  up: (${escaped.includes('${serviceRole}') ? '{ serviceRole }' : ''}) => \`
${escaped}\`,
};
`;
}
