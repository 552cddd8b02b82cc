/* The part of the client that needs nothing but `fetch`, and so also runs in a browser. */
export type { components, paths } from './api.generated';
export { CanopyRest, type Resource, type RestOptions, type Subject } from './canopy-rest';
export { CanopyError } from './errors';
