import { MAX_SCIM_PAGE, SCIM_SCHEMAS, type Attributes } from '@canopy/contracts';

/* What Canopy's SCIM service says about itself (RFC 7643, sections 5 to 7). */

const CORE = 'urn:ietf:params:scim:schemas:core:2.0:';

function attribute(name: string, traits: Attributes = {}): Attributes {
  return {
    name,
    type: 'subAttributes' in traits ? 'complex' : 'string',
    multiValued: false,
    required: false,
    caseExact: false,
    mutability: 'readWrite',
    returned: 'default',
    uniqueness: 'none',
    ...traits,
  };
}

const texts = (names: string): Attributes[] => names.split(' ').map((name) => attribute(name));
const list = (name: string, subAttributes: Attributes[], traits: Attributes = {}): Attributes =>
  attribute(name, { multiValued: true, subAttributes, ...traits });

const TYPED_VALUE = [...texts('value type display'), attribute('primary', { type: 'boolean' })];
const REFERENCE = [
  attribute('value', { caseExact: true }),
  attribute('display', { mutability: 'readOnly' }),
];
const UNIQUE = { required: true, uniqueness: 'server' };

const SCHEMAS = [
  {
    id: SCIM_SCHEMAS.User,
    name: 'User',
    description:
      'A person in the organization. Canopy also keeps and returns attributes that are not listed here',
    attributes: [
      attribute('userName', UNIQUE),
      attribute('name', { subAttributes: texts('formatted givenName familyName middleName') }),
      ...texts('displayName nickName title userType preferredLanguage locale timezone'),
      attribute('active', { type: 'boolean' }),
      list('emails', TYPED_VALUE),
      list('phoneNumbers', TYPED_VALUE),
      list('groups', REFERENCE, { mutability: 'readOnly' }),
    ],
  },
  {
    id: SCIM_SCHEMAS.Group,
    name: 'Group',
    description: 'A directory group, whose name group links turn into roles',
    attributes: [attribute('displayName', UNIQUE), list('members', REFERENCE)],
  },
  {
    id: SCIM_SCHEMAS.enterprise,
    name: 'EnterpriseUser',
    description: 'Attributes that Canopy keeps and returns, and does not act on',
    attributes: [
      ...texts('employeeNumber costCenter organization division department'),
      attribute('manager', { subAttributes: texts('value displayName') }),
    ],
  },
];

const RESOURCE_TYPES = [
  {
    id: 'User',
    name: 'User',
    endpoint: '/Users',
    schema: SCIM_SCHEMAS.User,
    schemaExtensions: [{ schema: SCIM_SCHEMAS.enterprise, required: false }],
  },
  { id: 'Group', name: 'Group', endpoint: '/Groups', schema: SCIM_SCHEMAS.Group },
];

export function described(resourceType: 'Schema' | 'ResourceType', baseUrl: string): Attributes[] {
  return (resourceType === 'Schema' ? SCHEMAS : RESOURCE_TYPES).map((each) => ({
    schemas: [CORE + resourceType],
    ...each,
    meta: { resourceType, location: `${baseUrl}/${resourceType}s/${each.id}` },
  }));
}

export function serviceProviderConfig(baseUrl: string): Attributes {
  const no = { supported: false };
  return {
    schemas: [`${CORE}ServiceProviderConfig`],
    patch: { supported: true },
    bulk: { ...no, maxOperations: 0, maxPayloadSize: 0 },
    filter: { supported: true, maxResults: MAX_SCIM_PAGE },
    changePassword: no,
    sort: no,
    etag: no,
    authenticationSchemes: [
      {
        type: 'oauthbearertoken',
        name: 'Bearer token',
        description: 'A SCIM token of the organization',
        primary: true,
      },
    ],
    meta: { resourceType: 'ServiceProviderConfig', location: `${baseUrl}/ServiceProviderConfig` },
  };
}
