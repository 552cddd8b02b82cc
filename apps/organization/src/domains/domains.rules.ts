import { operation } from '@canopy/database';
import { z } from 'zod';

/**
 * A domain stays verified for this many days after its TXT record was last seen. An unverified
 * domain is removed after the same number of days.
 */
export const GRACE_DAYS = 7;

/** A verified domain is checked in DNS again this many days after its TXT record was last seen. */
export const RECHECK_DAYS = 4;

/**
 * The stored operation that makes the directory agree with whether this organization has verified a
 * domain. For a verified domain, it also claims the accounts whose email addresses are there.
 */
export const syncDomain = operation('settle_domain', z.string());
