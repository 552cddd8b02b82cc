import {
  MAX_DIRECTORY_GROUP_NAME,
  type ProviderClaims,
  type SsoConnection,
} from '@canopy/contracts';
import { emailProblem } from '@canopy/policy';
import { shortened, tidyName } from './text';

/** A fault in what a provider sent. Its message is shown to the person and to the Owners. */
export class ProviderError extends Error {}

/** The attributes of a SAML assertion, or the claims of an OpenID provider, each with its values. */
export type Received = Map<string, string[]>;

export interface Assertion {
  readonly subject: string;
  readonly received: Received;
  readonly endsAt: string | null;
  /** True if a part of the provider's answer that could have listed groups was not available. */
  readonly mayLackGroups?: boolean;
}

export const MAX_GROUPS = 2_000;

const XMLSOAP = 'http://schemas.xmlsoap.org/ws/2005/05/identity/claims/';
const MICROSOFT = 'http://schemas.microsoft.com/';

/** The names under which providers send each fact, in lower case and best first. */
const NAMES = {
  email: [
    'email',
    'mail',
    'emailaddress',
    `${XMLSOAP}emailaddress`,
    'urn:oid:0.9.2342.19200300.100.1.3',
  ],
  name: [
    'name',
    'displayname',
    `${MICROSOFT}identity/claims/displayname`,
    'urn:oid:2.16.840.1.113730.3.1.241',
    'cn',
  ],
  givenName: [
    'given_name',
    'givenname',
    'first_name',
    'firstname',
    `${XMLSOAP}givenname`,
    'urn:oid:2.5.4.42',
  ],
  familyName: [
    'family_name',
    'surname',
    'sn',
    'last_name',
    'lastname',
    `${XMLSOAP}surname`,
    'urn:oid:2.5.4.4',
  ],
  username: ['username', 'nickname', 'preferred_username', 'uid'],
  principalName: ['upn', `${XMLSOAP}upn`, `${XMLSOAP}name`],
  directoryId: ['oid', `${MICROSOFT}identity/claims/objectidentifier`],
  groups: [
    'groups',
    `${MICROSOFT}ws/2008/06/identity/claims/groups`,
    'http://schemas.xmlsoap.org/claims/group',
    'memberof',
  ],
};

type Mapping = Pick<
  SsoConnection,
  'protocol' | 'issuer' | 'emailAttribute' | 'nameAttribute' | 'groupsAttribute'
>;

const GOOGLE = 'https://accounts.google.com';

/** Reads who a person is from what a provider sent, under the names that providers really use. */
export function understand(mapping: Mapping, assertion: Assertion): ProviderClaims {
  const { subject, endsAt } = assertion;
  if (subject === '' || subject !== shortened(subject))
    throw new ProviderError('The id of the person is empty, too long or not valid text');
  const lowered: Received = new Map();
  for (const [name, values] of assertion.received)
    lowered.set(name.toLowerCase(), [...(lowered.get(name.toLowerCase()) ?? []), ...values]);
  const valuesOf = (names: string[], chosen?: string | null): string[] =>
    (chosen ? [chosen.toLowerCase()] : names).flatMap((name) => lowered.get(name) ?? []);

  const parts = [valuesOf(NAMES.givenName)[0], valuesOf(NAMES.familyName)[0]].join(' ');
  const groups = [...new Set(valuesOf(NAMES.groups, mapping.groupsAttribute))].filter(
    (name) => name !== '' && name === shortened(name, MAX_DIRECTORY_GROUP_NAME),
  );
  // Entra sends one of these in place of the groups of someone who is in too many.
  const isOverage =
    lowered.has(`${MICROSOFT}claims/groups.link`) ||
    valuesOf(['hasgroups']).includes('true') ||
    valuesOf(['_claim_names']).some((names) =>
      names.includes(`"${mapping.groupsAttribute ?? 'groups'}"`),
    );

  // Google has one issuer for everyone, and only `hd` shows that a Workspace has the account.
  const isDisowned =
    valuesOf(['email_verified']).includes('false') ||
    (mapping.issuer === GOOGLE && !lowered.has('hd'));
  // Entra and ADFS may send no email address, and then their sign-in name is usually one.
  const fallbacks = [
    ...(mapping.protocol === 'saml' ? [subject] : []),
    ...valuesOf(NAMES.principalName),
    ...(lowered.has('tid') ? valuesOf(['preferred_username']) : []),
  ];
  const emails = [
    ...valuesOf(NAMES.email, mapping.emailAttribute),
    ...(mapping.emailAttribute ? [] : fallbacks),
  ];

  return {
    subject:
      mapping.protocol === 'saml' && !emailProblem(subject) ? subject.toLowerCase() : subject,
    directoryId: tidyName(valuesOf(NAMES.directoryId)[0]),
    email: isDisowned
      ? null
      : (emails
          .map((each) => each.trim())
          .find((each) => each === shortened(each) && !emailProblem(each)) ?? null),
    name: tidyName(valuesOf(NAMES.name, mapping.nameAttribute)[0]) ?? tidyName(parts),
    username: tidyName(valuesOf(NAMES.username)[0]),
    groups: groups.slice(0, MAX_GROUPS),
    groupsComplete: !isOverage && !assertion.mayLackGroups && groups.length <= MAX_GROUPS,
    endsAt,
  };
}

/** Returns what arrived in a form that a test sign-in can store and show. */
export function forDisplay(received: Received): Record<string, string[]> {
  return Object.fromEntries(
    [...received]
      .slice(0, 100)
      .map(([name, values]) => [
        shortened(name),
        values.slice(0, 200).map((value) => shortened(value)),
      ]),
  );
}
