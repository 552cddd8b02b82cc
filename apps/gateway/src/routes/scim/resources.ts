import { Attributes, SCIM_SCHEMAS, type ScimResource } from '@canopy/contracts';
import { z } from 'zod';
import type { LevelScope } from '../../scoping/scope';
import { isFields } from '../../wire/bodies';
import { SCIM_PREFIX, SCIM_TYPE } from '../../wire/protocols';

export type ResourceType = 'User' | 'Group';

export const ScimBody = Attributes.meta({ contentMediaType: SCIM_TYPE });

const Names = z.array(z.string().max(255)).max(100).optional();

export const Projection = z.object({
  attributes: Names.describe('Returns only these attributes'),
  excludedAttributes: Names.describe(
    'Leaves these attributes out. Leave out `members` to read large groups quickly',
  ),
});
export type Projection = z.infer<typeof Projection>;

export function scimBaseUrl({ baseUrl, organizationId }: LevelScope): string {
  return `${baseUrl}${SCIM_PREFIX}v2/organizations/${organizationId}`;
}

export function listResponse(
  resources: Attributes[],
  total = resources.length,
  startIndex = 1,
): Attributes {
  return {
    schemas: ['urn:ietf:params:scim:api:messages:2.0:ListResponse'],
    totalResults: total,
    startIndex,
    itemsPerPage: resources.length,
    Resources: resources,
  };
}

/** Returns what each name says about the inside of an attribute. An empty text means all of it. */
function namesWithin(attribute: string, names: string[]): string[] {
  const key = attribute.toLowerCase();
  return names
    .map((name) => name.toLowerCase().replace(/^urn:ietf:params:scim:schemas:core:2\.0:\w+:/, ''))
    .filter((name) => name === key || name.startsWith(`${key}.`) || name.startsWith(`${key}:`))
    .map((name) => name.slice(key.length + 1));
}

/** Keeps only the named attributes of a value, or with `keeps` off all the others. */
function projected(value: unknown, names: string[], keeps: boolean): unknown {
  if (Array.isArray(value)) return value.map((each) => projected(each, names, keeps));
  if (!isFields(value)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, inner]) => {
      const within = namesWithin(key, names);
      if (within.length > 0 && !within.includes(''))
        return [[key, projected(inner, within, keeps)]];
      return within.length > 0 === keeps ? [[key, inner]] : [];
    }),
  );
}

export function wantsMembers({ attributes, excludedAttributes = [] }: Projection): boolean {
  if (namesWithin('members', excludedAttributes).includes('')) return false;
  return !attributes?.length || namesWithin('members', attributes).length > 0;
}

export function locationOf(scope: LevelScope, type: ResourceType, { id }: ScimResource): string {
  return `${scimBaseUrl(scope)}/${type}s/${id}`;
}

export function resourceEntity(
  scope: LevelScope,
  type: ResourceType,
  resource: ScimResource,
  { attributes: only, excludedAttributes: without }: Projection,
): Attributes {
  const { id, attributes, createdAt, updatedAt } = resource;
  const meta = {
    resourceType: type,
    created: createdAt,
    lastModified: updatedAt,
    location: locationOf(scope, type, resource),
  };
  let shown: unknown = { ...attributes, meta };
  if (only?.length) shown = projected(shown, only, true);
  if (without?.length) shown = projected(shown, without, false);
  const extensions = Object.keys(shown as Attributes).filter((key) => /^urn:/i.test(key));
  return { schemas: [SCIM_SCHEMAS[type], ...extensions], id, ...(shown as Attributes) };
}
