import { readFile } from 'node:fs/promises';
import type { Type } from '@nestjs/common';
import type { FastifyInstance } from 'fastify';
import type { GatewayConfiguration } from '../configuration/configuration';
import { openApiDocument } from './document';
import { asyncApiDocument } from './events-document';

const PAGE = `<!doctype html>
<html lang="en">
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Canopy API</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="/api/docs/swagger-ui.css">
  <div id="docs"></div>
  <script src="/api/docs/swagger-ui-bundle.js"></script>
  <script src="/api/docs/start.js"></script>
</html>`;

const START = `SwaggerUIBundle({ url: '/api/openapi.json', dom_id: '#docs', docExpansion: 'none', defaultModelsExpandDepth: -1, filter: true, validatorUrl: null });`;

const POLICY =
  "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

/**
 * Serves the OpenAPI and AsyncAPI documents, and Swagger UI at `/api/docs`. The page loads nothing
 * from other hosts.
 */
export function serveDocumentation(
  server: FastifyInstance,
  controllers: Type[],
  { baseUrl }: GatewayConfiguration,
): void {
  let document: string | undefined;
  let events: string | undefined;
  const serve = (path: string, type: string, content: () => string | Promise<Buffer>): void => {
    server.get(path, async (_request, reply) =>
      reply
        .type(`${type}; charset=utf-8`)
        .header('content-security-policy', POLICY)
        .send(await content()),
    );
  };
  const packaged = (file: string) => () => readFile(require.resolve(`swagger-ui-dist/${file}`));

  serve(
    '/api/openapi.json',
    'application/json',
    () => (document ??= JSON.stringify(openApiDocument(controllers, baseUrl))),
  );
  serve(
    '/api/asyncapi.json',
    'application/json',
    () => (events ??= JSON.stringify(asyncApiDocument())),
  );
  serve('/api/docs', 'text/html', () => PAGE);
  serve('/api/docs/start.js', 'text/javascript', () => START);
  serve('/api/docs/swagger-ui.css', 'text/css', packaged('swagger-ui.css'));
  serve('/api/docs/swagger-ui-bundle.js', 'text/javascript', packaged('swagger-ui-bundle.js'));
}
