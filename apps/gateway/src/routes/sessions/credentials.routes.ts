import { Bus } from '@canopy/bus';
import {
  changeEmail,
  changePassword,
  confirmEmail,
  digestOf,
  requestPasswordReset,
  resetPassword,
  signUp,
  type Answer,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { proofOf, ProofParams } from '../../authentication/proof';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { OmittableText, Text } from '../../wire/fields';
import { Params } from '../../wire/parameters';

const OPEN = { requires: { instance: 'sign_in' }, anonymous: true, ignoresCookie: true } as const;

const Notice = z.object({ message: z.string() });
type Notice = z.infer<typeof Notice>;

/**
 * Routes that send an email return the same response whether or not the email address has an
 * account, so that nobody can use them to discover accounts.
 */
const MAILED = { status: 202, returns: Notice } as const;
const CHECK_YOUR_MAIL: Notice = {
  message: 'If the address can be used, a message is on its way to it',
};

const Secret = Text.describe('The token from the link in the email');
const SignUpParams = z.object({ username: Text, name: Text, email: Text, password: Text });
const ConfirmParams = z.object({
  token: Secret,
  password: OmittableText.describe(
    "The account's password. The holder may leave it out while signed in, unless someone else proposed the email address",
  ),
});
const EmailParams = z.object({ email: Text });
const ResetParams = z.object({ token: Secret, password: Text });
const PasswordParams = ProofParams.extend({ current_password: Text, password: Text });
const NewEmailParams = ProofParams.extend({ email: Text });

@Controller()
export class CredentialsRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('POST auth/sign_up', {
    summary: 'Ask for an account. It is created once the mailed link is followed',
    ...OPEN,
    ...MAILED,
  })
  async signUp(
    @Scoped() scope: RequestScope,
    @Params(SignUpParams) params: z.infer<typeof SignUpParams>,
  ): Promise<Notice> {
    await this.bus.ask(signUp, scope, params);
    return CHECK_YOUR_MAIL;
  }

  @Route('POST auth/confirm', {
    summary: 'Confirm an email address, or finish signing up',
    requires: OPEN.requires,
    anonymous: true,
    status: 200,
    returns: confirmEmail.output,
  })
  confirm(
    @Scoped() scope: RequestScope,
    @Params(ConfirmParams) { token, password }: z.infer<typeof ConfirmParams>,
  ): Answer<typeof confirmEmail> {
    return this.bus.ask(confirmEmail, scope, { digest: digestOf(token), password });
  }

  @Route('POST auth/forgot_password', {
    summary: 'Ask for a link with which to choose a new password',
    ...OPEN,
    ...MAILED,
  })
  async forgot(
    @Scoped() scope: RequestScope,
    @Params(EmailParams) params: z.infer<typeof EmailParams>,
  ): Promise<Notice> {
    await this.bus.ask(requestPasswordReset, scope, params);
    return CHECK_YOUR_MAIL;
  }

  @Route('POST auth/reset_password', {
    summary: 'Choose a new password, which ends every session',
    ...OPEN,
  })
  async reset(
    @Scoped() scope: RequestScope,
    @Params(ResetParams) { token, password }: z.infer<typeof ResetParams>,
  ): Promise<void> {
    await this.bus.ask(resetPassword, scope, { digest: digestOf(token), password });
  }

  @Route('PUT user/password', {
    summary: "Change one's password, which ends every session",
    requires: { instance: 'admin_own_account' },
  })
  async changePassword(
    @Scoped() scope: RequestScope,
    @Params(PasswordParams) params: z.infer<typeof PasswordParams>,
  ): Promise<void> {
    await this.bus.ask(changePassword, scope, {
      currentPassword: params.current_password,
      ...proofOf(scope, params),
    });
  }

  @Route('PUT user/email', {
    summary: "Change one's email address, or ask again for the link that confirms it",
    requires: { instance: 'admin_own_account' },
    ...MAILED,
  })
  async changeEmail(
    @Scoped() scope: RequestScope,
    @Params(NewEmailParams) params: z.infer<typeof NewEmailParams>,
  ): Promise<Notice> {
    await this.bus.ask(changeEmail, scope, { email: params.email, ...proofOf(scope, params) });
    return CHECK_YOUR_MAIL;
  }
}
