import { invalid } from '@canopy/contracts';
import type { Content } from '../../model/report-content';
import { readCycloneDx } from './cyclonedx';
import type { Reading } from './findings';
import { readSpdx } from './spdx';
import { startOf } from './xml';

export function isXml(bytes: Buffer): boolean {
  return startOf(bytes).startsWith('<');
}

/**
 * Reads JSON that is an SBOM, and returns undefined for any other JSON. GitHub's API wraps an SBOM
 * in `sbom`, and an in-toto attestation wraps it in `predicate`.
 */
export function readJsonSbom(json: object, reading: Reading): Content | undefined {
  for (const each of [json, 'sbom' in json && json.sbom, 'predicate' in json && json.predicate]) {
    if (typeof each !== 'object' || each === null) continue;
    if ('bomFormat' in each) return readCycloneDx(each, reading);
    if ('spdxVersion' in each) return readSpdx(each, reading);
    if ('@context' in each && JSON.stringify(each['@context']).includes('spdx.org/rdf/3'))
      throw invalid('file', 'is SPDX 3, which is not read: send SPDX 2.3 or CycloneDX');
  }
  return undefined;
}
