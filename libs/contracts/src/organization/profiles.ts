import { z } from 'zod';
import { call } from '../call';
import { Avatar, AvatarChange, Id } from '../primitives';

/** How someone appears inside one organization. No other organization sees it. */
export const Profile = z.object({
  displayName: z.string().nullable(),
  jobTitle: z.string().nullable(),
  badge: z.string().nullable(),
  workEmail: z.string().nullable(),
  avatar: z.string().nullable(),
});
export type Profile = z.infer<typeof Profile>;

export const NO_PROFILE: Profile = {
  displayName: null,
  jobTitle: null,
  badge: null,
  workEmail: null,
  avatar: null,
};

const OneUser = z.object({ userId: Id });

export const updateProfile = call('organization.profiles.update', {
  input: OneUser.extend({
    changes: Profile.partial().extend({ avatar: AvatarChange }),
    workEmailOnVerifiedDomain: z.boolean(),
  }),
  output: Profile,
});

export const readProfileAvatar = call('organization.profiles.avatar', {
  input: OneUser,
  output: Avatar,
});
