import { createContext, use, useEffect } from 'react';
import type { Organization } from '../api/types';

export const ShowOrganization = createContext<(current: Organization | null) => void>(() => {});

/** Has the switcher name the organization that this page is in. */
export function useShownInSwitcher(organization: Organization | undefined): void {
  const show = use(ShowOrganization);
  useEffect(() => {
    show(organization ?? null);
    return () => show(null);
  }, [show, organization]);
}
