import { Bus } from '@canopy/bus';
import {
  addDomain,
  type Domain,
  Id,
  listDomains,
  MAX_PREVIEWED_CLAIMS,
  notFound,
  previewVerification,
  removeDomain,
  Timestamp,
  verificationRecord,
  verifyDomain,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { BasicUser, basicUser } from '../../entities/basic-user';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { Flag, Text } from '../../wire/fields';
import { byOffset, FIRST_ROW, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';

const requires = { organization: 'admin_enterprise_user' } as const;

const AddParams = z.object({ domain: Text });
const OneParams = z.object({ domain_id: Id });
type OneParams = z.infer<typeof OneParams>;

const DomainEntity = z
  .object({
    id: Id,
    domain: z.string(),
    verified: z.boolean(),
    verified_at: Timestamp.nullable(),
    verification_code: z.string(),
    txt_record: z
      .object({ name: z.string(), value: z.string() })
      .describe('Publish this TXT record in DNS, and keep it there'),
    created_at: Timestamp,
  })
  .meta({ id: 'Domain' });
type DomainEntity = z.infer<typeof DomainEntity>;

const VerifyParams = OneParams.extend({
  dry_run: Flag.describe(
    'Changes nothing, but checks the DNS record and returns the accounts that would be claimed',
  ),
});
const Verification = DomainEntity.extend({
  would_claim: z
    .array(BasicUser.extend({ email: z.string() }))
    .optional()
    .describe(
      `In a dry run: the first ${MAX_PREVIEWED_CLAIMS} accounts that would become Enterprise Users`,
    ),
  would_claim_count: z
    .int()
    .optional()
    .describe('In a dry run: the total number of accounts that would become Enterprise Users'),
}).meta({ id: 'DomainVerification' });

function domainEntity(domain: Domain): DomainEntity {
  return {
    id: domain.id,
    domain: domain.domain,
    verified: domain.verifiedAt !== null,
    verified_at: domain.verifiedAt,
    verification_code: domain.code,
    txt_record: verificationRecord(domain),
    created_at: domain.createdAt,
  };
}

@Controller()
export class DomainsRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('POST organizations/:id/domains', {
    summary: 'Add a domain, and get the DNS record that verifies it',
    requires,
    returns: DomainEntity,
  })
  async add(
    @Scoped() scope: LevelScope,
    @Params(AddParams) params: z.infer<typeof AddParams>,
  ): Promise<DomainEntity> {
    return domainEntity(await this.bus.ask(addDomain, scope, params));
  }

  @Route('GET organizations/:id/domains', {
    summary: 'List domains',
    requires,
    returns: [DomainEntity],
  })
  async list(
    @Scoped() scope: LevelScope,
    @Params(PageParams) params: PageParams,
  ): Promise<Listing<DomainEntity>> {
    const page = byOffset(params);
    return Listing.of(page, await this.bus.ask(listDomains, scope, { page }), domainEntity);
  }

  @Route('GET organizations/:id/domains/:domain_id', {
    summary: 'Read a domain',
    requires,
    returns: DomainEntity,
  })
  async read(
    @Scoped() scope: LevelScope,
    @Params(OneParams) { domain_id }: OneParams,
  ): Promise<DomainEntity> {
    const { items } = await this.bus.ask(listDomains, scope, { id: domain_id, page: FIRST_ROW });
    if (!items[0]) throw notFound('Domain');
    return domainEntity(items[0]);
  }

  @Route('POST organizations/:id/domains/:domain_id/verify', {
    summary:
      'Verify a domain through its DNS record, and claim the accounts with email addresses at it',
    requires,
    status: 200,
    returns: Verification,
  })
  async verify(
    @Scoped() scope: LevelScope,
    @Params(VerifyParams) { domain_id: id, dry_run }: z.infer<typeof VerifyParams>,
  ): Promise<z.infer<typeof Verification>> {
    if (!dry_run) return domainEntity(await this.bus.ask(verifyDomain, scope, { id }));
    const { domain, claims } = await this.bus.ask(previewVerification, scope, { id });
    return {
      ...domainEntity(domain),
      would_claim: claims.accounts.map((account) => ({
        ...basicUser(scope, account),
        email: account.email,
      })),
      would_claim_count: claims.total,
    };
  }

  @Route('DELETE organizations/:id/domains/:domain_id', {
    summary: 'Remove a domain. Accounts that it claimed stay managed',
    requires,
  })
  async remove(
    @Scoped() scope: LevelScope,
    @Params(OneParams) { domain_id }: OneParams,
  ): Promise<void> {
    await this.bus.ask(removeDomain, scope, { id: domain_id });
  }
}
