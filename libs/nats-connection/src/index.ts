/*
 * Opens the NATS connections of the services' bus and of the client's subscriber.
 *
 * When a server accepts a connection and then says nothing, nats 2 times out but leaves the socket
 * open. If that server wakes up, each abandoned socket ends, and nats mistakes that for the loss of
 * the live connection and reconnects. The process is then connected several times over, and
 * receives calls on connections that it no longer uses.
 *
 * nats has no option for this, so this library subclasses two of its internal classes. It changes
 * no prototype and no module-wide state, so other connections in the process are not affected.
 * After an upgrade of nats, compare the overrides with the methods that they replace.
 */
export { connect } from './connect';
