/*
 * The client that other services install as `canopy-orgs/client`: typed REST calls, batched
 * permission checks, and durable subscriptions to the events of every cell. Its published types
 * must not refer to any other library of this repository.
 */
export type { components, paths } from './api.generated';
export { Canopy, type CanopyOptions } from './canopy';
export type { Resource, Subject } from './canopy-rest';
export { CanopyError, FellBehindError } from './errors';
export type { CanopyEvent, EventName, EventPattern } from './events';
export type { SetAsideEvent, SubscribeOptions, Subscription } from './subscription';
