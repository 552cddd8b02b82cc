import { createContext, use } from 'react';
import type { Level, Organization } from '../api/types';
import type { Can } from './abilities';

export interface InOrganization {
  readonly organization: Organization;
  readonly can: Can;
  readonly level: Level;
  /** The path parameters for API routes under `/organizations/{id}`. */
  readonly path: { readonly id: number };
}

export const OrganizationContext = createContext<InOrganization | null>(null);

export function useOrganization(): InOrganization {
  return use(OrganizationContext) as InOrganization;
}
