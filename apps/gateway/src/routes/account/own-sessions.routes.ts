import { Bus } from '@canopy/bus';
import { Id, listSessions, revokeSession, Timestamp, type Session } from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import Bowser from 'bowser';
import { z } from 'zod';
import { sessionDigestOf } from '../../authentication/proof';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { byOffset, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';

const requires = { instance: 'admin_own_account' } as const;

const SessionParam = z.object({ session_id: Id });

const OwnSession = z
  .object({
    id: Id,
    current: z.boolean().describe('True for the session that made this request'),
    device: z.string().nullable().describe('The browser and the operating system, in words'),
    user_agent: z.string().nullable(),
    ip_address: z.string().nullable().describe('The IP address from which the session began'),
    organization_id: Id.nullable().describe(
      'The only organization that the session reaches, if its provider began the session',
    ),
    created_at: Timestamp,
    last_used_at: Timestamp.describe('Accurate to ten minutes'),
    expires_at: Timestamp,
  })
  .meta({ id: 'OwnSession' });
type OwnSession = z.infer<typeof OwnSession>;

function deviceOf(userAgent: string | null): string | null {
  if (!userAgent) return null;
  const { browser, os } = Bowser.parse(userAgent);
  return [browser.name, os.name].filter(Boolean).join(' on ') || null;
}

function ownSession(session: Session): OwnSession {
  return {
    id: session.id,
    current: session.current,
    device: deviceOf(session.userAgent),
    user_agent: session.userAgent,
    ip_address: session.ip,
    organization_id: session.organizationId,
    created_at: session.createdAt,
    last_used_at: session.lastUsedAt,
    expires_at: session.expiresAt,
  };
}

@Controller()
export class OwnSessionsRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET user/sessions', {
    summary: "List one's sessions, newest first",
    requires,
    returns: [OwnSession],
  })
  async list(
    @Scoped() scope: RequestScope,
    @Params(PageParams) params: PageParams,
  ): Promise<Listing<OwnSession>> {
    const page = byOffset(params);
    return Listing.of(
      page,
      await this.bus.ask(listSessions, scope, { digest: sessionDigestOf(scope), page }),
      ownSession,
    );
  }

  @Route('DELETE user/sessions/:session_id', { summary: "End one of one's sessions", requires })
  async revoke(
    @Scoped() scope: RequestScope,
    @Params(SessionParam) { session_id }: z.infer<typeof SessionParam>,
  ): Promise<void> {
    await this.bus.ask(revokeSession, scope, { id: session_id });
  }
}
