import { hash } from 'node:crypto';
import {
  DomainError,
  type Attributes,
  type Coverage,
  type Identifier,
  type ReportType,
  type Scanner,
  type Severity,
} from '@canopy/contracts';
import { searchable } from '@canopy/runtime';
import { v5 as uuidV5 } from 'uuid';
import { packageKey } from '../../model/packages';
import type { Component, Details, Finding, Scan } from '../../model/report-content';
import { rankOf } from '../../model/severities';
import { shortHash, traitsOf } from '../../model/traits';
import { cut } from './fields';

export const MAX_ENTRIES = 100_000;
const MAX_FINDING_BYTES = 32_000;

/**
 * The limit on the total size of a report's parsed findings and components. A small file can expand
 * this far, because the text of one advisory or rule can be repeated in every finding.
 */
export const MAX_CHARACTERS = 100_000_000;

/**
 * GitLab's UUIDv5 namespace for findings. With it, a finding has the same UUID in Canopy as in
 * GitLab, provided that the project id is the same.
 */
const UUID_NAMESPACE = '58dc0f06-936c-43b3-93bb-71693f1b6570';

/** A finding as it was parsed from a report, before duplicates are merged. */
export interface ParsedFinding {
  readonly reportType: ReportType;
  /** The finding's identifiers. The first is the primary one, from which its UUID is derived. */
  readonly identifiers: [Identifier, ...Identifier[]];
  /** The part of the finding's location that stays the same from one scan to the next. */
  readonly anchor: string;
  /** The report type from which the UUID is derived, if GitLab would infer another than Canopy. */
  readonly gitLabType?: ReportType;
  /** What keeps the finding apart from others that have the same identifier and anchor. */
  readonly distinction?: string;
  /** The content that identifies the finding wherever it moves. Only a hash of it is stored. */
  readonly fingerprint?: string;
  /** Whether the anchor is a tracking signature, which follows the finding when it moves. */
  readonly isTracked?: boolean;
  readonly location: Attributes;
  readonly locationText: string;
  readonly severity: Severity;
  readonly title?: string | null;
  readonly description?: string | null;
  readonly solution?: string | null;
  readonly links?: (string | null | undefined)[];
  readonly packageName?: string | null;
  readonly packageVersion?: string | null;
  readonly falsePositive?: boolean;
}

function sha1(text: string): string {
  return hash('sha1', text);
}

export function assertFewEnough(count: number, what: string): void {
  if (count > MAX_ENTRIES)
    throw new DomainError(
      'too_large',
      `The report has more than ${MAX_ENTRIES.toLocaleString('en')} ${what}`,
    );
}

export function cve(name: string): Identifier {
  return { type: 'cve', name, value: name, url: `https://www.cve.org/CVERecord?id=${name}` };
}

export function cwe(value: string): Identifier {
  return {
    type: 'cwe',
    name: `CWE-${value}`,
    value,
    url: `https://cwe.mitre.org/data/definitions/${value}.html`,
  };
}

export function scannerNamed(name: string): Scanner {
  return { id: name.trim().toLowerCase().replace(/\s+/g, '-'), name };
}

function titleOf({ title, identifiers, locationText }: ParsedFinding): string {
  const of = (wanted: string): Identifier | undefined =>
    identifiers.find(({ type }) => type.toLowerCase() === wanted);
  const { name } = of('cve') ?? of('cwe') ?? identifiers[0];
  return cut(title || (locationText ? `${name} in ${locationText}` : name), 255);
}

/**
 * Trims the description, solution, identifiers and links of an oversized finding, so that a page of
 * findings always fits in one NATS message.
 */
function shortened(parsed: ParsedFinding): ParsedFinding {
  const [{ type, name, value }] = parsed.identifiers;
  return {
    ...parsed,
    description: parsed.description && cut(parsed.description, 2_000),
    solution: parsed.solution && cut(parsed.solution, 500),
    identifiers: [{ type, name, value, url: null }],
    links: [],
  };
}

