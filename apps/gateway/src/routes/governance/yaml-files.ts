import { DomainError, invalid, MAX_YAML_BYTES, type Remark } from '@canopy/contracts';
import { decodeTextFile } from '@canopy/runtime';
import { z } from 'zod';
import { type RequestScope } from '../../scoping/scope';
import { RefusalWithFields } from '../../wire/errors';

export const YamlParams = z.object({
  content: z.unknown().optional().meta({
    type: 'string',
    description: 'The text of the YAML file. It can also be sent as the request body',
  }),
  file: z.unknown().optional().meta({ type: 'string', format: 'binary' }),
});

/** Returns whether a request sends a file of no bytes, as its body or as a part of a form. */
export function isEmptyUpload(
  { headers }: RequestScope,
  { content, file }: z.infer<typeof YamlParams>,
): boolean {
  const given = content ?? file;
  if (given === undefined) return headers['content-length'] === '0';
  return Buffer.isBuffer(given) && given.length === 0;
}

/**
 * Returns the text of an uploaded YAML file. An empty body is refused, so that a script whose file
 * is missing does not erase the stored one. An explicitly empty `content` field is allowed.
 */
export function yamlText({ content, file }: z.infer<typeof YamlParams>): string {
  if (content === '') return '';
  const given = content ?? file;
  if ((typeof given !== 'string' && !Buffer.isBuffer(given)) || given.length === 0)
    throw invalid('content', 'is missing: send YAML as the body, or as the field "content"');
  // The size limit applies to the text as UTF-8. The same text in UTF-32 can take four times as
  // many bytes, plus a byte-order mark.
  const decoded =
    given.length <= 4 * MAX_YAML_BYTES + 4 ? decodeTextFile(Buffer.from(given), 'YAML') : null;
  if (!decoded || Buffer.byteLength(decoded.text) > MAX_YAML_BYTES)
    throw new DomainError('too_large', `The file is larger than ${MAX_YAML_BYTES / 1024} KB`);
  if (!decoded.unicode)
    throw invalid('file', 'is in a legacy code page, or is damaged: save it as UTF-8');
  return decoded.text;
}

/** Returns the result of storing a YAML file, or throws a 400 that lists the file's errors. */
export function unlessFaulty<Result extends object>(answer: Result | { errors: Remark[] }): Result {
  if (!('errors' in answer)) return answer;
  const { errors } = answer;
  const sentences = errors.map(
    ({ line, field, message }) => `Line ${line}: ${field || 'the file'} ${message}`,
  );
  throw new RefusalWithFields('invalid', sentences.join('. '), { errors });
}
