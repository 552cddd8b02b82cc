import { Authenticator } from '../support/authenticator';
import { Browser } from '../support/browser';
import { Client, ok } from '../support/client';
import { addUser, createGroup, createOrganization, GUEST } from '../support/fixtures';
import { PASSWORD, unique, type Installation } from '../support/installation';
import type { MailFolder } from '../support/mail';
import { newSigningKey, SamlProvider } from '../support/saml-provider';
import { PATCH_OP } from '../support/scim';
import { enrol, totpCode } from '../support/totp';
import { asCallOf, change } from './change';

const password = PASSWORD;

export async function changeOwnAccount(stack: Installation) {
  const person = await stack.person('holder', { password });
  const own = await stack.signIn(person.username);
  const { secret } = await change(own, 'POST user/two_factor/totp', [], { password });
  await change(own, 'POST user/two_factor/totp/confirm', [], { code: totpCode(secret) });
  await change(own, 'POST user/two_factor/recovery_codes', [], { password });

  const passkey = new Authenticator(stack.url.replace('127.0.0.1', 'localhost'));
  const credential = passkey.create(
    await change(own, 'POST user/passkeys/options', [], { password }),
  );
  const added = await change(own, 'POST user/passkeys', [], { name: 'Laptop', credential });
  const answer = passkey.get(await ok(stack.anonymous.post('session/passkey_options')));
  await change(stack.anonymous, 'POST session/passkey', [], { credential: answer });
  await change(own, 'DELETE user/sessions/{session_id}', [
    (await ok(own.get('user/sessions')))[0].id,
  ]);
  await change(own, 'DELETE user/two_factor/totp', [], { password });
  await change(own, 'DELETE user/passkeys/{passkey_id}', [added.id], { password });
  await enrol(own);
  await change(stack.root, 'PATCH users/{user_id}/disable_two_factor', [person.id]);

  const email = await change(own, 'POST user/emails', [], {
    email: `second-${person.email}`,
    password,
  });
  await change(own, 'DELETE user/emails/{email_id}', [email.id]);
  await change(own, 'PUT user', [], { name: 'Renamed' });
  await change(own, 'DELETE user', [], { password });
}

async function changeByScim(owner: Client, id: number) {
  const token = await change(owner, 'POST organizations/{id}/scim_tokens', [id], {
    name: 'Directory',
  });
  const directory = new Client(owner.url, undefined, { authorization: `Bearer ${token.token}` });
  const bodies = {
    Users: (name: string) => ({ userName: `${name}@example.com` }),
    Groups: (displayName: string) => ({ displayName }),
  };
  for (const [type, bodyFor] of Object.entries(bodies)) {
    const route = `/api/scim/v2/organizations/{id}/${type}`;
    const made = await change(directory, `POST ${route}`, [id], bodyFor(unique('first')));
    await change(directory, `PUT ${route}/{scim_id}`, [id, made.id], bodyFor(unique('second')));
    const Operations = [{ op: 'replace', value: bodyFor(unique('third')) }];
    await change(directory, `PATCH ${route}/{scim_id}`, [id, made.id], {
      schemas: [PATCH_OP],
      Operations,
    });
    await change(directory, `DELETE ${route}/{scim_id}`, [id, made.id]);
  }
  await change(owner, 'DELETE organizations/{id}/scim_tokens/{token_id}', [id, token.id]);
}

export async function changeDirectory(stack: Installation, mail: MailFolder) {
  const [owner, user] = [
    await stack.person('owner', { password }),
    await stack.person('user', { password }),
  ];
  const organization = await createOrganization(owner);
  const { id } = organization;
  await addUser(owner, organization, user);
  const group = await createGroup(owner, organization);
  await change(owner, 'POST groups/{id}/saml_group_links', [group.id], {
    saml_group_name: 'Team',
    access_level: GUEST,
  });
  await change(owner, 'DELETE groups/{id}/saml_group_links/{saml_group_name}', [group.id, 'Team']);

  const provider = new SamlProvider(await newSigningKey());
  const route = 'organizations/{id}/sso_connections';
  const connection = await change(owner, `POST ${route}`, [id], {
    name: 'Provider',
    protocol: 'saml',
    idp_metadata: provider.metadata(),
  });
  const path = [id, connection.id];
  await change(owner, `PUT ${route}/{connection_id}`, path, { name: 'Renamed' });
  await change(owner, `POST ${route}/{connection_id}/tests`, path);
  // A response that passes its checks changes nothing until the browser finishes the sign-in.
  const refused = new Browser(
    stack.url,
    asCallOf('POST /-/sso/{organization_id}/{handle}/callback'),
  );
  await provider.signIn(refused, connection, { nameId: 'user' }, { signs: 'nothing' });
  for (const person of [owner, user]) {
    const browser = await new Browser(stack.url).signIn(person.username, password);
    const marked = asCallOf('POST /api/v4/user/sso_identities');
    await ok(
      (await provider.link(browser, connection, { nameId: person.username }, password, marked))
        .response,
    );
  }
  await change(await stack.signIn(owner.username), 'POST organizations/{id}/sso_bypass', [id], {
    password,
    reason: 'Outage',
  });
  await change(owner, `DELETE ${route}/{connection_id}/identities/{user_id}`, [...path, user.id]);
  await change(owner, 'DELETE user/sso_identities/{connection_id}', [connection.id]);
  await change(owner, `DELETE ${route}/{connection_id}`, path);
  await changeByScim(owner, id);

  const username = unique('managed');
  const fields = { username, name: 'Managed', email: `${username}@example.com` };
  const managed = await ok(owner.post(`organizations/${id}/enterprise_users`, fields));
  await ok(
    stack.anonymous.post('auth/reset_password', {
      token: (await mail.next(fields.email)).token,
      password,
    }),
  );
  await enrol(await stack.signIn(username));
  await change(owner, 'PATCH organizations/{id}/enterprise_users/{user_id}/disable_two_factor', [
    id,
    managed.id,
  ]);
}
