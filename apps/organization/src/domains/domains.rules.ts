import { operation } from '@canopy/database';
import { z } from 'zod';

/** A verification holds this long after its record was last seen, and an unverified domain is kept as long. */
export const GRACE_DAYS = 7;

/** A verified domain is looked up again this long after its record was last seen. */
export const RECHECK_DAYS = 4;

/** Makes the directory agree with whether the domain is verified here, and claims its accounts if it is. */
export const syncDomain = operation('settle_domain', z.string());
