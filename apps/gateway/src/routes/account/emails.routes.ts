import { Bus } from '@canopy/bus';
import {
  addSecondaryEmail,
  Id,
  listSecondaryEmails,
  removeSecondaryEmail,
  Timestamp,
  type SecondaryEmail,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { proofOf, ProofParams } from '../../authentication/proof';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { Text } from '../../wire/fields';
import { Params } from '../../wire/parameters';

const requires = { instance: 'admin_own_account' } as const;

const AddParams = ProofParams.extend({ email: Text });
const EmailParam = z.object({ email_id: Id });

const Email = z
  .object({ id: Id, email: z.string(), confirmed_at: Timestamp.nullable() })
  .meta({ id: 'SecondaryEmail' });
type Email = z.infer<typeof Email>;

function emailEntity({ id, email, confirmedAt }: SecondaryEmail): Email {
  return { id, email, confirmed_at: confirmedAt };
}

@Controller()
export class SecondaryEmailsRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET user/emails', {
    summary: "List all of one's secondary email addresses",
    requires,
    scopes: ['read_user'],
    returns: z.array(Email),
  })
  async list(@Scoped() scope: RequestScope): Promise<Email[]> {
    return (await this.bus.ask(listSecondaryEmails, scope, null)).map(emailEntity);
  }

  @Route('POST user/emails', {
    summary: 'Add a secondary email address, or ask again for the link that confirms it',
    requires,
    returns: Email,
  })
  async add(
    @Scoped() scope: RequestScope,
    @Params(AddParams) params: z.infer<typeof AddParams>,
  ): Promise<Email> {
    return emailEntity(
      await this.bus.ask(addSecondaryEmail, scope, {
        email: params.email,
        proof: proofOf(scope, params),
      }),
    );
  }

  @Route('DELETE user/emails/:email_id', { summary: 'Remove a secondary email address', requires })
  async remove(
    @Scoped() scope: RequestScope,
    @Params(EmailParam) { email_id }: z.infer<typeof EmailParam>,
  ): Promise<void> {
    await this.bus.ask(removeSecondaryEmail, scope, { id: email_id });
  }
}
