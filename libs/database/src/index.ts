/*
 * A service's access to its own PostgreSQL database: transactions scoped to one organization, the
 * outbox, stored operations and sagas, SQL fragments and pagination. `migrations/` has the schema
 * that all services share, and `relocation/` copies rows for moves and transfers.
 */
export * from './advisory-locks';
export * from './avatars';
export * from './catalogue';
export * from './connection';
export * from './connection-options';
export * from './cross-organization-functions';
export * from './database';
export * from './group-commit';
export * from './health';
export * from './heartbeat';
export * from './migrations/backlog';
export * from './migrations/compatibility';
export * from './migrations/foundation';
export * from './migrations/migrate';
export * from './migrations/read-leases';
export * from './migrations/receipts';
export * from './migrations/residence';
export * from './migrations/schema';
export type { Task } from './operation-runner';
export * from './operations';
export * from './outbox';
export * from './paginate';
export { ConnectionPool, STATEMENT_LIMIT_MS } from './pool';
export * from './purge';
export * from './receipts';
export * from './relocation/changes';
export * from './relocation/logs';
export * from './relocation/state';
export * from './relocation/step-runner';
export * from './relocation/tables';
export * from './relocation/transfer-batches';
export { byId, idsOf, only } from './rows';
export * from './search';
export { sendingOn } from './sessions';
export * from './sql';
export * from './stored-operation';
export * from './transaction';
