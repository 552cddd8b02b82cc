import type { Attributes, EventData } from '@canopy/contracts';

/**
 * This text replaces a path, or one segment of a path, that the reader may not know. It cannot be
 * mistaken for a real path, because no path contains brackets.
 */
const HIDDEN = '[hidden]';

/** Says which groups, projects and organizations one reader of the audit log may know about. */
export interface Sight {
  seesNode(id: number): boolean;
  seesOrganization(id: number): boolean;
  /** Returns true if the reader may know the name of the namespace that had this full path. */
  seesPath(fullPath: string): boolean;
}

type Mask = (value: unknown, sight: Sight, state: Attributes) => unknown;

/**
 * Masks the hidden ancestors in the path of a group or project that the reader can see. The group
 * or project may once have been below groups that the reader cannot see.
 */
function maskAncestors(fullPath: string, sight: Sight): string {
  const segments = fullPath.split('/');
  return segments
    .map((segment, at) =>
      at === segments.length - 1 || sight.seesPath(segments.slice(0, at + 1).join('/'))
        ? segment
        : HIDDEN,
    )
    .join('/');
}

function maskPathOf(id: unknown, fullPath: string, sight: Sight): string {
  return typeof id === 'number' && sight.seesNode(id) ? maskAncestors(fullPath, sight) : HIDDEN;
}

const nodeId: Mask = (id, sight) => (typeof id === 'number' && sight.seesNode(id) ? id : null);
const nodeIds: Mask = (ids, sight) => (ids as number[]).filter((id) => sight.seesNode(id));
const organizationId: Mask = (id, sight) => (sight.seesOrganization(Number(id)) ? id : null);
const ownPath: Mask = (path, sight) => maskAncestors(String(path), sight);

/**
 * This table has a masking function for each field of an event's state that can refer to something
 * other than the entry's own group or project.
 */
export const REFERENCES: Readonly<Record<string, Mask>> = {
  parent_id: nodeId,
  group_id: nodeId,
  group_ids: nodeIds,
  ci_access: nodeIds,
  user_access: nodeIds,
  from_organization_id: organizationId,
  to_organization_id: organizationId,
  full_path: ownPath,
  source_path: ownPath,
  group_full_path: (path, sight, state) => maskPathOf(state['group_id'], String(path), sight),
  source: (source, sight) => {
    const level = source as { path: string };
    return { ...level, path: maskAncestors(level.path, sight) };
  },
};

const ORGANIZATION_FIELDS = Object.keys(REFERENCES).filter(
  (field) => REFERENCES[field] === organizationId,
);

/** Returns whether an audit entry refers to an organization, which even an Owner may not see. */
export function namesOrganization({ before, after }: EventData): boolean {
  return ORGANIZATION_FIELDS.some((field) => (before?.[field] ?? after?.[field] ?? null) !== null);
}

function maskState(state: Attributes | null, sight: Sight): Attributes | null {
  return (
    state &&
    Object.fromEntries(
      Object.entries(state).map(([field, value]) => {
        const mask = REFERENCES[field];
        return [field, mask && value !== null ? mask(value, sight, state) : value];
      }),
    )
  );
}

const isNode = (type: string): boolean => type === 'Group' || type === 'Project';

/** Returns a copy of an audit entry without the ids and paths that the reader may not see. */
export function maskReferences(data: EventData, sight: Sight): EventData {
  const { entity, target } = data;
  return {
    ...data,
    entity:
      isNode(entity.type) && entity.path !== null
        ? { ...entity, path: maskPathOf(entity.id, entity.path, sight) }
        : entity,
    target: isNode(target.type)
      ? {
          type: target.type,
          id: sight.seesNode(Number(target.id)) ? target.id : HIDDEN,
          details: maskPathOf(target.id, target.details, sight),
        }
      : target,
    before: maskState(data.before, sight),
    after: maskState(data.after, sight),
  };
}

export interface References {
  readonly nodeIds: Set<number>;
  readonly organizationIds: Set<number>;
  readonly paths: Set<string>;
}

/**
 * Collects every id and path that `maskReferences` could ask about for these audit entries, so that
 * their visibility can be looked up beforehand.
 */
export function findReferences(entries: EventData[]): References {
  const found: References = { nodeIds: new Set(), organizationIds: new Set(), paths: new Set() };
  const recorder: Sight = {
    seesNode: (id) => Boolean(found.nodeIds.add(id)),
    seesOrganization: (id) => Boolean(found.organizationIds.add(id)),
    seesPath: (path) => Boolean(found.paths.add(path)),
  };
  for (const data of entries) maskReferences(data, recorder);
  return found;
}
