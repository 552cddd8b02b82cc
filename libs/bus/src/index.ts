/*
 * How Canopy's processes talk over NATS: typed calls with deadlines and circuit breakers (`Bus`
 * sends them and `BusServer` serves them), the JetStream event stream, audit checkpoints, and an
 * object store for large uploads. Services reach NATS only through this library.
 */
export * from './breaker';
export * from './bus';
export * from './checkpoints';
export * from './consumer';
export * from './handles';
export * from './link';
export * from './message';
export * from './publish';
export * from './rollout';
export * from './server';
export * from './streams';
export * from './uploads';
