import {
  DomainError,
  invalid,
  MAX_SCIM_USER_LENGTH,
  SCIM_SCHEMAS,
  type Attributes,
} from '@canopy/contracts';
import { emailProblem } from '@canopy/policy';
import { valueIn } from './scim-patch';
import { isObject, tidyName } from './text';

/** What Canopy reads from a SCIM user. `attributes` keeps the rest, to be returned as it was sent. */
export interface ScimUser {
  readonly attributes: Attributes;
  readonly userName: string;
  readonly externalId: string | null;
  readonly active: boolean;
  readonly workEmail: string | null;
  /** The best email address: the primary one, the work one, any other, or else the `userName`. */
  readonly email: string | null;
  readonly displayName: string | null;
  readonly title: string | null;
}

/** Canopy never keeps a directory's password, and derives the other attributes itself. */
const DISCARDED = ['password', 'id', 'meta', 'schemas', 'groups', '__proto__'];

const SPELLINGS = new Map(
  `userName externalId active name displayName nickName title emails userType preferredLanguage locale
    timezone phoneNumbers addresses formatted givenName familyName value type primary ${SCIM_SCHEMAS.enterprise}`
    .split(/\s+/)
    .map((name) => [name.toLowerCase(), name]),
);

/** Gives known attributes their standard spelling, and drops those that are null. */
function respelled(object: Attributes): Attributes {
  return Object.fromEntries(
    Object.entries(object)
      .filter(([, value]) => value !== null)
      .map(([name, value]) => [SPELLINGS.get(name.toLowerCase()) ?? name, value]),
  );
}

/** Reads a short text attribute. Some directories send an id as a number. */
export function textOf(value: unknown, name: string): string | null {
  if (value === undefined || value === null || value === '') return null;
  if (typeof value !== 'string' && typeof value !== 'number')
    throw invalid(name, 'must be a string');
  if (String(value).length > 255) throw invalid(name, 'is too long (maximum is 255 characters)');
  return String(value);
}

/** Entra sends booleans as the strings "True" and "False". */
function booleanOf(value: unknown): boolean | undefined {
  if (typeof value === 'string' && /^(true|false)$/i.test(value)) return /^t/i.test(value);
  return typeof value === 'boolean' ? value : undefined;
}

/** Checks a whole SCIM user. `wasActive` applies if the user says nothing about `active`. */
export function readScimUser(sent: Attributes, wasActive = true): ScimUser {
  const kept = Object.entries(sent).filter(([name]) => !DISCARDED.includes(name.toLowerCase()));
  const attributes = respelled(Object.fromEntries(kept));
  if (JSON.stringify(attributes).length > MAX_SCIM_USER_LENGTH)
    throw new DomainError(
      'too_large',
      `A user may take ${MAX_SCIM_USER_LENGTH} characters as JSON`,
    );

  const userName = textOf(attributes['userName'], 'userName');
  if (!userName?.trim()) throw invalid('userName', 'is missing');
  const active = 'active' in attributes ? booleanOf(attributes['active']) : wasActive;
  if (active === undefined) throw invalid('active', 'must be true or false');
  attributes['active'] = active;

  const list = attributes['emails'] ?? [];
  if (!Array.isArray(list) || !list.every(isObject))
    throw invalid('emails', 'must be a list of objects');
  const emails = list.map(respelled);
  if ('emails' in attributes) attributes['emails'] = emails;
  if (isObject(attributes['name'])) attributes['name'] = respelled(attributes['name']);

  const addressOf = (entry?: Attributes): string | null => textOf(entry?.['value'], 'emails');
  const workEmail = addressOf(
    emails.find(({ type }) => typeof type === 'string' && /^work$/i.test(type)),
  );
  const primary = addressOf(emails.find((entry) => booleanOf(entry['primary'])));
  const candidates = [primary, workEmail, ...emails.map(addressOf), userName].map((each) =>
    each?.trim(),
  );
  const words = (value: unknown): string => (typeof value === 'string' ? value : '');
  const part = (name: string): string => words(valueIn(attributes['name'], name));
  return {
    attributes,
    userName,
    externalId: textOf(attributes['externalId'], 'externalId'),
    active,
    workEmail,
    email: candidates.find((each) => each && !emailProblem(each)) ?? null,
    displayName:
      tidyName(words(attributes['displayName'])) ??
      tidyName(`${part('givenName')} ${part('familyName')}`) ??
      tidyName(part('formatted')),
    title: tidyName(words(attributes['title'])),
  };
}
