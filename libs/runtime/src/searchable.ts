import { plainLetters } from '@canopy/contracts';

/**
 * Normalizes text for searching by removing case, character width and Latin accents, whatever the
 * server's locale. "equipe" finds "Équipe", "lodz" finds "Łódź", and 조직 matches however it was
 * composed. Each text becomes one line of the result.
 */
export function searchable(...texts: string[]): string {
  return plainLetters(
    texts
      .join('\n')
      .normalize('NFKD')
      .toUpperCase()
      .toLowerCase()
      .replace(/[\u0300-\u036f]/g, '')
      .replaceAll('ς', 'σ')
      .normalize('NFC'),
  );
}

/**
 * Splits a search into the terms that a match must all contain, each normalized by `searchable`. A
 * term is a word, or a phrase in double quotation marks that stands between spaces.
 */
export function searchTerms(search = ''): string[] {
  const found = searchable(search).matchAll(/"([^"]+)"(?!\S)|\S+/g);
  return [...new Set([...found].map(([word, phrase]) => phrase ?? word))];
}
