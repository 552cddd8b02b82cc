import type { Service } from '@canopy/contracts';

/** The connection URLs of a service's database, one for each of its two PostgreSQL roles. */
export interface DatabaseUrls {
  readonly owner: string;
  readonly service: string;
}

/** Says which of an installation's databases is meant, and how to connect to it. */
export interface DatabaseLocation {
  readonly service: Service;
  /** The name of the database's cell, or null for the cluster's database. */
  readonly cell: string | null;
  readonly urls: DatabaseUrls;
}

/** Returns the name of a database for messages and backups, such as `cell-1/audit`. */
export function nameOf({ service, cell }: Pick<DatabaseLocation, 'service' | 'cell'>): string {
  return `${cell ?? 'cluster'}/${service}`;
}
