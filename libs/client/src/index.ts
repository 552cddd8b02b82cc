export type { components, paths } from './api.generated';
export { Canopy, type CanopyOptions } from './canopy';
export type { Resource, Subject } from './canopy-rest';
export { CanopyError, FellBehindError } from './errors';
export type { CanopyEvent, EventName, EventPattern } from './events';
export type { SetAsideEvent, SubscribeOptions, Subscription } from './subscription';
