import { Bus } from '@canopy/bus';
import {
  addPasskey,
  Attributes,
  beginPasskey,
  beginTotp,
  confirmTotp,
  Id,
  listPasskeys,
  readTwoFactor,
  removePasskey,
  removeTotp,
  renewRecoveryCodes,
  resetTwoFactor,
  Timestamp,
  type Passkey,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { proofOf, ProofParams, relyingPartyOf, sessionDigestOf } from '../../authentication/proof';
import { UserParam } from '../../entities/user-params';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { Text } from '../../wire/fields';
import { Params } from '../../wire/parameters';

const requires = { instance: 'admin_own_account' } as const;

const CodeParams = z.object({
  code: Text.describe('The code that the authenticator app shows now'),
});
const NewPasskeyParams = z.object({
  name: Text,
  credential: Attributes.describe('The result of `navigator.credentials.create`, as JSON'),
});
const OnePasskeyParams = ProofParams.extend({ passkey_id: Id });

const TwoFactor = z.object({
  enabled: z.boolean(),
  totp_enabled: z.boolean(),
  recovery_codes_left: z.int(),
});
const NewTotp = z.object({ secret: z.string(), otpauth_url: z.string() });
const RecoveryCodes = z.object({
  recovery_codes: z
    .array(z.string())
    .describe('Each code works once. Canopy does not show them again'),
});
type RecoveryCodes = z.infer<typeof RecoveryCodes>;

const PasskeyEntity = z
  .object({ id: Id, name: z.string(), created_at: Timestamp, last_used_at: Timestamp.nullable() })
  .meta({ id: 'Passkey' });
type PasskeyEntity = z.infer<typeof PasskeyEntity>;

const NewPasskey = PasskeyEntity.extend({
  recovery_codes: z
    .array(z.string())
    .nullable()
    .describe("Present with the account's first second factor"),
});

function passkeyEntity({ id, name, createdAt, lastUsedAt }: Passkey): PasskeyEntity {
  return { id, name, created_at: createdAt, last_used_at: lastUsedAt };
}

@Controller()
export class TwoFactorRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET user/two_factor', {
    summary: "Read the state of one's two-factor authentication",
    requires,
    returns: TwoFactor,
  })
  async read(@Scoped() scope: RequestScope): Promise<z.infer<typeof TwoFactor>> {
    const { enabled, totp, recoveryCodesLeft } = await this.bus.ask(readTwoFactor, scope, null);
    return { enabled, totp_enabled: totp, recovery_codes_left: recoveryCodesLeft };
  }

  @Route('POST user/two_factor/totp', {
    summary: 'Get a secret for an authenticator app. It takes effect once a code has confirmed it',
    requires,
    returns: NewTotp,
  })
  async beginTotp(
    @Scoped() scope: RequestScope,
    @Params(ProofParams) params: ProofParams,
  ): Promise<z.infer<typeof NewTotp>> {
    const { secret, url } = await this.bus.ask(beginTotp, scope, {
      proof: proofOf(scope, params),
      hostname: scope.hostname,
    });
    return { secret, otpauth_url: url };
  }

  @Route('POST user/two_factor/totp/confirm', {
    summary: 'Confirm an authenticator app. A first second factor ends all other sessions',
    requires,
    returns: RecoveryCodes,
  })
  async confirmTotp(
    @Scoped() scope: RequestScope,
    @Params(CodeParams) { code }: z.infer<typeof CodeParams>,
  ): Promise<RecoveryCodes> {
    return {
      recovery_codes: await this.bus.ask(confirmTotp, scope, {
        code,
        sessionDigest: sessionDigestOf(scope),
      }),
    };
  }

  @Route('DELETE user/two_factor/totp', { summary: "Remove one's authenticator app", requires })
  async removeTotp(
    @Scoped() scope: RequestScope,
    @Params(ProofParams) params: ProofParams,
  ): Promise<void> {
    await this.bus.ask(removeTotp, scope, { proof: proofOf(scope, params) });
  }

  @Route('POST user/two_factor/recovery_codes', {
    summary: "Replace one's recovery codes",
    requires,
    returns: RecoveryCodes,
  })
  async renewCodes(
    @Scoped() scope: RequestScope,
    @Params(ProofParams) params: ProofParams,
  ): Promise<RecoveryCodes> {
    return {
      recovery_codes: await this.bus.ask(renewRecoveryCodes, scope, {
        proof: proofOf(scope, params),
      }),
    };
  }

  @Route('GET user/passkeys', {
    summary: "List all of one's passkeys",
    requires,
    returns: z.array(PasskeyEntity),
  })
  async passkeys(@Scoped() scope: RequestScope): Promise<PasskeyEntity[]> {
    return (await this.bus.ask(listPasskeys, scope, null)).map(passkeyEntity);
  }

  @Route('POST user/passkeys/options', {
    summary:
      'Get the options for `navigator.credentials.create`, with a challenge that lasts five minutes',
    requires,
    status: 200,
    returns: Attributes,
  })
  passkeyOptions(
    @Scoped() scope: RequestScope,
    @Params(ProofParams) params: ProofParams,
  ): Promise<Attributes> {
    return this.bus.ask(beginPasskey, scope, {
      proof: proofOf(scope, params),
      party: relyingPartyOf(scope),
    });
  }

  @Route('POST user/passkeys', {
    summary: 'Add a passkey. A first second factor ends all other sessions',
    requires,
    returns: NewPasskey,
  })
  async addPasskey(
    @Scoped() scope: RequestScope,
    @Params(NewPasskeyParams) params: z.infer<typeof NewPasskeyParams>,
  ): Promise<z.infer<typeof NewPasskey>> {
    const input = {
      ...params,
      party: relyingPartyOf(scope),
      sessionDigest: sessionDigestOf(scope),
    };
    const added = await this.bus.ask(addPasskey, scope, input);
    return { ...passkeyEntity(added), recovery_codes: added.recoveryCodes };
  }

  @Route('DELETE user/passkeys/:passkey_id', { summary: "Remove one of one's passkeys", requires })
  async removePasskey(
    @Scoped() scope: RequestScope,
    @Params(OnePasskeyParams) params: z.infer<typeof OnePasskeyParams>,
  ): Promise<void> {
    await this.bus.ask(removePasskey, scope, {
      id: params.passkey_id,
      proof: proofOf(scope, params),
    });
  }

  @Route('PATCH users/:user_id/disable_two_factor', {
    summary: "Remove all of an account's second factors. Its holder is told",
    requires: { instance: 'admin_users' },
  })
  async reset(
    @Scoped() scope: RequestScope,
    @Params(UserParam) { user_id }: UserParam,
  ): Promise<void> {
    await this.bus.ask(resetTwoFactor, scope, { id: user_id, managed: false });
  }
}
