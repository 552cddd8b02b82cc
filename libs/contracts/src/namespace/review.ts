import { z } from 'zod';
import { call } from '../call';
import { pageOf, PageRequest } from '../paging';
import { Day } from '../primitives';
import { Principal } from '../principal';
import { RoleSource } from './members';
import { NodeSummary } from './nodes';

/** The reasons why a person can see a group or project. */
export const ReachReason = z.enum([
  'administrator',
  'organization_owner',
  'role',
  'visibility',
  'project_below',
]);
export type ReachReason = z.infer<typeof ReachReason>;

/** Lists every group and project that one person can see, ordered by full path. */
export const reviewAccess = call('namespace.access.review', {
  input: z.object({
    subject: Principal,
    withRoleOnly: z.boolean(),
    search: z.string().optional(),
    page: PageRequest,
  }),
  output: pageOf(
    z.object({
      node: NodeSummary,
      accessLevel: z.int(),
      reason: ReachReason,
      source: RoleSource.nullable(),
      expiresAt: Day.nullable(),
    }),
  ),
});
