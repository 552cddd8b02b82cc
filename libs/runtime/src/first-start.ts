import { z } from 'zod';
import { oneOf } from './configuration';

const Secret = z.string().regex(/^.{8,128}$/, { error: 'must have 8 to 128 characters' });

/** These shape a new installation, and have no effect on one that exists. */
export const FirstStartVariables = z.object({
  CANOPY_OFFERING: oneOf(['saas', 'dedicated', 'self-managed']).default('saas'),
  CANOPY_ROOT_PASSWORD: Secret.optional(),
  CANOPY_ROOT_TOKEN: Secret.regex(/^[\x21-\x7e]*$/, {
    error: 'must be printable ASCII with no spaces',
  }).optional(),
});
