import { Bus } from '@canopy/bus';
import { deleteOwnAccount, updateOwnAccount } from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { proofOf, ProofParams } from '../../authentication/proof';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { OmittableText } from '../../wire/fields';
import { Params } from '../../wire/parameters';
import { user, User } from './users.entities';

const requires = { instance: 'admin_own_account' } as const;

const UpdateParams = z
  .object({
    name: OmittableText,
    username: OmittableText,
    password: OmittableText.describe("The account's present password, which a new username needs"),
    otp: ProofParams.shape.otp,
  })
  .refine(
    ({ name, username }) => name !== undefined || username !== undefined,
    'name, username are missing, at least one parameter must be provided',
  );

@Controller()
export class OwnAccountRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('PUT user', { summary: "Change one's name or username", requires, returns: User })
  async update(
    @Scoped() scope: RequestScope,
    @Params(UpdateParams) { password, otp, ...changes }: z.infer<typeof UpdateParams>,
  ): Promise<User> {
    const proof = password === undefined ? undefined : proofOf(scope, { password, otp });
    return user(scope, await this.bus.ask(updateOwnAccount, scope, { ...changes, proof }));
  }

  @Route('DELETE user', {
    summary:
      "Delete one's account. An Enterprise User cannot, and nor can the only Owner of anything",
    requires,
  })
  async delete(
    @Scoped() scope: RequestScope,
    @Params(ProofParams) params: ProofParams,
  ): Promise<void> {
    await this.bus.ask(deleteOwnAccount, scope, { proof: proofOf(scope, params) });
  }
}
