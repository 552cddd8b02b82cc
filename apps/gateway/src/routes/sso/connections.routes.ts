import { Bus } from '@canopy/bus';
import {
  createSsoConnection,
  createSsoTest,
  DirectoryFailure,
  Id,
  invalid,
  listDirectoryFailures,
  listGroupLinks,
  listSsoConnections,
  notFound,
  readSsoTest,
  removeSsoConnection,
  Timestamp,
  updateSsoConnection,
} from '@canopy/contracts';
import { settingValue } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { Text } from '../../wire/fields';
import { byOffset, FIRST_ROW, Listing, MAX_PER_PAGE, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { changesOf, ConnectionParam, CreateParams, UpdateParams } from './connections.params';
import { Connection, connectionEntity, signInUrl, testResult, TestResult } from './sso.entities';

const requires = { organization: 'admin_organization' } as const;

const TestParams = ConnectionParam.extend({ test_id: Text });
const NewTest = z.object({
  id: z.string(),
  url: z.string().describe('Open this in a browser within an hour. It works once'),
});

const FailureParams = PageParams.extend({ kind: DirectoryFailure.shape.kind.optional() });
const Failure = z
  .object({
    id: Id,
    kind: DirectoryFailure.shape.kind,
    source: z.string().describe('The name of the connection, or the SCIM request'),
    subject: z.string().nullable(),
    cause: z.string(),
    ip_address: z.string().nullable(),
    created_at: Timestamp,
  })
  .meta({ id: 'DirectoryFailure' });

const isRequired = ({ facts }: LevelScope): boolean => settingValue(facts.settings, 'require_sso');

@Controller()
export class SsoConnectionsRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET organizations/:id/sso_connections', {
    summary: "List the organization's connections to identity providers",
    requires,
    returns: [Connection],
  })
  async list(
    @Scoped() scope: LevelScope,
    @Params(PageParams) params: PageParams,
  ): Promise<Listing<Connection>> {
    const page = byOffset(params);
    const found = await this.bus.ask(listSsoConnections, scope, { page });
    return Listing.of(page, found, (connection) => connectionEntity(scope, connection));
  }

  @Route('POST organizations/:id/sso_connections', {
    summary: 'Connect an OpenID Connect or SAML provider',
    requires,
    returns: Connection,
  })
  async create(
    @Scoped() scope: LevelScope,
    @Params(CreateParams) params: z.infer<typeof CreateParams>,
  ): Promise<Connection> {
    const input = { ...changesOf(params), name: params.name, protocol: params.protocol };
    return connectionEntity(scope, await this.bus.ask(createSsoConnection, scope, input));
  }

  @Route('GET organizations/:id/sso_connections/:connection_id', {
    summary: 'Read a connection',
    requires,
    returns: Connection,
  })
  async read(
    @Scoped() scope: LevelScope,
    @Params(ConnectionParam) { connection_id }: ConnectionParam,
  ): Promise<Connection> {
    const [found] = (
      await this.bus.ask(listSsoConnections, scope, { only: connection_id, page: FIRST_ROW })
    ).items;
    if (!found) throw notFound('SSO Connection');
    return connectionEntity(scope, found);
  }

  @Route('PUT organizations/:id/sso_connections/:connection_id', {
    summary: 'Edit a connection. Disabling it ends the sessions and tokens that came through it',
    requires,
    returns: Connection,
  })
  async update(
    @Scoped() scope: LevelScope,
    @Params(UpdateParams) params: z.infer<typeof UpdateParams>,
  ): Promise<Connection> {
    if (params.protocol && params.protocol !== (await this.read(scope, params)).protocol)
      throw invalid('protocol', 'cannot be changed');
    const input = {
      id: params.connection_id,
      changes: changesOf(params),
      isRequired: isRequired(scope),
    };
    return connectionEntity(scope, await this.bus.ask(updateSsoConnection, scope, input));
  }

  @Route('DELETE organizations/:id/sso_connections/:connection_id', {
    summary:
      'Remove a connection, with its identities and the sessions, tokens and roles that came through it',
    requires,
  })
  async remove(
    @Scoped() scope: LevelScope,
    @Params(ConnectionParam) { connection_id }: ConnectionParam,
  ): Promise<void> {
    await this.bus.ask(removeSsoConnection, scope, {
      id: connection_id,
      isRequired: isRequired(scope),
    });
  }

  @Route('POST organizations/:id/sso_connections/:connection_id/tests', {
    summary: 'Prepare a test sign-in, which records what the provider sends and signs nobody in',
    requires,
    returns: NewTest,
  })
  async createTest(
    @Scoped() scope: LevelScope,
    @Params(ConnectionParam) { connection_id }: ConnectionParam,
  ): Promise<z.infer<typeof NewTest>> {
    const { id, handle } = await this.bus.ask(createSsoTest, scope, {
      connectionId: connection_id,
    });
    return { id, url: `${signInUrl(scope, handle)}?test=${id}` };
  }

  @Route('GET organizations/:id/sso_connections/:connection_id/tests/:test_id', {
    summary: 'Read what a test sign-in received, and how Canopy understood it',
    requires,
    returns: TestResult,
  })
  async readTest(
    @Scoped() scope: LevelScope,
    @Params(TestParams) params: z.infer<typeof TestParams>,
  ): Promise<TestResult> {
    if (!z.uuid().safeParse(params.test_id).success) throw notFound('Test');
    const test = await this.bus.ask(readSsoTest, scope, {
      connectionId: params.connection_id,
      id: params.test_id,
    });
    const filter = { nodeId: null, names: test.claims?.groups ?? [], page: { size: MAX_PER_PAGE } };
    return testResult(test, (await this.bus.ask(listGroupLinks, scope, filter)).items);
  }

  @Route('GET organizations/:id/directory_failures', {
    summary: 'List the recent failures of sign-ins, SCIM requests and group links, newest first',
    requires,
    returns: [Failure],
  })
  async failures(
    @Scoped() scope: LevelScope,
    @Params(FailureParams) params: z.infer<typeof FailureParams>,
  ): Promise<Listing<z.infer<typeof Failure>>> {
    const page = byOffset(params);
    const found = await this.bus.ask(listDirectoryFailures, scope, { kind: params.kind, page });
    return Listing.of(page, found, ({ ip, createdAt, ...failure }) => ({
      ...failure,
      ip_address: ip,
      created_at: createdAt,
    }));
  }
}
