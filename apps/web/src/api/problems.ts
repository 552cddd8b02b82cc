import { CanopyError } from 'canopy-orgs/rest';

/** Messages by error code, for the API errors whose GitLab-compatible body gives no reason. */
const BY_CODE: Record<string, string> = {
  csrf: 'Your session has changed. Try again.',
  last_group_owner:
    'The group would be left without an Owner. Make someone else an Owner of the group first.',
  internal:
    'Something went wrong in Canopy. An administrator can find the cause in the server log.',
  unavailable: 'A part of Canopy is not answering. Try again in a moment.',
};

const PLAINER: Record<string, string> = {
  Forbidden: 'You are not allowed to do this',
  Unauthorized: 'You are not signed in',
};

/** Maps a field's name in the API's validation errors to its name in forms, where they differ. */
const ALIASES: Record<string, string> = { visibility_level: 'visibility' };

/** A validation error that the console raises itself, and that a form shows beside the field. */
export class FieldProblem extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

/**
 * Turns an API message into a sentence for people, by dropping the HTTP status, spelling out a
 * leading field name and adding a full stop.
 */
export function sentence(text: string): string {
  const bare = text.replace(/^\d{3} (?:[A-Za-z ]+ - )?/, '');
  const words = (PLAINER[bare] ?? bare).replace(/^[a-z]+(?:_[a-z]+)* /, (field) =>
    (field.charAt(0).toUpperCase() + field.slice(1)).replaceAll('_', ' '),
  );
  return /[.?]$/.test(words) ? words : `${words}.`;
}

type Detail = string | Record<string, string | string[]>;

/**
 * Extracts the errors of each field from a "Failed to save group" message. Like GitLab, the API
 * reports a new group's invalid fields as a Ruby hash inside that sentence.
 */
function unwrapped(detail: Detail): Detail {
  if (typeof detail !== 'string' || !detail.includes('Failed to save group {')) return detail;
  const fields = [...detail.matchAll(/:(\w+)=>(\["(?:[^"\\]|\\.|", ?")*"\])/g)];
  return Object.fromEntries(
    fields.map(([, name = '', list = '']) => [name, JSON.parse(list) as string[]]),
  );
}

/**
 * Splits an error into its separate messages. Each message is paired with the name of the field
 * that it may be about, which for a plain sentence is guessed from the first word.
 */
function problemsIn(error: unknown): [subject: string, text: string][] {
  if (error instanceof FieldProblem) return [[error.field, error.message]];
  if (!(error instanceof CanopyError))
    return [['', 'Canopy could not be reached. Check your connection, and try again.']];
  const known = BY_CODE[error.code ?? ''];
  if (known) return [['', known]];

  const body = error.body as {
    message?: Detail;
    error?: string;
  };
  const detail = unwrapped(body.message ?? body.error ?? `The server answered ${error.status}`);
  if (typeof detail === 'string') {
    const parts =
      error.code === 'invalid_parameter'
        ? detail.split(/, (?=\w+(?:\[\w+\])* (?:is|has|does) )/)
        : [detail];
    return parts.map((part) => [/^[a-z_]*/i.exec(part)?.[0].toLowerCase() ?? '', sentence(part)]);
  }
  return Object.entries(detail).map(([name, problems]) => {
    const field = ALIASES[name] ?? name;
    const text = [problems].flat().join(', and ');
    return [field, sentence(/^[A-Z]/.test(text) ? text : `${field} ${text}`)];
  });
}

export function describe(error: unknown): string {
  return problemsIn(error)
    .map(([, text]) => text)
    .join(' ');
}

/**
 * Divides the messages of an API error into those that a form shows beside one of the given fields,
 * and the rest.
 */
export function sortProblems(
  error: unknown,
  fields: string[],
): { byField: Record<string, string>; rest: string } {
  const problems = problemsIn(error);
  const others = problems.filter(([subject]) => !fields.includes(subject));
  return {
    byField: Object.fromEntries(problems.filter(([subject]) => fields.includes(subject))),
    rest: others.map(([, text]) => text).join(' '),
  };
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof CanopyError && statuses.includes(error.status);
}

export function hasCode(error: unknown, ...codes: string[]): error is CanopyError {
  return error instanceof CanopyError && codes.includes(error.code ?? '');
}
