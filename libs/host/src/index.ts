/*
 * Assembles the process of one service. `host` connects to NATS and PostgreSQL, serves the
 * service's handlers, and runs the outbox relay and other background work. It also adds the
 * readiness handler, and for a cell's service the handlers that move an organization. The
 * library also has the guard on the services' requests to outside URLs.
 */
export { Background } from './background';
export { host } from './host';
export * from './outbound';
export { Readiness } from './readiness';
export * from './relocation';
