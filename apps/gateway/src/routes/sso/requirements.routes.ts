import { Bus } from '@canopy/bus';
import {
  bypassSso,
  cellOf,
  findDomainHolder,
  listSignInOptions,
  Timestamp,
} from '@canopy/contracts';
import { domainOf, emailProblem, settingValue } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { proofOf, ProofParams } from '../../authentication/proof';
import { shortfallAt } from '../../scoping/requirements';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type RequestScope } from '../../scoping/scope';
import { Text } from '../../wire/fields';
import { Params } from '../../wire/parameters';
import { SignInOption, signInOptions } from './sso.entities';

const EmailParams = z.object({ email: Text });
const BypassParams = ProofParams.extend({
  reason: Text.describe('The audit log and the mail to all Owners give this reason'),
});

const Requirements = z
  .object({
    require_sso: z.boolean(),
    require_two_factor_authentication: z.boolean(),
    sso_needed: z
      .boolean()
      .describe('True if the caller is kept out until they sign in through a provider'),
    two_factor_due_at: Timestamp.nullable().describe(
      'When the caller is kept out unless they set up two-factor authentication',
    ),
    can_bypass_sso: z.boolean(),
    connections: z.array(SignInOption),
  })
  .meta({ id: 'SignInRequirements' });

const Bypass = z.object({ expires_at: Timestamp });

@Controller()
export class SignInRequirementsRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('POST auth/sso_options', {
    summary:
      'List the identity providers for an email address. Only its domain counts, so this reveals no account',
    requires: { instance: 'sign_in' },
    anonymous: true,
    ignoresCookie: true,
    status: 200,
    returns: z.array(SignInOption),
  })
  async options(
    @Scoped() scope: RequestScope,
    @Params(EmailParams) { email }: z.infer<typeof EmailParams>,
  ): Promise<SignInOption[]> {
    if (emailProblem(email.trim())) return [];
    const domain = domainOf(email.trim());
    const place = await this.bus.ask(findDomainHolder, scope, { domain });
    if (!place) return [];
    const there = { ...scope, ...place };
    return signInOptions(there, await this.bus.ask(listSignInOptions, there, { domain }));
  }

  @Route('GET organizations/:id/sign_in_requirements', {
    summary: 'Read how the organization wants its Users to sign in, and what the caller lacks',
    requires: { organization: 'read_organization_user' },
    despiteRequirements: true,
    returns: Requirements,
  })
  async read(@Scoped() scope: LevelScope): Promise<z.infer<typeof Requirements>> {
    const { facts } = scope;
    const [shortfall, options] = await Promise.all([
      shortfallAt(this.bus, scope, { cell: cellOf(scope), facts }),
      this.bus.ask(listSignInOptions, scope, { domain: null }),
    ]);
    return {
      require_sso: settingValue(facts.settings, 'require_sso'),
      require_two_factor_authentication: settingValue(
        facts.settings,
        'require_two_factor_authentication',
      ),
      sso_needed: shortfall.sso,
      two_factor_due_at: shortfall.twoFactorDueAt,
      can_bypass_sso: shortfall.sso && facts.role === 'owner',
      connections: signInOptions(scope, options),
    };
  }

  @Route('POST organizations/:id/sso_bypass', {
    summary:
      "Let an Owner's session in for an hour despite `require_sso`, as when the provider is down",
    requires: { organization: 'admin_organization' },
    despiteRequirements: true,
    returns: Bypass,
  })
  async bypass(
    @Scoped() scope: LevelScope,
    @Params(BypassParams) params: z.infer<typeof BypassParams>,
  ): Promise<z.infer<typeof Bypass>> {
    const { expiresAt } = await this.bus.ask(bypassSso, scope, {
      proof: proofOf(scope, params),
      reason: params.reason,
    });
    return { expires_at: expiresAt };
  }
}
