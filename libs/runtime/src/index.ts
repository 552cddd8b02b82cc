export * from './configuration';
export * from './first-start';
export * from './html';
export * from './logger';
export * from './loop';
export * from './probes';
export * from './process';
export * from './resolver';
