import { z } from 'zod';
import { DayParam, Expiry, OmittableId, OmittableKey, OmittableText, TimeParam } from './fields';
import { parseParameters } from './parameters';

const parse = (schema: z.ZodType, value: unknown) =>
  parseParameters(z.object({ x: schema }), { x: value }).x;

test.each([
  [z.boolean(), 'True', true],
  [z.boolean(), '0', false],
  [z.int(), ' 42', 42],
  [z.literal([10, 30]), '30', 30],
  [z.string(), 7, '7'],
  [z.array(z.int()), '1, 2,', [1, 2]],
  [z.array(z.int()), 5, [5]],
  [z.int().optional(), null, undefined],
  [z.int().default(20), '', 20],
  [Expiry, '', null],
  [Expiry, '0001-01-01T00:00:00Z', undefined],
  [OmittableId.describe('A parent'), 0, undefined],
  [OmittableId, '0', undefined],
  [OmittableId, '12', 12],
  [OmittableKey, 0, undefined],
  [OmittableText, '', undefined],
  [OmittableText, 0, '0'],
  [z.string().optional(), '', ''],
  [z.int().optional(), 0, 0],
  [DayParam, '2030-01-02T23:00:00-05:00', '2030-01-02'],
  [TimeParam, '2030-01-02', '2030-01-02T00:00:00.000Z'],
  [TimeParam, '2030-01-02T03:00:00+02:00', '2030-01-02T01:00:00.000Z'],
  [TimeParam, '2030-01-02T03:00:00 02:00', '2030-01-02T01:00:00.000Z'],
])('what clients send is read as what they mean (%#)', (schema, sent, meant) => {
  expect(parse(schema, sent)).toEqual(meant);
});

test.each([
  [z.int(), undefined, 'x is missing'],
  [z.int(), '1.5', 'x is invalid'],
  [OmittableId, -1, 'x does not have a valid value'],
  [z.boolean(), 'constructor', 'x is invalid'],
  [z.enum(['a']), 'b', 'x does not have a valid value'],
  [z.object({ y: z.string() }), {}, 'x[y] is missing'],
  [DayParam, '2030-02-30', 'x is invalid'],
  [DayParam, '01/02/2030', 'x is invalid'],
  [TimeParam, '2030-01-02T25:00', 'x is invalid'],
])("what cannot be read is named in GitLab's words (%#)", (schema, sent, message) => {
  expect(() => parse(schema, sent)).toThrow(message);
});
