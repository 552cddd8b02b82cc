import { ApprovalSettingKey, type ApprovalSettings } from '@canopy/contracts';
import type { Level, Stated } from './level';

export interface SettingRow extends Stated {
  readonly key: ApprovalSettingKey;
  readonly value: boolean;
}

export type SettingValues = Record<ApprovalSettingKey, boolean>;

/**
 * The default value and the strict value of each approval setting. A level that chooses the strict
 * value locks the setting for all levels below it. Any other value can be overridden below.
 */
const SETTINGS: Record<ApprovalSettingKey, { default: boolean; strict: boolean | null }> = {
  allow_author_approval: { default: false, strict: false },
  allow_committer_approval: { default: true, strict: false },
  allow_overrides_to_approver_list_per_merge_request: { default: true, strict: false },
  retain_approvals_on_push: { default: false, strict: false },
  selective_code_owner_removals: { default: false, strict: null },
  require_reauthentication_to_approve: { default: false, strict: true },
};

function byKey<T>(make: (key: ApprovalSettingKey) => T): Record<ApprovalSettingKey, T> {
  const entries = ApprovalSettingKey.options.map((key) => [key, make(key)]);
  return Object.fromEntries(entries) as Record<ApprovalSettingKey, T>;
}

export function resolveSettings(level: Level, rows: readonly SettingRow[]): ApprovalSettings {
  const reaching = level.reaching(rows);
  return byKey((key) => {
    const stated = reaching.filter((row) => row.key === key);
    const binding = stated.find(({ value }) => value === SETTINGS[key].strict);
    const deciding = binding ?? stated.at(-1);
    const source = deciding ? level.sourceOf(deciding) : null;
    const isInherited = deciding !== undefined && deciding.nodeId !== level.nodeId;
    return {
      value: deciding?.value ?? SETTINGS[key].default,
      locked: isInherited && deciding === binding,
      inherited_from: (isInherited && source?.type) || null,
      source,
    };
  });
}

export function settingValues(level: Level, rows: readonly SettingRow[]): SettingValues {
  const resolved = resolveSettings(level, rows);
  return byKey((key) => resolved[key].value);
}
