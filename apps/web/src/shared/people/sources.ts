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

/** Those whom the viewer's users overview shows. With `orExactly`, also any account by its whole username. */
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

/** For administrators. */
export const ACCOUNTS: Source = {
  key: ['accounts'],
  find: async (search) =>
    (await bodyOf(api.GET('/api/v4/users', { params: { query: { search, humans: true } } }))).map(
      personChoice,
    ),
};
