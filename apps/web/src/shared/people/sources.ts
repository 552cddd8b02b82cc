import { api, bodyOf } from '../../api/client';
import type { Choice, Source } from '../../ui/picker';

export function personChoice({
  id,
  name,
  username,
}: {
  id: number;
  name: string;
  username: string;
}): Choice {
  return { value: String(id), label: `${name} (@${username})` };
}

/**
 * Returns a picker's source of the organization's Users whom the viewer may list. With `orExactly`,
 * it also finds any other account whose exact username is typed.
 */
export function usersOf(organizationId: number, { orExactly = false } = {}): Source {
  return {
    key: ['users', organizationId, orExactly],
    async find(typed) {
      const search = typed.trim().replace(/^@/, '');
      const query = { search, order_by: 'name', pagination: 'keyset' } as const;
      const [known, exact] = await Promise.all([
        bodyOf(
          api.GET('/api/v4/organizations/{id}/users', {
            params: { path: { id: organizationId }, query },
          }),
        ),
        orExactly && search
          ? bodyOf(api.GET('/api/v4/users', { params: { query: { username: search } } }))
          : [],
      ]);
      return [...exact.filter(({ id }) => !known.some((each) => each.id === id)), ...known].map(
        personChoice,
      );
    },
  };
}

/** A picker's source of all human accounts in the installation, for administrators' pages. */
export const ACCOUNTS: Source = {
  key: ['accounts'],
  find: async (search) =>
    (await bodyOf(api.GET('/api/v4/users', { params: { query: { search, humans: true } } }))).map(
      personChoice,
    ),
};
