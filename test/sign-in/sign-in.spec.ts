import { accountLinking } from './account-linking';
import { inTheBrowser } from './in-the-browser';
import { groupLinks } from './group-links';
import { closeLaboratory, openLaboratory } from './laboratory';
import { oidc } from './oidc';
import { providerSessions } from './provider-sessions';
import { saml } from './saml';
import { scimGroups } from './scim-groups';
import { scimUsers } from './scim-users';

/* These tests need a DNS server and leave to reach loopback, so they share an installation of their own. */

beforeAll(openLaboratory);
afterAll(closeLaboratory);

describe('SAML', saml);
describe('OpenID Connect', oidc);
describe('linking an account', accountLinking);
describe('a session from a provider', providerSessions);
describe('group links', groupLinks);
describe('SCIM users', scimUsers);
describe('SCIM groups', scimGroups);
inTheBrowser();
