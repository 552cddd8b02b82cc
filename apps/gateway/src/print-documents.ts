import 'reflect-metadata';
import { controllers } from './components.generated';
import { openApiDocument } from './openapi/document';
import { asyncApiDocument } from './openapi/events-document';

// This script prints the OpenAPI and AsyncAPI documents for tools/client-types.mjs, which needs
// them without a running gateway.
console.log(
  JSON.stringify({ rest: openApiDocument(controllers, '/'), events: asyncApiDocument() }),
);
