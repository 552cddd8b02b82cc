/**
 * The ASCII spellings of the Latin letters that have no Unicode decomposition. The console imports
 * no server code, so a test checks that this copy agrees with the server's table.
 */
// prettier-ignore
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  æ: 'ae', ƀ: 'b', ɓ: 'b', đ: 'd', ð: 'd', ɖ: 'd', ɗ: 'd', ə: 'e', ǝ: 'e', ɛ: 'e', ƒ: 'f', ǥ: 'g',
  ɣ: 'g', ħ: 'h', ı: 'i', ɨ: 'i', ȷ: 'j', ĸ: 'k', ƙ: 'k', ł: 'l', ŋ: 'n', ɲ: 'n', ø: 'o', ɔ: 'o',
  œ: 'oe', ß: 'ss', ŧ: 't', þ: 'th', ʉ: 'u', ʋ: 'v', ƴ: 'y', ƶ: 'z', ʒ: 'z',
};

export function suggestPath(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/\P{ASCII}/gu, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '');
}
