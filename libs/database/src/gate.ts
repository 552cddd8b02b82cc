/*
 * Every scoped transaction passes one gate in its database. A backup closes the gates of all databases
 * for a moment, which gives it one state of them all.
 */

const GATE = '3, 0';

export const PASS_GATE = `pg_advisory_xact_lock_shared(${GATE})`;

/** Waits for the transactions under way, and holds new ones back. */
export const CLOSE_GATE = `pg_advisory_lock(${GATE})`;

export const OPEN_GATE = `pg_advisory_unlock(${GATE})`;
