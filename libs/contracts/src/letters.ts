/**
 * The lower-case Latin letters that Unicode does not decompose into a plain letter and an accent,
 * each with its usual spelling in ASCII. Search texts are stored in folded form, so a change to
 * this table needs a migration. The console has a copy of the table in `suggest-path.ts`.
 */
// prettier-ignore
export const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  æ: 'ae', ƀ: 'b', ɓ: 'b', đ: 'd', ð: 'd', ɖ: 'd', ɗ: 'd', ə: 'e', ǝ: 'e', ɛ: 'e', ƒ: 'f', ǥ: 'g',
  ɣ: 'g', ħ: 'h', ı: 'i', ɨ: 'i', ȷ: 'j', ĸ: 'k', ƙ: 'k', ł: 'l', ŋ: 'n', ɲ: 'n', ø: 'o', ɔ: 'o',
  œ: 'oe', ß: 'ss', ŧ: 't', þ: 'th', ʉ: 'u', ʋ: 'v', ƴ: 'y', ƶ: 'z', ʒ: 'z',
};

/** Replaces each letter of `PLAIN_LETTERS` by its ASCII spelling, and keeps the letter's case. */
export function plainLetters(text: string): string {
  return text.replace(/\P{ASCII}/gu, (letter) => {
    const lower = letter.toLowerCase();
    const plain = PLAIN_LETTERS[lower];
    if (plain === undefined) return letter;
    return letter === lower ? plain : plain.toUpperCase();
  });
}

/** Removes accents and spells Latin letters in ASCII, so that "Øst Łódź" becomes "Ost Lodz". */
export function withoutAccents(text: string): string {
  return plainLetters(text.normalize('NFKD').replace(/\p{M}/gu, ''));
}
