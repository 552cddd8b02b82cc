import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Child } from '../servers/child';
import { findProgram } from '../servers/programs';
import type { Json } from '../support/client';
import { exchange } from '../support/http';
import type { SigningKey } from '../support/saml-provider';
import { freePort } from '../support/stack';
import { eventually } from '../support/wait';

/* Identity providers that others wrote. Each listens on 127.0.0.1. */

const SIMPLESAMLPHP = join(process.env.CANOPY_SIMPLESAMLPHP ?? '/usr/share/simplesamlphp', 'www');

export const hasSimpleSamlPhp = existsSync(SIMPLESAMLPHP) && findProgram('php') !== undefined;

async function run(
  readyPath: string,
  commandFor: (port: number, folder: string) => { command: string[]; env?: object },
) {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), 'canopy-provider-'))];
  const { command, env } = commandFor(port, folder);
  const child = new Child(join(folder, 'output.log'), command, {
    env: { ...process.env, ...env },
  }).start();
  const url = `http://127.0.0.1:${port}`;
  await eventually(
    async () => (await exchange('GET', url + readyPath, {}).catch(() => null))?.status === 200,
  );
  return { url, stop: () => child.stop().then(() => rmSync(folder, { recursive: true })) };
}

export function startOidcProvider(client: object, people: Record<string, object>) {
  return run('/.well-known/openid-configuration', (port) => ({
    command: [
      process.execPath,
      resolve('test/sign-in/oidc-provider.mjs'),
      JSON.stringify({ port, client, people }),
    ],
  }));
}

export const SIMPLESAMLPHP_METADATA = '/saml2/idp/metadata.php';

/** `people` maps each "username:password" to its attributes. */
export function startSimpleSamlPhp(
  key: SigningKey,
  connection: Json,
  people: Record<string, object>,
) {
  return run(SIMPLESAMLPHP_METADATA, (port, folder) => {
    const php = (name: string, variable: string, value: object) =>
      writeFileSync(
        join(folder, `${name}.php`),
        `<?php $${variable} = json_decode(<<<'JSON'\n${JSON.stringify(value)}\nJSON, true);`,
      );
    writeFileSync(join(folder, 'idp.key'), key.privateKey);
    writeFileSync(
      join(folder, 'idp.crt'),
      `-----BEGIN CERTIFICATE-----\n${key.certificate.replace(/.{64}(?=.)/g, '$&\n')}\n-----END CERTIFICATE-----\n`,
    );
    php('config', 'config', {
      baseurlpath: `http://127.0.0.1:${port}/`,
      secretsalt: 'the salt of the provider in tests',
      ...Object.fromEntries(
        ['certdir', 'loggingdir', 'tempdir', 'metadatadir', 'session.phpsession.savepath'].map(
          (name) => [name, folder],
        ),
      ),
      'logging.handler': 'file',
      'enable.saml20-idp': true,
      'module.enable': { exampleauth: true, core: true, saml: true },
      'session.cookie.secure': false,
      'admin.checkforupdates': false,
    });
    php('authsources', 'config', { people: { 0: 'exampleauth:UserPass', ...people } });
    php('saml20-idp-hosted', 'metadata', {
      'https://simplesamlphp.example': {
        host: '__DEFAULT__',
        privatekey: 'idp.key',
        certificate: 'idp.crt',
        auth: 'people',
      },
    });
    php('saml20-sp-remote', 'metadata', {
      [connection.entity_id]: {
        AssertionConsumerService: connection.callback_url,
        NameIDFormat: 'urn:oasis:names:tc:SAML:2.0:nameid-format:persistent',
        'simplesaml.nameidattribute': 'uid',
      },
    });
    return {
      command: [
        findProgram('php'),
        '-d',
        'display_errors=0',
        '-S',
        `127.0.0.1:${port}`,
        '-t',
        SIMPLESAMLPHP,
      ],
      env: { SIMPLESAMLPHP_CONFIG_DIR: folder },
    };
  });
}
