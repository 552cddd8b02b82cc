import { createContext, use, useEffect } from 'react';
import type { Organization } from '../api/types';

export const ShowOrganization = createContext<(current: Organization | null) => void>(() => {});

/** Makes the organization switcher in the top bar show the current page's organization. */
export function useShownInSwitcher(organization: Organization | undefined): void {
  const show = use(ShowOrganization);
  useEffect(() => {
    show(organization ?? null);
    return () => show(null);
  }, [show, organization]);
}
