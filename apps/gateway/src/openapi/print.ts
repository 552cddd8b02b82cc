import 'reflect-metadata';
import { controllers } from '../routes';
import { openApiDocument } from './document';
import { asyncApiDocument } from './events-document';

// This script prints the OpenAPI and AsyncAPI documents for tools/client-types.mjs, which needs
// them without a running gateway.
console.log(
  JSON.stringify({ rest: openApiDocument(controllers, '/'), events: asyncApiDocument() }),
);
