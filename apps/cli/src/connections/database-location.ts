import type { Service } from '@canopy/contracts';

/** A service's database, as the URLs of its two roles. */
export interface DatabaseUrls {
  readonly owner: string;
  readonly service: string;
}

/** Says which of an installation's databases is meant, and how to connect to it. */
export interface DatabaseLocation {
  readonly service: Service;
  /** Null for the cluster's. */
  readonly cell: string | null;
  readonly urls: DatabaseUrls;
}

/** Such as `cell-1/audit`. */
export function nameOf({ service, cell }: Pick<DatabaseLocation, 'service' | 'cell'>): string {
  return `${cell ?? 'cluster'}/${service}`;
}
