import { existsSync } from 'node:fs';
import ipaddr from 'ipaddr.js';
import { z } from 'zod';

/* The schemas of all environment variables. The configuration reference is generated from them. */

function wholeNumber(min: number, max: number): z.ZodType<number> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

function oneOf<const T extends readonly [string, ...string[]]>(values: T): z.ZodType<T[number]> {
  return z.enum(values, { error: `must be one of ${values.join(', ')}` });
}

const Port = wholeNumber(1, 65_535);

export const PostgresUrl = z.url({
  protocol: /^postgres(ql)?$/,
  error: 'must be a postgres:// URL',
});

const HttpUrl = z
  .url({ protocol: /^https?$/, error: 'must be an http:// or https:// URL' })
  .transform((url) => url.replace(/\/+$/, ''));

const TraceProtocol = oneOf(['http/json', 'http/protobuf', 'grpc']);

const NatsUrl = z.url({ protocol: /^(nats|tls)$/, error: 'must be a nats:// or tls:// URL' });

/** A cell's name. Its number also selects the range from which the cell allocates ids. */
export const CellName = z.string().regex(/^cell-[1-9]\d{0,2}$/, {
  error: 'must name cells as cell-1, cell-2 and so on, up to cell-999',
});

const CellUrls = z
  .string()
  .transform((list) => list.split(',').map((entry) => entry.trim().split(/=(.*)/s, 2)))
  .pipe(z.array(z.tuple([CellName, NatsUrl], { error: 'must look like cell-1=nats://…' })));

const Networks = z
  .string()
  .transform((list) => list.split(',').map((entry) => entry.trim()))
  .refine(
    (entries) =>
      entries.every(
        (entry) => ipaddr.isValid(entry) || (ipaddr.isValidCIDR(entry) && !entry.endsWith('/0')),
      ),
    'must list addresses or ranges, such as 10.0.0.0/8',
  );

const Secret = z.string().regex(/^.{8,128}$/, { error: 'must have 8 to 128 characters' });

export const BusVariables = z.object({
  CANOPY_CLUSTER_NATS_URL: NatsUrl.describe('`nats://user:password@host:port`, or `tls://…`'),
  CANOPY_CELL_NATS_URLS: CellUrls.describe(
    "`cell-1=nats://…,cell-2=nats://…`. A cell's service needs only its own. The first begins with the default organization",
  ),
  CANOPY_NATS_CA_FILE: z
    .string()
    .refine(existsSync, 'must name a file that exists')
    .optional()
    .describe(
      "For `tls://` URLs, the PEM file of the authority that signed the NATS servers' certificates. By default, the public authorities",
    ),
  CANOPY_STREAM_REPLICAS: wholeNumber(1, 5)
    .default(1)
    .describe('On how many NATS nodes a new stream is kept. One that exists is left as it is'),
});

export const ProcessVariables = z.object({
  CANOPY_HOST: z.string().default('127.0.0.1').describe('The IP address to listen on'),
  CANOPY_PROBE_PORT: Port.optional().describe(
    'Serves `/metrics`, `/-/liveness` and `/-/readiness`. Keep it private',
  ),
  CANOPY_LOG_LEVEL: oneOf(['debug', 'info', 'warn', 'error', 'silent'])
    .default('info')
    .describe(
      '`debug`, `info`, `warn`, `error` or `silent`. Logs are JSON lines on standard output',
    ),
  OTEL_EXPORTER_OTLP_ENDPOINT: HttpUrl.optional().describe(
    'Turns traces on, and sends them to this OpenTelemetry collector',
  ),
  OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: HttpUrl.optional().describe(
    'Does the same with a whole URL, to which `/v1/traces` is not added',
  ),
  OTEL_EXPORTER_OTLP_PROTOCOL: TraceProtocol.default('http/json').describe(
    '`http/json`, `http/protobuf` or `grpc`',
  ),
  OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: TraceProtocol.optional().describe(
    'Takes precedence over `OTEL_EXPORTER_OTLP_PROTOCOL`',
  ),
  OTEL_TRACES_EXPORTER: z
    .string()
    .optional()
    .describe('`otlp`, `console`, both with a comma, or `none`. Either exporter turns traces on'),
  OTEL_SERVICE_NAME: z
    .string()
    .optional()
    .describe("The process's name in traces. By default it is `canopy-gateway`, and so on"),
  OTEL_SDK_DISABLED: z.string().optional().describe('`true` turns traces off'),
});

