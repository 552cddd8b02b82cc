/*
 * What every Canopy process needs, whatever its job: environment variables, logging, metrics,
 * tracing, shutdown, background loops and a fair queue, and a few helpers for text and DNS.
 */
export * from './configuration';
export * from './fair-queue';
export * from './html';
export * from './logger';
export * from './loop';
export * from './metrics';
export * from './process';
export * from './release';
export * from './resolver';
export * from './sealing';
export * from './searchable';
export * from './telemetry';
export * from './text-files';
export { chosenExporters } from './trace-exporters';
export * from './tracing';
export * from './variables';
