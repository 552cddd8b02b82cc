import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { SERVICES } from '@canopy/contracts';
import {
  migrationBetween,
  migrationSource,
  parseSchema,
  readSchema,
  readSchemaInGit,
  renderSchema,
  schemaPath,
} from './schema-file';

/* Adds a migration to a service: npm run migration -- namespace faster-grants */

function addMigration(service: string, title: string) {
  if (!SERVICES.includes(service as never) || !/^[a-z]+(-[a-z\d]+)*$/.test(title ?? ''))
    throw new Error(`Usage: npm run migration -- ${SERVICES.join('|')} name-in-lower-case`);

  const edited = readSchema(service);
  const [before, after] = [parseSchema(readSchemaInGit(service)), parseSchema(edited)];
  const sql = migrationBetween(before, after);

  const folder = `apps/${service}/src/migrations`;
  const number = Math.max(...readdirSync(folder).map((file) => parseInt(file) || 0)) + 1;
  const name = `${String(number).padStart(3, '0')}-${title}`;
  const identifier = title.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const index = readFileSync(`${folder}/index.ts`, 'utf8');
  if (new RegExp(`[{ ]${identifier}[ ,]`).test(index))
    throw new Error(`The name ${title} is taken.`);
  writeFileSync(`${folder}/${name}.ts`, migrationSource(name, identifier, sql));
  writeFileSync(
    `${folder}/index.ts`,
    index
      .replace(/(import .*;\n)\n/, `$1import { ${identifier} } from './${name}';\n\n`)
      .replace(/,?\s*\];\s*$/, `,\n  ${identifier},\n];\n`),
  );

  // The edits now live in the migration, and `npm run generate` brings them back as PostgreSQL prints them.
  const added = after.filter((each) => !before.some(({ name }) => name === each.name));
  const placeholders = added.map((each) => ({
    ...each,
    sql: `CREATE ${each.kind.toUpperCase()} ${each.name};`,
  }));
  writeFileSync(schemaPath(service), renderSchema(service, [...before, ...placeholders], edited));
  console.log(
    `Wrote ${folder}/${name}.ts. ${sql ? 'Check it' : 'Put your SQL in it'}, and run \`npm run generate\`.`,
  );
}

try {
  addMigration(process.argv[2], process.argv[3]);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
