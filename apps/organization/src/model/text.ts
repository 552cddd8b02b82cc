/** Makes text from outside fit for storing and showing: short, well-formed, and with no NUL. */
export function shortened(text: string, most = 255): string {
  const cut = text.length > most ? `${text.slice(0, most - 1)}…` : text;
  return cut.toWellFormed().replaceAll('\0', '\ufffd');
}

/** Makes a directory's name for a person into one that Canopy accepts, or null if it is blank. */
export function tidyName(text: string | null | undefined): string | null {
  return shortened((text ?? '').replace(/[\s\p{Cc}]+/gu, ' ').trim()) || null;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
