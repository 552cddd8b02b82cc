export type { components, paths } from './api.generated';
export { Canopy, type CanopyOptions, type Resource, type Subject } from './canopy';
export { CanopyError, FellBehindError } from './errors';
export type { CanopyEvent, EventName, EventPattern } from './events';
export type { SetAsideEvent, SubscribeOptions, Subscription } from './subscription';
