import { Id, type Person } from '@canopy/contracts';
import { z } from 'zod';
import type { RequestScope } from '../scoping/scope';
import { avatarUrl } from './avatars';

export const BasicUser = z
  .object({
    id: Id,
    username: z.string(),
    name: z.string(),
    state: z.string(),
    locked: z.boolean(),
    public_email: z.string().nullable(),
    avatar_url: z.string().nullable(),
    web_url: z.string(),
  })
  .meta({ id: 'BasicUser' });
export type BasicUser = z.infer<typeof BasicUser>;

export function basicUser(scope: RequestScope, person: Person): BasicUser {
  const { id, username, name, state } = person;
  return {
    id,
    username,
    name,
    state,
    locked: false,
    public_email: person.publicEmail,
    avatar_url: avatarUrl(scope, 'users', person),
    web_url: `${scope.baseUrl}/${username}`,
  };
}