function rowOf(uuid: string, scanner: Scanner, parsed: ParsedFinding, versions: string[]): string {
  const { description = null, solution = null, location, locationText, packageName } = parsed;
  const identifiers = parsed.identifiers.slice(0, 20);
  const names = identifiers.map(({ name }) => name);
  const title = titleOf(parsed);
  const details: Details = {
    description,
    solution,
    scanner,
    identifiers,
    location,
    links: [...new Set(parsed.links)].filter((link) => typeof link === 'string').slice(0, 20),
    location_text: locationText,
    location_fingerprint: sha1(parsed.anchor),
  };
  return JSON.stringify({
    uuid,
    report_type: parsed.reportType,
    severity: rankOf(parsed.severity),
    title,
    scanner: scanner.id,
    details,
    identifiers: [...new Set([...names, ...identifiers.map(({ value }) => value)])].map((each) =>
      each.toLowerCase(),
    ),
    search: searchable(title, locationText, ...names),
    package_key: packageName ? packageKey(packageName) : null,
    package_versions: versions.sort(),
    false_positive: parsed.falsePositive ?? false,
    fix_available: Boolean(solution) && !/^no (solution|fix)/i.test(solution ?? ''),
  });
}

interface Entry {
  parsed: ParsedFinding;
  readonly versions: Set<string>;
}

function toFinding(uuid: string, origin: string, scanner: Scanner, entry: Entry): Finding {
  const { parsed } = entry;
  const { reportType, identifiers, location, description = null, fingerprint } = parsed;
  const versions = [...entry.versions];
  let row = rowOf(uuid, scanner, parsed, versions);
  if (Buffer.byteLength(row) > MAX_FINDING_BYTES)
    row = rowOf(uuid, scanner, shortened(parsed), versions);
  const digest = sha1(row);
  const locationFingerprint = sha1(parsed.anchor);
  const traits = traitsOf(
    origin,
    { reportType, identifier: identifiers[0], location, locationFingerprint, description },
    parsed.isTracked ? origin : fingerprint && shortHash(fingerprint),
  );
  row = `{"digest":"${digest}","traits":${JSON.stringify(traits)},${row.slice(1)}`;
  return { uuid, reportType, traits, digest, row };
}

/** The state of parsing one report for one project, which enforces the limit on its parsed size. */
export class Reading {
  private characters = 0;

  constructor(
    readonly projectId: number,
    /** The type of scan that the sender says the report is of. */
    readonly declaredType?: ReportType,
  ) {}

  spend(json: string): void {
    this.characters += json.length;
    if (this.characters > MAX_CHARACTERS)
      throw new DomainError(
        'too_large',
        "The report's findings and components come to more than 100 MB",
      );
  }
}

/**
 * Collects the findings of one scanner. Of several findings with the same UUID and distinction, the
 * most severe is kept, together with all the package versions that they name.
 */
export class ScanBuilder {
  /** The findings by the UUID that GitLab's rules give them, and then by their distinction. */
  private readonly found = new Map<string, Map<string, Entry>>();
  private count = 0;
  private readonly types = new Set<Coverage>();

  constructor(
    private readonly reading: Reading,
    private readonly source: string,
    private readonly scanner: Scanner,
  ) {}

  cover(type: Coverage): void {
    this.types.add(type);
  }

  add(parsed: ParsedFinding): void {
    const [{ type, value }] = parsed.identifiers;
    const parts = [
      parsed.gitLabType ?? parsed.reportType,
      sha1(`${type}:${value}`),
      sha1(parsed.anchor),
      this.reading.projectId,
    ];
    const uuid = uuidV5(Buffer.from(parts.join('-')), UUID_NAMESPACE);
    const alike = this.found.get(uuid) ?? new Map<string, Entry>();
    const { distinction = '' } = parsed;
    if (!alike.has(distinction)) assertFewEnough(++this.count, 'findings');
    const entry = alike.get(distinction) ?? { parsed, versions: new Set<string>() };
    if (rankOf(parsed.severity) > rankOf(entry.parsed.severity)) entry.parsed = parsed;
    if (parsed.packageVersion) entry.versions.add(parsed.packageVersion);
    this.found.set(uuid, alike.set(distinction, entry));
    this.cover(parsed.reportType);
  }

  build(components: Component[] = []): Scan {
    const { source, scanner } = this;
    const findings = [...this.found].flatMap(([origin, alike]) =>
      [...alike].map(([distinction, entry]) => {
        const uuid = alike.size > 1 ? uuidV5(Buffer.from(distinction), origin) : origin;
        const finding = toFinding(uuid, origin, scanner, entry);
        this.reading.spend(finding.row);
        return finding;
      }),
    );
    const parts = [
      ...findings.map(({ digest }) => digest),
      ...components.map((each) => sha1(JSON.stringify(each))),
    ];
    return {
      source,
      scanner,
      reportTypes: [...this.types],
      complete: true,
      findings,
      components,
      digest: sha1(parts.sort().join()),
    };
  }
}
