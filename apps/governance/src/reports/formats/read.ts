import { DomainError, invalid, type ReportType } from '@canopy/contracts';
import { decodeTextFile } from '@canopy/runtime';
import type { Content } from '../../model/report-content';
import { readCycloneDxXml } from './cyclonedx-xml';
import { Reading } from './findings';
import { readGitLabReport } from './gitlab';
import { lineOfError } from './json-errors';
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
    const line = lineOfError(text, error);
    const isAtEnd = !line || text.trimEnd().split('\n', line + 1).length <= line;
    if (unclosed > 0 && '{['.includes(first) && isAtEnd)
      throw invalid('file', 'is not valid JSON: it is truncated, and ends too soon');
    throw invalid('file', `is not valid JSON${line ? ` (line ${line})` : ''}`);
  }
}

/** Detects a report's format from its top-level keys, and parses the report in that format. */
function readJson(json: unknown, reading: Reading): Content {
  if (typeof json === 'object' && json !== null) {
    const sbom = readJsonSbom(json, reading);
    if (sbom) return sbom;
    if ('runs' in json) return readSarif(json, reading);
    if ('vulnerabilities' in json && ('version' in json || 'scan' in json))
      return readGitLabReport(json, reading);
  }
  throw invalid(
    'file',
    'is JSON, but not a GitLab security report, SARIF 2.1.0, CycloneDX or SPDX',
  );
}

/**
 * Decodes a report. A file that is not valid UTF-8 is still read as UTF-8 if it has some valid
 * character beyond ASCII, because scanners copy stray bytes from the files that they quote.
 */
function decode(bytes: Buffer): { text: string; warning?: string } {
  const { text, unicode } = decodeTextFile(bytes, 'JSON');
  if (unicode) return { text };
  const repaired = bytes.toString();
  return /[\u0080-\ufffc]/.test(repaired)
    ? {
        text: decodeTextFile(Buffer.from(repaired), 'JSON').text,
        warning: 'The file has bytes that are not valid UTF-8, and they were replaced',
      }
    : { text, warning: 'The file is not valid UTF-8, and was read as Latin-1' };
}

function readAnyFormat(bytes: Buffer, reading: Reading): Content {
  if (isXml(bytes))
    return readCycloneDxXml(bytes, reading, { depth: MAX_DEPTH, values: MAX_VALUES });
  const { text, warning } = decode(bytes);
  const content = readJson(isTagValue(text) ? spdxFromTags(text) : parseJson(text), reading);
  if (warning) content.warnings.push(warning);
  return content;
}

export function readReport(bytes: Buffer, projectId: number, declaredType?: ReportType): Content {
  const content = readAnyFormat(bytes, new Reading(projectId, declaredType));
  if (declaredType && !content.scans.some(({ reportTypes }) => reportTypes.includes(declaredType)))
    throw invalid('report_type', 'is not the type that the report itself states');
  return content;
}
