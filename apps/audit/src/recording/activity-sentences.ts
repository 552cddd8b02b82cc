import type { Attributes, EventData } from '@canopy/contracts';
import { roleName } from '@canopy/policy';

/*
 * An audit entry appears in the activity feed only if this file has a sentence for its event type,
 * which keeps security events out of the feed. A sentence names a group or project by its own name
 * and not by its full path, because someone who can see it now may never have been able to see the
 * groups that were above it at the time.
 */

type Sentence = (who: string, state: Attributes, data: EventData) => string | null;

/** Converts a value to text, without the suffix that marks a name as scheduled for deletion. */
const text = (value: unknown): string => String(value).replace(/-deletion_scheduled-\d+$/, '');

function edit(who: string, what: string, { before, after }: EventData): string | null {
  if (before?.['name'] !== after?.['name'])
    return `${who} renamed the ${what} ${text(before?.['name'])} to ${text(after?.['name'])}`;
  return before?.['description'] === after?.['description']
    ? null
    : `${who} changed the description of the ${what} ${text(after?.['name'])}`;
}

function ofNode(kind: string): Record<string, Sentence> {
  const verbs = {
    created: 'created',
    transferred: 'moved',
    archived: 'archived',
    unarchived: 'unarchived',
    deletion_scheduled: 'deleted',
    restored: 'restored',
  };
  return {
    ...Object.fromEntries(
      Object.entries(verbs).map(([event, verb]): [string, Sentence] => [
        `${kind}_${event}`,
        (who, { name }) => `${who} ${verb} the ${kind} ${text(name)}`,
      ]),
    ),
    [`${kind}_updated`]: (who, _state, data) => edit(who, kind, data),
  };
}

function source({ source_type: type, source_path: path }: Attributes): string {
  return `the ${text(type)} ${text(String(path).split('/').at(-1))}`;
}

const isSelf = ({ actor, target }: EventData): boolean => actor?.id === target.id;

const SENTENCES: Record<string, Sentence> = {
  ...ofNode('group'),
  ...ofNode('project'),
  group_transfer_received: (who, { full_path: path }) =>
    `${who} brought in the group ${text(path)} from another organization`,
  organization_created: (who, { name }) => `${who} created the organization ${text(name)}`,
  organization_updated: (who, _state, data) => edit(who, 'organization', data),
  member_added: (who, member, data) =>
    `${who} ${isSelf(data) ? 'joined' : `added ${text(member['username'])} to`} ${source(member)} as ${roleName(Number(member['access_level']))}`,
  member_removed: (who, member, data) =>
    `${who} ${isSelf(data) ? 'left' : `removed ${text(member['username'])} from`} ${source(member)}`,
};

/** Returns the activity feed's sentence for an event, or null if the feed omits the event. */
export function sentenceFor(eventType: string, data: EventData): string | null {
  return (
    SENTENCES[eventType]?.(data.actor?.name ?? 'Canopy', data.after ?? data.before ?? {}, data) ??
    null
  );
}
