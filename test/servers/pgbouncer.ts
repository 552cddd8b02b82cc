import { writeFileSync } from 'node:fs';
import { freePort } from '../support/stack';
import { Child } from './child';
import type { PostgresServer } from './postgres';
import { findProgram, unprivileged } from './programs';

/** Starts PgBouncer before a server, with its default settings apart from the mode and the sizes. */
export async function startPgBouncer(
  server: PostgresServer,
  mode: 'session' | 'transaction',
  passwords: Record<string, string>,
) {
  const port = await freePort();
  const [settings, users, log] = ['ini', 'users', 'log'].map(
    (end) => `${server.data}-bouncer.${end}`,
  );
  const lines = Object.entries(passwords).map(([user, password]) => `"${user}" "${password}"\n`);
  writeFileSync(users, lines.join(''));
  writeFileSync(
    settings,
    `[databases]
* = host=127.0.0.1 port=${server.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = ${users}
pool_mode = ${mode}
; Each transaction then gets another session than the one before.
server_round_robin = 1
max_client_conn = 200
`,
  );
  return {
    port,
    child: new Child(log, unprivileged(findProgram('pgbouncer'), settings)).start(),
  };
}
