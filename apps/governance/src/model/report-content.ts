import type { Coverage, License, ReportFormat, Scanner, Vulnerability } from '@canopy/contracts';

/* What every format is read into. A component's fields have the names of its table's columns. */

export type Details = Pick<
  Vulnerability,
  'description' | 'solution' | 'scanner' | 'identifiers' | 'links' | 'location' | 'location_text'
> & { readonly location_fingerprint: string };

/** `row` is the JSON of its columns. As text it crosses threads, and goes to PostgreSQL, at little cost. */
export interface Finding {
  readonly uuid: string;
  readonly digest: string;
  readonly row: string;
}

export interface Component {
  readonly name: string;
  readonly version: string | null;
  readonly purl: string | null;
  readonly package_key: string;
  readonly package_manager: string | null;
  readonly path: string | null;
  readonly licenses: License[];
  readonly license_keys: string[];
}

/** One scanner's part of a file. */
export interface Scan {
  /** What tells it from other scans of its format. The next upload with the same takes its place. */
  readonly source: string;
  readonly scanner: Scanner;
  readonly reportTypes: Coverage[];
  readonly findings: Finding[];
  readonly components: Component[];
  readonly digest: string;
}

export interface Content {
  readonly format: ReportFormat;
  readonly scans: Scan[];
  readonly warnings: string[];
}
