import type { License } from '@canopy/contracts';
import { PackageURL } from 'packageurl-js';
import { licenseKeys, toLicense, unrecognizedIn } from '../../model/licenses';
import { isManifest, packageKey } from '../../model/packages';
import type { Component } from '../../model/report-content';
import { cut } from './fields';
import { assertFewEnough, type Reading } from './findings';

export const MAX_LICENSE_CHARACTERS = 2_000;
const MAX_LICENSE_ENTRIES = 20;
const MAX_REFS = 20;

/**
 * Maps the type of a package URL to GitLab's name for the package manager, where the two differ.
 */
const MANAGERS = new Map([
  ['gem', 'bundler'],
  ['golang', 'go'],
  ['pypi', 'pip'],
]);
const SYSTEM_PACKAGES = ['apk', 'deb', 'rpm'];

interface NamedLicense {
  readonly text: string;
  readonly url?: string;
}

/** An entry of an SBOM, in the terms that CycloneDX and SPDX share. */
export interface Listed {
  /** CycloneDX's component type or SPDX's package purpose, such as `library` or `file`. */
  readonly kind?: string;
  readonly name: string;
  readonly group?: string;
  readonly version?: string;
  readonly purl?: string;
  readonly ref?: string;
  readonly manager?: string;
  readonly path?: string;
  readonly licenses: NamedLicense[];
}

export function parsePurl(purl: string | undefined): PackageURL | null {
  try {
    return purl && /^\s*pkg:/i.test(purl) ? PackageURL.fromString(purl) : null;
  } catch {
    return null;
  }
}

export function nameInPurl({ type, namespace, name }: PackageURL): string {
  return namespace && !SYSTEM_PACKAGES.includes(type) ? `${namespace}/${name}` : name;
}

/**
 * Bounds the size of a component's licences. What is cut off could be a forbidden licence, so an
 * unrecognized one takes its place.
 */
function licensesOf(named: NamedLicense[]): License[] {
  const surplus = new Set(named.slice(MAX_LICENSE_ENTRIES).map(({ text }) => `(${text})`));
  const entries = named.slice(0, MAX_LICENSE_ENTRIES);
  if (surplus.size > 0) entries.push({ text: [...surplus].join(' AND ') });
  const licenses = entries.map(({ text, url }) =>
    toLicense(cut(text, MAX_LICENSE_CHARACTERS), url ?? null),
  );
  return entries.some(({ text }) => text.length > MAX_LICENSE_CHARACTERS)
    ? [...licenses, toLicense('Further licences', null)]
    : licenses;
}

/**
 * SBOM tools also list the files that they scanned, the lock files in which they found packages,
 * and an image's operating system. None of these is a dependency.
 */
function isDependency({ kind, name, version, licenses }: Listed, purl: PackageURL | null): boolean {
  if (purl && purl.type !== 'generic') return true;
  const type = kind?.toLowerCase().replace('_', '-');
  if (type === 'file' || type === 'operating-system') return false;
  return type !== 'application' || (!isManifest(name) && (!!version || licenses.length > 0));
}

/** Collects the distinct dependencies of one SBOM. */
export class ComponentList {
  private readonly distinct = new Map<string, Component>();
  private readonly unrecognized = new Set<string>();
  private malformed = 0;

  constructor(private readonly reading: Reading) {}

  /** Returns the entry as a component, even if the entry is not a dependency. */
  add(entry: Listed): Component {
    const purl = parsePurl(entry.purl);
    const name = cut(
      purl ? nameInPurl(purl) : [entry.group, entry.name].filter(Boolean).join('/'),
      512,
    );
    const licenses = licensesOf(entry.licenses);
    const component: Component = {
      name,
      version: entry.version ?? (purl?.version ? cut(purl.version, 255) : null),
      purl: (purl && entry.purl) ?? null,
      package_key: packageKey(name),
      package_manager: entry.manager ?? (purl && (MANAGERS.get(purl.type) ?? purl.type)),
      path: entry.path ?? null,
      licenses,
      license_keys: licenseKeys(licenses),
    };
    if (!isDependency(entry, purl)) return component;

    const { version, package_manager: manager, path, license_keys: keys } = component;
    const key = JSON.stringify([name, version, manager, path, keys]);
    this.reading.spend(JSON.stringify(component));
    const first = this.distinct.get(key) ?? component;
    // A reference that is a package URL explains itself, so it need not be stored.
    const refs = entry.ref &&
      !entry.ref.startsWith('pkg:') && [...(first.bom_refs ?? []), entry.ref];
    this.distinct.set(key, refs ? { ...first, bom_refs: refs.slice(0, MAX_REFS) } : first);
    assertFewEnough(this.distinct.size, 'components');
    if (entry.purl && !purl) this.malformed++;
    if (keys.includes('unknown'))
      for (const each of unrecognizedIn(licenses)) this.unrecognized.add(each);
    return component;
  }

  get components(): Component[] {
    return [...this.distinct.values()];
  }

  get warnings(): string[] {
    const names = [...this.unrecognized].slice(0, 5).map((name) => `"${cut(name, 80)}"`);
    const others = this.unrecognized.size - names.length;
    return [
      this.malformed > 0 &&
        `${this.malformed} of the components have a malformed purl, and are listed by name`,
      names.length > 0 &&
        `These licences are not recognized, and count as unknown: ${names.join(', ')}${others > 0 ? ` and ${others} more` : ''}`,
    ].filter((warning) => warning !== false);
  }
}
