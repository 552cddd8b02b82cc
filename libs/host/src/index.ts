export { Background } from './background';
export { host } from './host';
export { Readiness } from './readiness';
export * from './relocation';
