import { LINK_PATHS } from '@canopy/contracts';
import type { FastifyInstance } from 'fastify';
import { SCRIPT, STYLE } from './assets';

const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; form-action 'none'; frame-ancestors 'none'";

function field(name: string, label: string, autocomplete: string): string {
  return `<label>${label}<input name="${name}" type="${name === 'password' ? 'password' : 'text'}" autocomplete="${autocomplete}" required></label>`;
}

function form(action: string, fields: string, button: string, done: string): string {
  return `<form data-action="${action}" data-done="${done}">${fields}<button>${button}</button></form>`;
}

const JOINED = 'You have joined. You can close this page.';
const CURRENT_PASSWORD = field('password', 'Password', 'current-password');

const PAGES: Record<keyof typeof LINK_PATHS, [title: string, content: string]> = {
  invitation: [
    'Accept your invitation',
    `<p id="offer"></p>
     <h2>With a new account</h2>
     ${form('invitations/accept', field('name', 'Name', 'name') + field('username', 'Username', 'username') + field('password', 'Password', 'new-password'), 'Create the account and join', JOINED)}
     <h2>With the account you have</h2>
     ${form('session', field('login', 'Username or email address', 'username') + CURRENT_PASSWORD, 'Sign in and join', JOINED)}`,
  ],
  confirmation: [
    'Confirm your address',
    form('auth/confirm', CURRENT_PASSWORD, 'Confirm', 'Your address is confirmed.'),
  ],
  reset: [
    'Choose a password',
    form(
      'auth/reset_password',
      field('password', 'New password', 'new-password'),
      'Save',
      'Your password is set.',
    ),
  ],
};

function page(title: string, content: string): string {
  return `<!doctype html>
<html lang="en">
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · Canopy</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="/-/links.css">
  <script src="/-/links.js" defer></script>
  <main><h1>${title}</h1><p id="outcome" role="alert"></p><div id="choices">${content}</div></main>
</html>`;
}

/** The pages that mailed links open. Opening one changes nothing, so a mail scanner cannot use a link up. */
export function serveLinkPages(server: FastifyInstance): void {
  const serve = (path: string, type: string, content: string): void => {
    const headers = {
      'content-type': `${type}; charset=utf-8`,
      'content-security-policy': POLICY,
      'referrer-policy': 'strict-origin',
    };
    server.get(path, (_request, reply) => reply.headers(headers).send(content));
  };
  for (const [name, [title, content]] of Object.entries(PAGES)) {
    serve(`${LINK_PATHS[name as keyof typeof PAGES]}/:token`, 'text/html', page(title, content));
  }
  serve('/-/links.js', 'text/javascript', SCRIPT);
  serve('/-/links.css', 'text/css', STYLE);
}
