/**
 * Normalizes text for searching by removing case, character width and Latin accents, whatever the
 * server's locale. "equipe" finds "Équipe", and 조직 matches however it was composed.
 */
export function searchable(...texts: string[]): string {
  return texts
    .join('\n')
    .normalize('NFKD')
    .toUpperCase()
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replaceAll('ς', 'σ')
    .normalize('NFC');
}
