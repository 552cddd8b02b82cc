import { isOlder, RELEASE } from '@canopy/runtime';

/*
 * A release runs on the schema of later releases, so that a replica can restart during a rollout,
 * and a rollout can be undone. The exception is a migration that removes or changes something which
 * an earlier release uses. Its name ends with the oldest release that can run after it, as in
 * `020-drop-take-outbox-needs-0.2.0`.
 */

/** Returns the oldest release that can run after a migration, if its name states one. */
export function releaseNeededBy(migration: string): string | undefined {
  return /-needs-(\d+\.\d+\.\d+)$/.exec(migration)?.[1];
}

/** Returns those of a database's migrations that this release cannot run after. */
export function incompatibleAmong(applied: readonly string[]): string[] {
  return applied.filter((name) => isOlder(RELEASE, releaseNeededBy(name) ?? ''));
}
