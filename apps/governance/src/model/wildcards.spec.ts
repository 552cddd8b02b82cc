import fc from 'fast-check';
import { matches } from './wildcards';

test('a wildcard matches as its regular expression would', () => {
  const text = (...characters: string[]) =>
    fc.string({ unit: fc.constantFrom(...characters), maxLength: 6 });
  fc.assert(
    fc.property(text('a', '.', '*'), text('a', '.', '/'), (pattern, name) => {
      const expression = new RegExp(`^${pattern.replaceAll('.', '\\.').replaceAll('*', '.*')}$`);
      expect(matches(pattern, name)).toBe(expression.test(name));
    }),
    { seed: 8, numRuns: 2_000 },
  );
});
