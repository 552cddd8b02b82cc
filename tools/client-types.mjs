// Writes the client's types from the OpenAPI and AsyncAPI documents. With --check, only compares.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import openapiTS, { astToString } from 'openapi-typescript';

const FILE = 'libs/client/src/api.generated.ts';

const printed = execFileSync(
  process.execPath,
  ['tools/run.mjs', 'apps/gateway/src/print-documents.ts'],
  { maxBuffer: 2 ** 26 },
);
const { rest, events } = JSON.parse(printed);

// The client sends JSON, and sets the headers itself.
for (const operation of Object.values(rest.paths).flatMap(Object.values)) {
  operation.parameters = operation.parameters.filter((parameter) => !parameter.$ref);
  delete operation.description;
  delete operation.requestBody?.content['application/x-www-form-urlencoded'];
  if (operation.requestBody?.content['application/json'])
    delete operation.requestBody.content['multipart/form-data'];
}
const payloads = Object.entries(events.components.messages).map(([name, { payload }]) => [
  name,
  payload,
]);
Object.assign(rest.components.schemas, events.components.schemas, {
  Events: {
    type: 'object',
    properties: Object.fromEntries(payloads),
    required: payloads.map(([name]) => name),
  },
});

const types = astToString(await openapiTS(rest, { defaultNonNullable: false }));
const wanted = `// Written by \`npm run generate\`. Do not edit.\n${types.replace(/^\s*\w+\?: never;\n/gm, '').replace(/^( {4})+/gm, (indent) => ' '.repeat(indent.length / 2))}`;

if (!process.argv.includes('--check')) writeFileSync(FILE, wanted);
else if (readFileSync(FILE, 'utf8') !== wanted)
  throw new Error(`${FILE} is stale: run \`npm run generate\``);
