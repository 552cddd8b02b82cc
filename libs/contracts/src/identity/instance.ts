import { z } from 'zod';
import { call } from '../call';
import { Id, Nothing } from '../primitives';

/** Settings of the whole installation, under the names that clients use. */
export const InstanceSettings = z.object({
  can_create_organization: z
    .boolean()
    .describe('Accounts other than administrators may create organizations'),
  signup_enabled: z.boolean().describe('Anyone may sign up. Invitations work either way'),
  require_organization_on_signup: z
    .boolean()
    .describe(
      'Whoever signs up must create an organization, or be brought into one, before changing anything else',
    ),
  can_create_group: z.boolean().describe('New accounts may create top-level groups'),
  default_projects_limit: z
    .int32()
    .min(0)
    .describe('How many personal projects a new account may have in each organization'),
  allow_local_requests_from_web_hooks_and_services: z
    .boolean()
    .describe(
      'Audit destinations and identity providers may be at any private, loopback or link-local IP address',
    ),
  outbound_local_requests_whitelist: z
    .array(z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]))
    .max(100)
    .describe(
      'The local IP addresses and CIDR ranges that audit destinations and identity providers may use even while local requests are not allowed',
    ),
  deletion_adjourned_period: z
    .int()
    .min(1)
    .max(90)
    .describe('Days for which a deleted organization, group or project can be restored'),
  organization_pages_audience: z
    .enum(['everyone', 'listed'])
    .describe('To whom the console shows its organization pages. The API is not affected'),
  organization_pages_user_ids: z
    .array(Id)
    .max(1_000)
    .describe(
      'The accounts that see the organization pages when the audience is `listed`. Administrators and the Owners of organizations always see them',
    ),
  organization_banner_enabled: z
    .boolean()
    .describe(
      'The console invites Owners of groups in the default organization to create their own',
    ),
});
export type InstanceSettings = z.infer<typeof InstanceSettings>;

export const readInstanceSettings = call('identity.instance.read', {
  input: Nothing,
  output: InstanceSettings,
});

export const updateInstanceSettings = call('identity.instance.update', {
  input: InstanceSettings.partial(),
  output: InstanceSettings,
});
