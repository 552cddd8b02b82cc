// Runs `oidc-provider` on loopback. Jest cannot load that package, so it has a process of its own.
import { generateKeyPairSync } from 'node:crypto';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { URLSearchParams } from 'node:url';
import Provider from 'oidc-provider';

const { port, client, people } = JSON.parse(process.argv[2]);
const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });

const provider = new Provider(`http://127.0.0.1:${port}`, {
  clients: [client],
  jwks: { keys: [privateKey.export({ format: 'jwk' })] },
  cookies: { keys: ['the cookie key of the provider in tests'] },
  claims: { email: ['email', 'email_verified'], profile: ['name'], groups: ['groups'] },
  features: { devInteractions: { enabled: false } },
  findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub, ...people[sub] }) }),
});

async function interact(request, response) {
  const { params } = await provider.interactionDetails(request, response);
  if (request.method === 'GET')
    return response
      .setHeader('content-type', 'text/html')
      .end(
        '<title>Provider</title><form method="post"><label>Account <input name="account"></label><button>Go on</button></form>',
      );
  const accountId = new URLSearchParams(await text(request)).get('account');
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  await provider.interactionFinished(request, response, {
    login: { accountId },
    consent: { grantId: await grant.save() },
  });
}

const serve = provider.callback();
createServer((request, response) =>
  (request.url.startsWith('/interaction/') ? interact : serve)(request, response),
).listen(port, '127.0.0.1');
