import {
  groupEvents,
  projectEvents,
  type Change,
  type EventSource,
  type States,
} from '@canopy/contracts';
import type { NodeRow } from '../stores/nodes.store';

/**
 * Builds the event for a change to a group or project. A personal namespace has no events, because
 * it is only a side effect of being a User.
 */
export function nodeEvent(verb: keyof typeof groupEvents, states: States<NodeRow>): Change[] {
  const kind = (states.after ?? states.before)?.kind;
  if (kind === 'personal') return [];
  return [(kind === 'group' ? groupEvents : projectEvents)[verb](states)];
}

export function asSource({ kind, id, fullPath }: NodeRow): EventSource {
  return { sourceType: kind, sourceId: id, sourcePath: fullPath };
}
