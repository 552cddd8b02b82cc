export * from './breaker';
export * from './bus';
export * from './consumer';
export * from './event-stream';
export * from './handles';
export * from './link';
export * from './message';
export * from './server';
