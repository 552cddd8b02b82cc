import { invalid, type Attributes } from '@canopy/contracts';
import { nameProblem } from '@canopy/policy';
import type { Filter } from './scim-filter';
import { valueIn, type Operation } from './scim-patch';
import { textOf } from './scim-user';

/** A change to a SCIM group, which names only the members that it is about. */
export interface GroupChange {
  displayName?: string;
  externalId?: string | null;
  /** Whether every member who is not in `added` is removed. */
  replacesMembers: boolean;
  readonly added: Set<string>;
  readonly removed: Set<string>;
}

function displayNameOf(value: unknown): string {
  const name = textOf(value, 'displayName') ?? '';
  const problem = nameProblem(name);
  if (problem) throw invalid('displayName', problem);
  return name;
}

function memberIdsOf(value: unknown): string[] {
  return [value ?? []].flat().map((each: unknown) => {
    const id = textOf(valueIn(each, 'value') ?? each, 'members');
    if (!id) throw invalid('members', 'must each have a value');
    return id;
  });
}

function idsNamedBy(filter: Filter): string[] {
  if (filter.op === 'or') return filter.filters.flatMap(idsNamedBy);
  if (filter.op === 'eq' && filter.attribute === 'value') return [String(filter.value)];
  throw invalid('path', 'is not supported: members can be chosen only by value eq');
}

/** Reads a whole group. Okta's rename leaves `members` out, which keeps the present ones. */
export function wholeGroup(body: Attributes): GroupChange {
  const members = valueIn(body, 'members');
  return {
    displayName: displayNameOf(valueIn(body, 'displayName')),
    externalId: textOf(valueIn(body, 'externalId'), 'externalId'),
    replacesMembers: members !== undefined && members !== null,
    added: new Set(memberIdsOf(members)),
    removed: new Set(),
  };
}

function changeMembers(change: GroupChange, { op, path, value }: Operation): void {
  if (path.subAttribute || (path.filter && op === 'add'))
    throw invalid('path', 'is not supported: a member can only be added or removed');
  // Entra removes members with a list of values. Only a removal with no list means all of them.
  const hasList = value !== undefined && value !== null;
  if (!path.filter && (op === 'replace' || (op === 'remove' && !hasList))) {
    change.replacesMembers = true;
    change.added.clear();
  }
  const listed = memberIdsOf(value);
  for (const id of path.filter ? idsNamedBy(path.filter) : op === 'remove' ? listed : []) {
    change.added.delete(id);
    change.removed.add(id);
  }
  for (const id of op === 'remove' ? [] : listed) {
    change.removed.delete(id);
    change.added.add(id);
  }
}

/** Folds the operations of a PATCH into one change. Attributes that a group does not have are skipped. */
export function groupChangeOf(operations: Operation[]): GroupChange {
  const change: GroupChange = { replacesMembers: false, added: new Set(), removed: new Set() };
  for (const operation of operations) {
    const attribute = operation.path.attribute.toLowerCase();
    const value = operation.op === 'remove' ? null : operation.value;
    if (attribute === 'members') changeMembers(change, operation);
    else if (attribute === 'displayname') change.displayName = displayNameOf(value);
    else if (attribute === 'externalid') change.externalId = textOf(value, 'externalId');
  }
  return change;
}
