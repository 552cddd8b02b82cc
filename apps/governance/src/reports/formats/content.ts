import type {
  Coverage,
  License,
  ReportFormat,
  ReportType,
  Scanner,
  Vulnerability,
} from '@canopy/contracts';

/* What every format is read into. Findings and components have the names of their tables' columns. */

export type Details = Pick<
  Vulnerability,
  'description' | 'solution' | 'scanner' | 'identifiers' | 'links' | 'location' | 'location_text'
> & { readonly location_fingerprint: string };

export interface Finding {
  readonly uuid: string;
  readonly report_type: ReportType;
  readonly severity: number;
  readonly title: string;
  readonly scanner: string;
  readonly details: Details;
  /** In lower case, for the filter. */
  readonly identifiers: string[];
  readonly search: string;
  readonly package_key: string | null;
  readonly package_versions: string[];
  readonly false_positive: boolean;
  readonly fix_available: boolean;
  /** Of all the rest. */
  readonly digest: string;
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
