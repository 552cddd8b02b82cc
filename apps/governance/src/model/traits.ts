import { hash } from 'node:crypto';
import type { Attributes, Identifier, ReportType } from '@canopy/contracts';

/**
 * The facts by which a finding is recognized in a later scan, or on another branch. Traits are
 * stored, so a change to how they are computed makes stored findings return as new ones.
 */
export interface Traits {
  /** The UUID that GitLab's rules give the finding where it is now. */
  readonly origin: string;
  /** A hash of what never changes: the rule or advisory, and the file, image or request. */
  readonly subject: string;
  /** What identifies the finding within its subject wherever it moves, if the report says. */
  readonly fingerprint: string | null;
  /** A hash of the finding's description. */
  readonly wording: string;
  /** What may change while the finding stays the same: a line, an image's tag or a host. */
  readonly position: string;
}

/** The parts of a vulnerability's details from which its traits are computed. */
export interface Described {
  readonly reportType: ReportType;
  readonly identifier: Pick<Identifier, 'type' | 'value'>;
  readonly location: Attributes;
  readonly locationFingerprint: string;
  readonly description: string | null;
}

/** The type of the primary identifier of every finding that comes from SARIF. */
export const SARIF_RULE = 'sarif_rule';

/** The fingerprint of a finding that its subject alone identifies. */
const WHOLE_SUBJECT = 'subject';

export function shortHash(...parts: unknown[]): string {
  return hash('sha1', JSON.stringify(parts), 'base64url').slice(0, 16);
}

/** Decodes the percent escapes in a URI, and leaves those that are not UTF-8 as they are. */
export function decodePath(uri: string): string {
  return uri.replace(/(?:%(?!00)[\da-f]{2})+/gi, (escapes) => {
    const decoded = Buffer.from(escapes.replaceAll('%', ''), 'hex').toString();
    return decoded.includes('\ufffd') ? escapes : decoded;
  });
}

/** Returns a field of a location as text. Scanners write such fields as strings or as numbers. */
function textOf(field: unknown): string {
  return typeof field === 'string' || typeof field === 'number' ? String(field) : '';
}

/** Drops an image's tag and digest, and the operating system that some scanners append. */
function repositoryOf(image: unknown): string {
  return textOf(image)
    .replace(/@sha\d+:.*/, '')
    .replace(/(?<!:):\w[\w.+-]*( \(.*)?$/, '');
}

function placeOf({ reportType, identifier, location, locationFingerprint }: Described): {
  subject: unknown[];
  position?: unknown;
  fingerprint?: string;
} {
  const { file, start_line: line } = location;
  // The report type of a SARIF finding is inferred, and so is no part of its subject. Container
  // scanners give an image as the file.
  if (identifier.type === SARIF_RULE)
    return { subject: [repositoryOf(file).replace(/^\.\//, '')], position: line };
  if (location.image) {
    const dependency = location.dependency as { package?: { name?: string } } | undefined;
    const repository = repositoryOf(location.default_branch_image ?? location.image);
    const subject = [reportType, repository, dependency?.package?.name, file];
    return { subject, position: locationFingerprint, fingerprint: WHOLE_SUBJECT };
  }
  if (reportType === 'dast' || reportType === 'api_fuzzing') {
    // Each branch can be deployed to a host of its own.
    const subject = [reportType, locationFingerprint];
    return { subject, position: location.hostname, fingerprint: WHOLE_SUBJECT };
  }
  return reportType === 'sast' || reportType === 'secret_detection'
    ? { subject: [reportType, file], position: line }
    : { subject: [reportType, locationFingerprint] };
}

export function traitsOf(origin: string, described: Described, fingerprint?: string): Traits {
  const { identifier, description } = described;
  const place = placeOf(described);
  return {
    origin,
    subject: shortHash(identifier.type, identifier.value, ...place.subject),
    fingerprint: place.fingerprint ?? fingerprint ?? null,
    wording: shortHash(description?.replace(/\blines? \d+/gi, '')),
    position: textOf(place.position),
  };
}

/**
 * Computes the traits of a vulnerability that release 0.1.0 stored. That release kept no
 * fingerprints, and did not decode the paths in SARIF.
 */
export function recoverTraits(uuid: string, described: Described): Traits {
  const { identifier, location } = described;
  if (identifier.type !== SARIF_RULE) return traitsOf(uuid, described);
  const file = decodePath(textOf(location.file));
  return traitsOf(uuid, { ...described, location: { ...location, file } });
}
