import 'reflect-metadata';
import { controllers } from '../routes';
import { openApiDocument } from './document';
import { asyncApiDocument } from './events-document';

// For tools/client-types.mjs, which needs the documents without a running gateway.
console.log(
  JSON.stringify({ rest: openApiDocument(controllers, '/'), events: asyncApiDocument() }),
);
