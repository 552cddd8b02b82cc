import { z } from 'zod';
import { SERVICES } from '../call';
import { Id } from '../primitives';
import { entity } from './entity';

export const CopiedType = z.enum(['Organization', 'User', 'Group']);
export type CopiedType = z.infer<typeof CopiedType>;

export const copyEvents = entity('copy', {
  // The repaired values are left out, because only administrators may read some account fields.
  state: {
    type: CopiedType,
    id: Id,
    service: z.enum(SERVICES).describe('The service whose copy differed from the original'),
    accountLost: z
      .boolean()
      .describe(
        'The account no longer exists, so its place as a User and its memberships were deleted',
      ),
  },
  verbs: {
    repaired:
      "An operator ran `canopy doctor --repair`, which made one service's copy of an organization, a User or a top-level path follow its original",
  },
  target: ({ type, id, service }) => ({
    type,
    id,
    details: `${type} ${id} in the ${service} service`,
  }),
});
