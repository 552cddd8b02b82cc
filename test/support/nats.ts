import { connect } from 'nats';

export function connectTo(url: string) {
  const { host, username, password } = new URL(url);
  return connect({ servers: host, user: username, pass: password });
}
