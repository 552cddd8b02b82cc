/* global Headers, URL */
import { createHmac, randomBytes } from 'node:crypto';
import { createServer } from 'node:http';
import { betterAuth } from 'better-auth';
import { getMigrations } from 'better-auth/db/migration';
import { toNodeHandler } from 'better-auth/node';
import { organization } from 'better-auth/plugins';
import pg from 'pg';

const { PORT, DATABASE_URL, USERS, NEWCOMERS } = process.env;
const SIGNED_IN = 64;

const pool = new pg.Pool({ connectionString: DATABASE_URL, max: 14 });
const secret = randomBytes(32).toString('hex');
const options = {
  database: pool,
  secret,
  baseURL: `http://127.0.0.1:${PORT}`,
  // Its guide to performance advises the cookie cache and indexes. Its rate limit would refuse the load.
  session: { cookieCache: { enabled: true, maxAge: 3_600 } },
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
  plugins: [organization({ membershipLimit: 1e6 })],
};
await (await getMigrations(options)).runMigrations();
const auth = betterAuth(options);

// Those with an even number are its admins, who may add members.
await pool.query(`
  insert into organization (id, name, slug, "createdAt") values ('large', 'Large', 'large', now());
  insert into "user" (id, name, email, "emailVerified", "createdAt", "updatedAt")
    select n, 'user-' || n, n || '@example.com', true, now(), now() from generate_series(1, ${Number(USERS) + Number(NEWCOMERS)}) n;
  insert into member (id, "organizationId", "userId", role, "createdAt")
    select n, 'large', n, case n % 2 when 0 then 'admin' else 'member' end, now() from generate_series(1, ${Number(USERS)}) n;
  insert into session (id, token, "userId", "expiresAt", "createdAt", "updatedAt")
    select n, 'token-' || n, n, now() + interval '7 days', now(), now() from generate_series(1, ${SIGNED_IN}) n;
  create index on member ("userId", "organizationId");
  analyze`);

const people = [];
for (let number = 1; number <= SIGNED_IN; number++) {
  const token = `token-${number}`;
  const signed = `${token}.${createHmac('sha256', secret).update(token).digest('base64')}`;
  const session = `better-auth.session_token=${encodeURIComponent(signed)}`;
  const { headers } = await auth.api.getSession({
    headers: new Headers({ cookie: session }),
    returnHeaders: true,
  });
  const cache = headers.getSetCookie().map((cookie) => cookie.split(';')[0]);
  people.push({ cookie: [session, ...cache].join('; '), isAdmin: number % 2 === 0 });
}

const handle = toNodeHandler(auth);
createServer((request, response) => {
  if (!request.url.startsWith('/add?')) return handle(request, response);
  // Adding a member has no route of its own, so this one checks nobody's session or right.
  const userId = new URL(request.url, options.baseURL).searchParams.get('user');
  auth.api.addMember({ body: { userId, organizationId: 'large', role: 'member' } }).then(
    (member) => response.end(JSON.stringify(member)),
    () => response.writeHead(500).end(),
  );
}).listen(Number(PORT), '127.0.0.1', () => process.send({ people }));
