import { isDeepStrictEqual } from 'node:util';
import {
  DomainError,
  invalid,
  settingEvents,
  type AccessFacts,
  type Attributes,
  type StoredSetting,
} from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import {
  decidingSetting,
  isSettableAt,
  isSettingKey,
  resourceTypeOf,
  ROLES,
  SETTING_KEYS,
  SETTINGS,
  settingValue,
  type SettingKey,
} from '@canopy/policy';
import { actorAccessLevel, factsOf } from '../access/authorize';
import type { NodeRow } from '../stores/nodes.store';
import * as settings from '../stores/settings.store';

/* In this file, a null `node` stands for the organization. */

type State = Parameters<typeof settingEvents.updated>[0]['after'] & object;

/** The settings for which it matters when they were turned on. */
const REQUIREMENTS: string[] = [
  'require_sso',
  'require_two_factor_authentication',
] satisfies SettingKey[];

function stateOf(node: NodeRow | null, { key, value, locked }: StoredSetting): State {
  return {
    source: node && { type: node.kind, id: node.id, path: node.fullPath },
    key,
    value,
    locked,
  };
}

async function store(
  tx: Transaction,
  node: NodeRow | null,
  before: StoredSetting | undefined,
  after: StoredSetting,
): Promise<void> {
  await settings.save(tx, after);
  if (REQUIREMENTS.includes(after.key) && after.value === true && before?.value !== true)
    await settings.markRequired(tx, after.key);
  tx.emit(
    settingEvents.updated({ before: before && stateOf(node, before), after: stateOf(node, after) }),
  );
}

async function drop(tx: Transaction, node: NodeRow | null, stored: StoredSetting): Promise<void> {
  await settings.remove(tx, stored);
  tx.emit(settingEvents.cleared({ before: stateOf(node, stored) }));
}

/**
 * Returns the value of a setting that a level stores itself, and the value that it inherits.
 * Refuses if a level above has locked the setting.
 */
function unlockedAt(
  facts: AccessFacts,
  key: SettingKey,
): { own?: StoredSetting; inherited?: StoredSetting } {
  const nodeId = facts.node?.id ?? null;
  const inherited = decidingSetting(
    facts.settings.filter((each) => each.nodeId !== nodeId),
    key,
  );
  if (inherited?.locked) {
    const by = inherited.nodeId === null ? 'the organization' : 'a group above';
    throw new DomainError('setting_locked', `403 Forbidden - ${key} is locked by ${by}`);
  }
  return {
    own: facts.settings.find((each) => each.nodeId === nodeId && each.key === key),
    inherited,
  };
}

function parseValue(facts: AccessFacts, key: SettingKey, value: unknown): unknown {
  const type = resourceTypeOf(facts);
  if (!isSettableAt(key, type)) throw invalid(key, `cannot be set on a ${type}`);
  const parsed = SETTINGS[key].schema.safeParse(value);
  if (!parsed.success) throw invalid(key, 'does not have a valid value');
  return parsed.data;
}

export async function write(
  tx: Transaction,
  node: NodeRow | null,
  facts: AccessFacts,
  key: SettingKey,
  change: { value?: unknown; locked?: boolean },
): Promise<void> {
  const { own, inherited } = unlockedAt(facts, key);
  const value = parseValue(facts, key, change.value ?? settingValue(facts.settings, key));
  const locked = change.locked ?? own?.locked ?? false;
  const { binding } = SETTINGS[key];

  // Writing a value that is in force already stores nothing. A level that inherits the setting
  // therefore keeps following later changes above it.
  const current = own ?? inherited;
  if (current && isDeepStrictEqual(current.value, value) && current.locked === locked) return;
  if (binding && inherited?.value === true && value === false) {
    // To turn a binding setting off, the actor must be an Owner at the highest of the consecutive
    // levels above that have it on. If the nearest level counted, anyone could turn the setting on
    // again at a level that they own, and then turn it off below that.
    const above = facts.settings.filter((each) => each.key === key && each !== own);
    const source = above[above.findLastIndex((each) => each.value !== true) + 1] ?? inherited;
    if (actorAccessLevel(tx, await factsOf(tx, source.nodeId)) < ROLES.owner) {
      throw invalid(key, 'cannot be turned off while it is on above, except by an Owner there');
    }
  }
  await store(tx, node, own, { nodeId: node?.id ?? null, key, value, locked });

  if (!locked && !(binding && value === true)) return;
  for (const lower of await settings.findBelow(tx, node, key)) {
    if (binding && value === true) await drop(tx, lower, lower);
    // Values stored below a newly locked setting are kept, and apply again once it is unlocked.
    // Their own locks are removed.
    else if (lower.locked) await store(tx, lower, lower, { ...lower, locked: false });
  }
}

export async function clear(
  tx: Transaction,
  node: NodeRow | null,
  facts: AccessFacts,
  key: SettingKey,
): Promise<void> {
  const { own } = unlockedAt(facts, key);
  if (own) await drop(tx, node, own);
}

/**
 * Applies those GitLab fields of a group or project that Canopy stores as cascading settings.
 * Clients send back every field that they read, so a value that is in force already is ignored.
 */
export async function applySettingFields(
  tx: Transaction,
  node: NodeRow,
  fields: Attributes = {},
): Promise<void> {
  const changes = Object.entries(fields);
  if (changes.length === 0) return;
  const facts = await factsOf(tx, node.id);
  for (const [key, value] of changes) {
    if (!isSettingKey(key) || isDeepStrictEqual(value, settingValue(facts.settings, key))) continue;
    await write(tx, node, facts, key, { value });
  }
}

/**
 * Applies a new parent's binding settings to a subtree that was moved or transferred. A binding
 * setting that is on must be on at every level below, so stored values that turn it off are
 * deleted. Locked settings need no such step, because a lock overrides the values below it.
 */
export async function applyBindingSettings(
  tx: Transaction,
  node: NodeRow,
  parent: AccessFacts,
): Promise<void> {
  for (const key of SETTING_KEYS) {
    if (!SETTINGS[key].binding || settingValue(parent.settings, key) !== true) continue;
    for (const lower of await settings.findBelow(tx, node, key, { andItsOwn: true })) {
      if (lower.value === false) await drop(tx, lower, lower);
    }
  }
}
