import { Browser } from '../support/browser';
import { ok, type Json } from '../support/client';
import { DnsServer } from '../support/dns';
import { createGroup, createOrganization } from '../support/fixtures';
import { PASSWORD, unique, type Person } from '../support/installation';
import { MailFolder } from '../support/mail';
import {
  newSigningKey,
  SamlProvider,
  type Flaws,
  type SigningKey,
  type Subject,
} from '../support/saml-provider';
import { freePort, Stack } from '../support/stack';
import { eventually } from '../support/wait';

const dns = new DnsServer();
const variables: NodeJS.ProcessEnv = {};

/** An installation at `localhost`. Providers are at 127.0.0.1, which a browser takes for another site. */
export const canopy = new Stack(['--cells', '2'], variables);
export const mail = new MailFolder(canopy);
export const keys: SigningKey[] = [];

export const externalUrl = () => variables.CANOPY_EXTERNAL_URL;
export const newBrowser = () => new Browser(externalUrl());

export async function openLaboratory() {
  canopy.port = await freePort(2);
  variables.CANOPY_EXTERNAL_URL = `http://localhost:${canopy.port}`;
  variables.CANOPY_DNS_SERVERS = await dns.start();
  keys.push(await newSigningKey(), await newSigningKey());
  await canopy.start();
  await ok(
    canopy.root.put('application/settings', { outbound_local_requests_whitelist: ['127.0.0.1'] }),
  );
}

export async function closeLaboratory() {
  await canopy.destroy();
  await dns.stop();
}

export const withPassword = (stem: string, fields: object = {}) =>
  canopy.person(stem, { password: PASSWORD, ...fields });

export async function verifyDomain(owner: Person, org: Json, domain: string) {
  const added = await ok(owner.post(`organizations/${org.id}/domains`, { domain }));
  dns.records.set(added.txt_record.name, [added.txt_record.value]);
  await ok(owner.post(`organizations/${org.id}/domains/${added.id}/verify`));
}

/** An organization with a verified domain, a group and a SAML connection. Its Owner has another domain. */
export async function company(connectionFields: object = {}) {
  const owner = await withPassword('owner');
  const org = await createOrganization(owner);
  const domain = `${unique('company')}.example`;
  await verifyDomain(owner, org, domain);
  const group = await createGroup(owner, org);
  const provider = new SamlProvider(keys[0]);
  const at = `organizations/${org.id}`;
  const connection = await provider.connect(owner, org, connectionFields);

  /** The provider's record of a person at the company's domain. */
  const employee = (name: string, attributes: Subject['attributes'] = {}): Subject => ({
    nameId: `id-of-${name}`,
    attributes: { email: `${name}@${domain}`, ...attributes },
  });
  async function attempt(subject: Subject, flaws?: Flaws, browser = newBrowser()) {
    return { browser, page: await provider.signIn(browser, connection, subject, flaws) };
  }
  /** Signs in through the provider, and returns a client with that session. */
  async function signIn(subject: Subject, browser = newBrowser()) {
    const { page } = await attempt(subject, {}, browser);
    expect(page).toAnswer(200);
    const client = await browser.api();
    const { id, username } = await ok(client.get('user'));
    return Object.assign(client, { id, username });
  }
  /** Has the holder of an account agree to a link, in a browser that is then signed in both ways. */
  async function link(person: Person, subject: Subject) {
    return provider.link(
      await newBrowser().signIn(person.username, PASSWORD),
      connection,
      subject,
      PASSWORD,
    );
  }
  const linkGroup = (saml_group_name: string, access_level: number, node = group) =>
    ok(owner.post(`groups/${node.id}/saml_group_links`, { saml_group_name, access_level }));
  const roleOf = async ({ id }: Json, node = group) =>
    (await canopy.root.get(`groups/${node.id}/members/${id}`)).body.access_level ?? null;
  const failures = (): Promise<Json[]> =>
    ok(canopy.root.get(`${at}/directory_failures?per_page=100`));
  const audited = (type: string, count = 1): Promise<Json[]> =>
    eventually(async () => {
      const entries = (await canopy.root.all(`${at}/audit_events?per_page=100`)).filter(
        (each) => each.event_type === type,
      );
      return entries.length >= count && entries;
    });

  return {
    owner,
    org,
    at,
    domain,
    group,
    provider,
    connection,
    employee,
    attempt,
    signIn,
    link,
    linkGroup,
    roleOf,
    failures,
    audited,
  };
}

export type Company = Awaited<ReturnType<typeof company>>;
