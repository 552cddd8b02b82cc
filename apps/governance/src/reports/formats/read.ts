import { DomainError, invalid } from '@canopy/contracts';
import { decodeTextFile } from '@canopy/runtime';
import type { Content } from '../../model/report-content';
import { readCycloneDxXml } from './cyclonedx-xml';
import { Reading } from './findings';
import { readGitLabReport } from './gitlab';
import { readSarif } from './sarif';
import { isXml, readJsonSbom } from './sboms';
import { isTagValue, spdxFromTags } from './spdx-tags';

export const MAX_DEPTH = 100;
export const MAX_VALUES = 3_000_000;

/**
 * Checks the nesting depth and the number of values in JSON text without parsing it, so that an
 * oversized report is refused before it uses memory. Returns the number of objects and arrays that
 * are still open at the end of the text.
 */
function measure(text: string): number {
  let depth = 0;
  let values = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
    } else if (character === '}' || character === ']') depth--;
    else if (character === '{' || character === '[' || character === ',') {
      if (character !== ',' && ++depth > MAX_DEPTH)
        throw invalid('file', `is nested more than ${MAX_DEPTH} levels deep`);
      if (++values > MAX_VALUES)
        throw new DomainError(
          'too_large',
          `The report has more than ${MAX_VALUES.toLocaleString('en')} values`,
        );
    }
  }
  return depth;
}

function parseJson(text: string): unknown {
  const first = /\S/.exec(text)?.[0];
  if (!first) throw invalid('file', 'is empty');
  if (first === '<') throw invalid('file', 'is XML or HTML: send the JSON form of the report');
  const unclosed = measure(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    if (unclosed > 0 && '{['.includes(first))
      throw invalid('file', 'is not valid JSON: it is truncated, and ends too soon');
    // Only the position is taken from the JSON parser's error message, because the message can
    // quote the report, which may contain secrets.
    const position = /at position (\d+)/.exec(String(error))?.[1];
    const line = position && text.slice(0, Number(position)).split('\n').length;
    throw invalid('file', `is not valid JSON${line ? ` (line ${line})` : ''}`);
  }
}

/** Detects a report's format from its top-level keys, and parses the report in that format. */
function readJson(json: unknown, projectId: number): Content {
  const reading = new Reading(projectId);
  if (typeof json === 'object' && json !== null) {
    const sbom = readJsonSbom(json, reading);
 if (sbom) return sbom;
    if ('runs' in json) return readSarif(json, reading);
    if ('vulnerabilities' in json && ('version' in json || 'scan' in json))
      return readGitLabReport(json, reading);
  }
  throw invalid('file', 'is JSON, but not a GitLab security report, SARIF 2.1.0, CycloneDX or SPDX');
}

export function readReport(bytes: Buffer, projectId: number): Content {
  if (isXml(bytes)) return readCycloneDxXml(bytes, new Reading(projectId), { depth: MAX_DEPTH, values: MAX_VALUES });
 const { text, unicode } = decodeTextFile(bytes, 'JSON');
  const content = readJson(isTagValue(text) ? spdxFromTags(text) : parseJson(text), projectId);
  if (!unicode) content.warnings.push('The file is not valid UTF-8, and was read as Latin-1');
  return content;
}
