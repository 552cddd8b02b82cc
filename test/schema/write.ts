import { writeFileSync } from 'node:fs';
import { SERVICES } from '@canopy/contracts';
import { Stack } from '../support/stack';
import { dumpSchema } from './dump';
import {
  changedObjects,
  isRoutine,
  parseSchema,
  readSchema,
  readSchemaInGit,
  renderSchema,
  schemaPath,
} from './schema-file';

/* Rewrites each service's schema.sql from the databases of a new installation. */

async function writeSchemaOf(stack: Stack, service: string) {
  const { url } = stack.runtime.databases.find((each) => each.service === service);
  const client = await stack.connect({ service });
  const objects = await dumpSchema(client, new URL(url).username).finally(() => client.end());

  const current = readSchema(service);
  const known = [...objects, ...parseSchema(readSchemaInGit(service))];
  // `npm run migration` leaves a one-line placeholder, to keep the description of a new function.
  const routines = parseSchema(current).filter(
    (each) => isRoutine(each) && each.sql.includes('\n'),
  );
  const [edited] = changedObjects(routines, known);
  if (edited)
    throw new Error(
      `${edited.name} was edited in ${schemaPath(service)}, and no migration has that edit. Run \`npm run migration -- ${service} NAME\`, or restore the file.`,
    );
  writeFileSync(schemaPath(service), renderSchema(service, objects, current));
}

async function main() {
  const stack = new Stack();
  try {
    await stack.start();
    for (const service of SERVICES) await writeSchemaOf(stack, service);
  } finally {
    await stack.destroy();
  }
}

void main();
