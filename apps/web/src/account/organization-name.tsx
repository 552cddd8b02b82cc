import type { ReactNode } from 'react';
import { useRead } from '../api/reads';

/** Names one of the viewer's organizations, even one whose sign-in requirements they do not meet. */
export function OrganizationName({ id }: { id: number }): ReactNode {
  const { data } = useRead('/api/v4/organizations', { query: { per_page: 100 } });
  return data?.find((each) => each.id === id)?.name ?? `Organization ${id}`;
}
