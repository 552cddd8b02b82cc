import type {
  Coverage,
  License,
  ReportFormat,
  ReportType,
  Scanner,
  Vulnerability,
} from '@canopy/contracts';
import type { Traits } from './traits';

/*
 * Every report format is parsed into the types in this file. The fields of `Component` are named
 * after the columns of the `components` table.
 */

export type Details = Pick<
  Vulnerability,
  'description' | 'solution' | 'scanner' | 'identifiers' | 'links' | 'location' | 'location_text'
> & { readonly location_fingerprint: string };

/**
 * One finding of a report, ready to store. `row` contains its column values as JSON text, which is
 * cheap to pass from the worker thread and on to PostgreSQL.
 */
export interface Finding {
  readonly uuid: string;
  readonly reportType: ReportType;
  readonly traits: Traits;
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
  /** The SBOM's own ids for the component, by which a VEX document can refer to it later. */
  readonly bom_refs?: string[];
}

/** The results of one scanner within an uploaded report. */
export interface Scan {
  /**
   * Distinguishes this scan from other scans in the same report format. A later upload with the
   * same format, source, category and branch replaces this scan.
   */
  readonly source: string;
  readonly scanner: Scanner;
  readonly reportTypes: Coverage[];
  /**
   * Present if the report may not show every type that the scanner covered. The scan then keeps the
   * types of the scanner's previous report, and has these types if it would otherwise have none.
   */
  readonly assumedTypes?: Coverage[];
  /** False if the scanner failed, so that a finding's absence does not show it to be fixed. */
  readonly complete: boolean;
  readonly findings: Finding[];
  readonly components: Component[];
  readonly digest: string;
}

/** The packages about which a VEX statement speaks. */
export interface Target {
  /** The id that an earlier SBOM gave the package. */
  readonly ref: string;
  readonly packageKey: string;
  readonly packageType?: string;
  /** The versions that the statement covers, or null if it covers all of them. */
  readonly versions: string[] | null;
}

/** A VEX document's statement that a vulnerability does not affect a package, or no longer does. */
export interface Statement {
  readonly identifier: string;
  readonly verdict: 'not_applicable' | 'false_positive' | 'resolved';
  readonly comment: string;
  /** Null if the statement is about the whole product. */
  readonly target: Target | null;
  /** Whether the file itself lists the package, in which case it needs no earlier finding. */
  readonly isListed: boolean;
}

export interface Content {
  readonly statements?: Statement[];
  readonly format: ReportFormat;
  readonly scans: Scan[];
  readonly warnings: string[];
}
