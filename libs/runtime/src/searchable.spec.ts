import fc from 'fast-check';
import { searchable, searchTerms } from './searchable';

test('letters without a decomposition are folded, in either case', () => {
  expect(searchable('Łł Øø Đđ ẞß Ææ Þþ İı Œœ Ǿ')).toBe('ll oo dd ssss aeae thth ii oeoe o');
});

test.each([
  ['  Billing \t API ', ['billing', 'api']],
  ['"billing api" v2 v2', ['billing api', 'v2']],
  ['5" disk', ['5"', 'disk']],
  ['"open ended', ['"open', 'ended']],
  [' ', []],
])('the search %j has the terms %j', (search, terms) => {
  expect(searchTerms(search)).toEqual(terms);
});

test('any text is found by searching for that text', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) =>
      searchTerms(text).every((term) => term !== '' && searchable(text).includes(term)),
    ),
    { seed: 1 },
  );
});
