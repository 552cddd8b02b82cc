import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Claims } from '../identity/enterprise';
import { pageOf, PageRequest } from '../paging';
import { Id, Nothing, Timestamp } from '../primitives';

export const Domain = z.object({
  id: Id,
  /** The domain name in lower case and in its ASCII (Punycode) form. */
  domain: z.string(),
  code: z.string(),
  verifiedAt: Timestamp.nullable(),
  createdAt: Timestamp,
});
export type Domain = z.infer<typeof Domain>;

/** Returns the DNS TXT record that proves control of a domain, in the format that GitLab uses. */
export function verificationRecord({ domain, code }: Domain): { name: string; value: string } {
  return {
    name: `_gitlab-pages-verification-code.${domain}`,
    value: `gitlab-pages-verification-code=${code}`,
  };
}

const OneDomain = z.object({ id: Id });

export const addDomain = call('organization.domains.add', {
  input: z.object({ domain: z.string() }),
  output: Domain,
});

export const listDomains = call('organization.domains.list', {
  input: z.object({ id: Id.optional(), page: PageRequest }),
  output: pageOf(Domain),
});

export const verifyDomain = call('organization.domains.verify', {
  input: OneDomain,
  output: Domain,
  deadlineMs: DEADLINES.long,
});

/** Checks the DNS record as `verifyDomain` does, and returns the accounts that it would claim. */
export const previewVerification = call('organization.domains.preview_verification', {
  input: OneDomain,
  output: z.object({ domain: Domain, claims: Claims }),
  deadlineMs: DEADLINES.long,
});

export const removeDomain = call('organization.domains.remove', {
  input: OneDomain,
  output: Nothing,
});
