import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { DomainError } from '@canopy/contracts';
import type { FastifyInstance } from 'fastify';
import { MAX_PATH_PART } from '../wire/server';
import { readBuild, type Build } from './assets';

const BUILD_FOLDER = join(__dirname, '../web');

/**
 * The build of apps/web puts this text into the HTML page where the gateway must insert a nonce.
 */
const NONCE_PLACEHOLDER = '__NONCE__';

const NOT_PAGES = /^\/(api|access\/v1|\.well-known)(\/|\?|$)/;

/**
 * Returns the console's Content Security Policy. The nonce allows the style elements that the
 * component library creates. Scripts get no nonce.
 */
function policy(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data: blob:",
    "font-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/**
 * Serves the web console. Every path outside the API gets the same HTML page, so the page does not
 * reveal what exists, and merely opening a link from an email changes nothing. The console's script
 * then asks the API what is at the path.
 */
export function serveConsole(server: FastifyInstance): void {
  let build: Promise<Build> | undefined;
  const built = (): Promise<Build> => (build ??= readBuild(BUILD_FOLDER));

  server.get<{ Params: { name: string } }>('/-/assets/:name', async (request, reply) => {
    const asset = (await built()).assets.get(request.params.name);
    if (!asset) return reply.callNotFound();
    reply.headers({
      'content-type': asset.type,
      'cache-control': 'public, max-age=31536000, immutable',
      vary: 'accept-encoding',
    });
    if (!/\bgzip\b/.test(request.headers['accept-encoding'] ?? '')) return reply.send(asset.plain);
    return reply.header('content-encoding', 'gzip').send(asset.gzipped);
  });

  server.get('/*', async ({ url, headers: { accept = '*/*' } }, reply) => {
    // Fastify's router skips an API route if a path parameter is too long, so such a request
    // arrives at this catch-all route. Report the real problem instead of a 404.
    if (
      NOT_PAGES.test(url) &&
      url
        .split(/[?#]/, 1)[0]
        ?.split('/')
        .some((part) => part.length > MAX_PATH_PART)
    )
      throw new DomainError('malformed_request', 'A part of the path is too long');
    if (NOT_PAGES.test(url) || !/text\/html|\*\/\*/.test(accept)) return reply.callNotFound();
    const nonce = randomBytes(16).toString('base64');
    return reply
      .headers({
        'content-type': 'text/html; charset=utf-8',
        'content-security-policy': policy(nonce),
        'cache-control': 'no-store',
        // The path of a link from an email contains a secret, so the browser must not send the path
        // in a `Referer` header.
        'referrer-policy': 'strict-origin',
      })
      .send((await built()).page.replace(NONCE_PLACEHOLDER, nonce));
  });
}
