import { DomainError } from '@canopy/contracts';
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { Fields } from './bodies';
import { coerce } from './coerce';
import { markedIfUnordered } from './paging';

export const MAX_NESTING = 16;
export const MAX_PROBLEMS = 10;

export function invalidParameter(problem: string): DomainError {
  return new DomainError('invalid_parameter', problem);
}

/**
 * Refuses parameters that are nested too deeply, or that contain text which PostgreSQL cannot
 * store: a NUL character, or half of a surrogate pair.
 */
export function assertStorable(value: unknown, name = '', depth = 0): void {
  if (typeof value === 'string') {
    if (value.includes('\0')) throw invalidParameter(`${name} contains a NUL byte`);
    if (!value.isWellFormed()) throw invalidParameter(`${name} is not valid Unicode`);
  } else if (typeof value === 'object' && value !== null && !Buffer.isBuffer(value)) {
    if (depth > MAX_NESTING)
      throw invalidParameter(`${name} is nested more than ${MAX_NESTING} levels deep`);
    if (Array.isArray(value)) return value.forEach((item) => assertStorable(item, name, depth + 1));
    for (const key of Object.keys(value)) {
      assertStorable(key, 'a parameter name', depth);
      assertStorable((value as Fields)[key], depth === 0 ? key.slice(0, 100) : name, depth + 1);
    }
  }
}

/**
 * Merges a request's parameters from its query, body and path. If a name occurs more than once, the
 * path wins over the body, and the body wins over the query.
 */
export function gatherFields(request: FastifyRequest): Fields {
  const fields = {
    ...(request.query as Fields),
    ...(request.body as Fields),
    ...(request.params as Fields),
  };
  assertStorable(fields);
  return fields;
}

/** Describes a validation problem in the words that GitLab uses for parameter errors. */
function describe(issue: z.core.$ZodIssue): string {
  const [first = '', ...rest] = issue.path.map(String);
  const name = first + rest.map((part) => `[${part}]`).join('');
  if (issue.code === 'custom') return `${name} ${issue.message}`.trim();
  if (issue.input === undefined) return `${name} is missing`;

  if (issue.code === 'too_big' && issue.origin === 'string')
    return `${name} is too long (maximum is ${issue.maximum} characters)`;
  if (issue.code === 'too_big' && issue.origin === 'array')
    return `${name} has too many items (maximum is ${issue.maximum})`;
  if (issue.code === 'too_big') return `${name} is too large (maximum is ${issue.maximum})`;
  const outOfRange = issue.code === 'invalid_value' || issue.code === 'too_small';
  return outOfRange ? `${name} does not have a valid value` : `${name} is invalid`;
}

/** Validates a request's parameters against a schema, and drops those that it does not declare. */
export function parseParameters<S extends z.ZodType>(schema: S, fields: Fields): z.output<S> {
  const coerced = coerce(schema, fields);
  const result = schema.safeParse(coerced);
  if (result.success) return result.data;

  const { issues } = schema.safeParse(coerced, { reportInput: true }).error ?? result.error;
  throw invalidParameter([...new Set(issues.slice(0, MAX_PROBLEMS).map(describe))].join(', '));
}

const PARAMETERS = Symbol('parameters');

const parsed = createParamDecorator(
  ({ schema }: { schema: z.ZodObject }, context: ExecutionContext) => {
    const fields = context.switchToHttp().getRequest<FastifyRequest>().scope?.fields ?? {};
    return markedIfUnordered(parseParameters(schema, fields), fields);
  },
);

/**
 * Injects a route's validated parameters, whether they were sent in the path, the query or the
 * body. The OpenAPI document describes the parameters from the same schema.
 */
export function Params(schema: z.ZodObject): ParameterDecorator {
  return (target, key, index) => {
    Reflect.defineMetadata(PARAMETERS, schema, target, key ?? '');
    parsed({ schema })(target, key, index);
  };
}

export function parametersOf(prototype: object, key: string): z.ZodObject | undefined {
  return Reflect.getMetadata(PARAMETERS, prototype, key) as z.ZodObject | undefined;
}
