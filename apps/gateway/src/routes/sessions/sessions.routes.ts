import { Bus } from '@canopy/bus';
import { digestOf, signIn, signOut, unauthenticated } from '@canopy/contracts';
import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import {
  assertSameOrigin,
  csrfToken,
  sessionCookie,
  sessionSecret,
} from '../../authentication/session-cookie';
import { basicUser, BasicUser } from '../../entities/basic-user';
import { Route } from '../../scoping/route';
import { callerOf, Scoped, type RequestScope } from '../../scoping/scope';
import { Flag, Text } from '../../wire/fields';
import { Params } from '../../wire/parameters';

const SignInParams = z.object({
  login: Text.describe('A username, or a confirmed email address'),
  password: Text,
});
const SignOutParams = z.object({
  everywhere: Flag.describe("Ends all the account's sessions. This works with a token too"),
});

const Session = z.object({
  user: BasicUser,
  organization_required: z.boolean(),
  csrf_token: z
    .string()
    .describe('Send this token in the header X-CSRF-Token with every request that is not a GET'),
});
type Session = z.infer<typeof Session>;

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
    requires: { instance: 'sign_in' },
    anonymous: true,
    ignoresCookie: true,
    returns: Session,
  })
  async create(
    @Scoped() scope: RequestScope,
    @Params(SignInParams) params: z.infer<typeof SignInParams>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Session> {
    assertSameOrigin(scope.headers, scope.baseUrl);
    const { secret, userId } = await this.bus.ask(signIn, scope, params);
    reply.header('set-cookie', sessionCookie(secret, scope.baseUrl));
    return this.present(scope, userId, secret);
  }

  @Route('GET session', {
    summary: "Read the browser's session",
    requires: { instance: 'read_own_account' },
    returns: Session,
  })
  read(@Scoped() scope: RequestScope): Promise<Session> {
    return this.present(scope, callerOf(scope).actor.id, ownSecret(scope));
  }

  @Route('DELETE session', {
    summary: 'Sign out of this session, or of all sessions',
    requires: { instance: 'admin_own_account' },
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

  private async present(scope: RequestScope, userId: number, secret: string): Promise<Session> {
    const account = await this.accounts.get(scope, userId);
    return {
      user: basicUser(scope, account),
      organization_required: account.needsOrganization,
      csrf_token: csrfToken(secret),
    };
  }
}
