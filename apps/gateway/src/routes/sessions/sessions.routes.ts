import { Bus } from '@canopy/bus';
import {
  Attributes,
  beginPasskeySignIn,
  digestOf,
  hasCode,
  Id,
  signIn,
  signInWithPasskey,
  signOut,
  unauthenticated,
  type NewSession,
} from '@canopy/contracts';
import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { relyingPartyOf, userAgentOf } from '../../authentication/proof';
import {
  assertSameOrigin,
  csrfToken,
  sessionCookie,
  sessionSecret,
} from '../../authentication/session-cookie';
import { basicUser, BasicUser } from '../../entities/basic-user';
import { Route } from '../../scoping/route';
import { callerOf, Scoped, type RequestScope } from '../../scoping/scope';
import { RefusalWithFields } from '../../wire/errors';
import { Flag, OmittableText, Text } from '../../wire/fields';
import { Params } from '../../wire/parameters';

const SignInParams = z.object({
  login: Text.describe('A username, or a confirmed email address'),
  password: Text,
  otp: OmittableText.describe(
    'A TOTP code or a recovery code, for an account that has two-factor authentication',
  ),
});
const PasskeyParams = z.object({
  credential: Attributes.describe('The result of `navigator.credentials.get`, as JSON'),
});
const SignOutParams = z.object({
  everywhere: Flag.describe("Ends all the account's sessions. This works with a token too"),
});

const Session = z.object({
  user: BasicUser,
  organization_required: z.boolean(),
  organization_id: Id.nullable().describe(
    'The only organization that the session reaches, if its provider began the session',
  ),
  csrf_token: z
    .string()
    .describe('Send this token in the header X-CSRF-Token with every request that is not a GET'),
});
type Session = z.infer<typeof Session>;

const OPEN = { requires: { instance: 'sign_in' }, anonymous: true, ignoresCookie: true } as const;

/** Returns the secret of the caller's session. Throws 401 if the caller uses a token instead. */
function ownSecret(scope: RequestScope): string {
  const secret = callerOf(scope).token.id === null && sessionSecret(scope.headers);
  if (!secret) throw unauthenticated();
  return secret;
}

@Controller()
export class SessionsRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly accounts: Accounts,
  ) {}

  @Route('POST session', {
    summary: 'Sign a browser in',
    ...OPEN,
    returns: Session,
  })
  async create(
    @Scoped() scope: RequestScope,
    @Params(SignInParams) params: z.infer<typeof SignInParams>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Session> {
    assertSameOrigin(scope.headers, scope.baseUrl);
    const session = await this.bus
      .ask(signIn, scope, { ...params, userAgent: userAgentOf(scope) })
      .catch((error: unknown) => {
        throw hasCode(error, 'two_factor_required')
          ? new RefusalWithFields(error.code, error.message, {}, 401)
          : error;
      });
    return this.begun(scope, session, reply);
  }

  @Route('POST session/passkey_options', {
    summary:
      'Get the options for `navigator.credentials.get`, with a challenge that lasts five minutes',
    ...OPEN,
    status: 200,
    returns: Attributes,
  })
  passkeyOptions(@Scoped() scope: RequestScope): Promise<Attributes> {
    return this.bus.ask(beginPasskeySignIn, scope, { party: relyingPartyOf(scope) });
  }

  @Route('POST session/passkey', {
    summary: 'Sign a browser in with a passkey, which needs no login, password or code',
    ...OPEN,
    returns: Session,
  })
  async createWithPasskey(
    @Scoped() scope: RequestScope,
    @Params(PasskeyParams) { credential }: z.infer<typeof PasskeyParams>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Session> {
    assertSameOrigin(scope.headers, scope.baseUrl);
    const input = { credential, party: relyingPartyOf(scope), userAgent: userAgentOf(scope) };
    return this.begun(scope, await this.bus.ask(signInWithPasskey, scope, input), reply);
  }

  @Route('GET session', {
    summary: "Read the browser's session",
    requires: { instance: 'read_own_account' },
    returns: Session,
  })
  read(@Scoped() scope: RequestScope): Promise<Session> {
    const { actor, token } = callerOf(scope);
    return this.present(
      scope,
      { userId: actor.id, secret: ownSecret(scope) },
      token.organizationId,
    );
  }

  @Route('DELETE session', {
    summary: 'Sign out of this session, or of all sessions',
    requires: { instance: 'sign_out' },
  })
  async end(
    @Scoped() scope: RequestScope,
    @Params(SignOutParams) { everywhere }: z.infer<typeof SignOutParams>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    await this.bus.ask(signOut, scope, {
      digest: everywhere ? undefined : digestOf(ownSecret(scope)),
    });
    reply.header('set-cookie', sessionCookie(null, scope.baseUrl));
  }

  private begun(scope: RequestScope, session: NewSession, reply: FastifyReply): Promise<Session> {
    reply.header('set-cookie', sessionCookie(session.secret, scope.baseUrl));
    return this.present(scope, session, null);
  }

  private async present(
    scope: RequestScope,
    { userId, secret }: NewSession,
    organizationId: number | null,
  ): Promise<Session> {
    const account = await this.accounts.get(scope, userId);
    return {
      user: basicUser(scope, account),
      organization_required: account.needsOrganization,
      organization_id: organizationId,
      csrf_token: csrfToken(secret),
    };
  }
}
