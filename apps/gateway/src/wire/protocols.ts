import { ERRORS, type DomainError } from '@canopy/contracts';
import { escapeHtml } from '@canopy/runtime';
import { createHash } from 'node:crypto';
import type { FastifyReply } from 'fastify';

/* Two families of routes answer in a format of their own: SCIM, and the pages of single sign-on. */

export const SCIM_PREFIX = '/api/scim/';
export const SCIM_TYPE = 'application/scim+json';
export const SSO_PREFIX = '/-/sso/';

function scimTypeOf({ code, detail }: DomainError): string | undefined {
  if (code === 'conflict') return 'uniqueness';
  if (code === 'malformed_request') return 'invalidSyntax';
  if (code === 'last_organization_owner') return 'mutability';
  if (code === 'invalid_parameter' || code === 'not_admitted') return 'invalidValue';
  if (code !== 'invalid') return undefined;
  const byField: Record<string, string> = {
    filter: 'invalidFilter',
    path: 'invalidPath',
    target: 'noTarget',
  };
  return byField[Object.keys(detail)[0] ?? ''] ?? 'invalidValue';
}

const withoutStatus = (message: string): string => message.replace(/^\d{3} ([\w ]+ - )?/, '');

export function sendScimError(reply: FastifyReply, refusal: DomainError): void {
  // A directory takes 403 to mean that its token is bad, and stops provisioning everyone.
  const status = refusal.code === 'not_admitted' ? 400 : ERRORS[refusal.code][0];
  reply.code(status).send({
    schemas: ['urn:ietf:params:scim:api:messages:2.0:Error'],
    status: String(status),
    scimType: scimTypeOf(refusal),
    detail: withoutStatus(refusal.message),
  });
}

const STYLE = `:root{color-scheme:light dark}body{font:16px/1.5 system-ui,sans-serif;max-width:34rem;margin:12vh auto;padding:0 1rem;overflow-wrap:anywhere}h1{font-size:1.5rem}`;
const POLICY = `default-src 'none'; style-src 'sha256-${createHash('sha256').update(STYLE).digest('base64')}'; frame-ancestors 'none'`;

/** Sends a page of plain paragraphs, which needs neither the console's script nor a session. */
export function sendPage(
  reply: FastifyReply,
  status: number,
  title: string,
  paragraphs: string[],
): void {
  reply
    .code(status)
    .headers({
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': POLICY,
      'cache-control': 'no-store',
      'referrer-policy': 'no-referrer',
    })
    .send(
      `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">` +
        `<title>${escapeHtml(title)} · Canopy</title><style>${STYLE}</style><main><h1>${escapeHtml(title)}</h1>` +
        paragraphs.map((text) => `<p>${escapeHtml(text)}</p>`).join('') +
        `<p><a href="/-/sign_in">Go to Canopy's sign-in page</a></p></main></html>`,
    );
}

export function sendSignInError(reply: FastifyReply, { code, message }: DomainError): void {
  sendPage(reply, ERRORS[code][0], 'You were not signed in', [
    withoutStatus(message).replace(/\.?$/, '.'),
    'Try again from the sign-in page. If that fails too, show this page to an Owner of your organization.',
  ]);
}