export const GatewayVariables = z.object({
  CANOPY_PORT: Port.default(8080).describe('Serves the API, the console and the probes'),
  CANOPY_READINESS: oneOf(['own', 'all'])
    .default('own')
    .describe(
      "`own`: ready once it reaches the cluster's bus. `all`: once every service is ready, as under `up`",
    ),
  CANOPY_TRUSTED_PROXIES: Networks.optional().describe(
    'The IP addresses or ranges of proxies whose `X-Forwarded-For` is trusted, such as `10.0.0.0/8`',
  ),
  CANOPY_RATE_LIMIT_PER_TOKEN: wholeNumber(0, 1e9)
    .default(120_000)
    .describe('The most requests a minute for each token. 0 turns the limit off'),
  CANOPY_RATE_LIMIT_PER_ADDRESS: wholeNumber(0, 1e9)
    .default(30_000)
    .describe('The most requests a minute from each IP address, for visitors and invalid tokens'),
});

export const LinkVariables = z.object({
  CANOPY_EXTERNAL_URL: HttpUrl.optional().describe(
    "The base of every link that Canopy gives out, which never comes from a request's Host header. By default, loopback",
  ),
});

export const ServiceVariables = z.object({
  CANOPY_DATABASE_POOL_SIZE: wholeNumber(2, 500)
    .default(10)
    .describe('Connections for transactions. Four more serve lookups, and one watches the server'),
  CANOPY_DATABASE_POOLER_MODE: oneOf(['auto', 'session', 'transaction'])
    .default('auto')
    .describe(
      '`auto` detects a [connection pooler](databases.md#connection-poolers), and assumes transaction mode. `session` keeps prepared statements behind a pooler in session mode',
    ),
  CANOPY_SWEEP_INTERVAL_SECONDS: wholeNumber(1, 86_400)
    .default(60)
    .describe('How often expired rows are removed and purges begun'),
});

export const CellVariables = z.object({
  CANOPY_CELL: CellName.describe(
    'The cell that the service belongs to, from `cell-1` to `cell-999`',
  ),
});

export const MailVariables = z.object({
  CANOPY_SMTP_URL: z
    .url({ protocol: /^smtps?$/, error: 'must be an smtp:// or smtps:// URL' })
    .optional()
    .describe('`smtp://user:password@host:port`, or `smtps://…`. See [Mail](mail.md)'),
  CANOPY_MAIL_DIR: z
    .string()
    .optional()
    .describe(
      'With no SMTP server, where `.eml` files go. With neither, mail waits. `up` uses `<data-dir>/mail`',
    ),
  CANOPY_MAIL_FROM: z.string().default('Canopy <canopy@localhost>').describe('The sender of mail'),
});

/** The variables that set up a new installation. They have no effect on an existing one. */
export const FirstStartVariables = z.object({
  CANOPY_OFFERING: oneOf(['saas', 'dedicated', 'self-managed'])
    .default('saas')
    .describe(
      '`self-managed` starts with `can_create_organization` off; `saas` and `dedicated` with it on',
    ),
  CANOPY_ROOT_PASSWORD: Secret.optional().describe(
    'The password of the administrator `root`. By default it is random, and printed once',
  ),
  CANOPY_ROOT_TOKEN: Secret.regex(/^[\x21-\x7e]*$/, {
    error: 'must be printable ASCII with no spaces',
  })
    .optional()
    .describe(
      'The first token of `root`. By default it is random, and printed once. It has the scopes `api` and `sudo`, and lasts 365 days',
    ),
});

export const AuditVariables = z.object({
  CANOPY_AUDIT_KEY: z
    .string()
    .min(32, { error: 'must have at least 32 characters' })
    .describe(
      "Signs the audit log and seals destinations' secrets: 32 characters or more, the same in every cell, and never changed. Give it to `migrate` too. `up` makes one",
    ),
});

export const SecretsVariables = z.object({
  CANOPY_SECRETS_KEY: z
    .string()
    .min(32, { error: 'must have at least 32 characters' })
    .optional()
    .describe(
      "Encrypts TOTP secrets and identity providers' client secrets: 32 characters or more, the same everywhere, and never changed. Without it, authenticator apps, passkeys and OpenID Connect cannot be set up. `up` makes one",
    ),
});

export const DnsVariables = z.object({
  CANOPY_DNS_SERVERS: z
    .string()
    .optional()
    .describe(
      "`address[:port],…`, for verifying domains, and for finding audit destinations and identity providers. By default, the system's",
    ),
});

export const UpVariables = z.object({
  CANOPY_NATS_SERVER: z
    .string()
    .optional()
    .describe('The `nats-server` program to run. By default it is found or fetched'),
});

const Token = z
  .string()
  .trim()
  .regex(/^[\x21-\x7e]+$/, { error: 'must be printable ASCII with no spaces' });

export const ImportVariables = z.object({
  GITLAB_TOKEN: Token.describe(
    'A token for the GitLab instance to import from. The scope `read_api` is enough',
  ),
  CANOPY_TOKEN: Token.describe("A Canopy administrator's token, with the scope `api`"),
});
