declare module 'pg/lib/utils.js' {
  /** Converts a value to the text or bytes that PostgreSQL expects for a parameter. */
  export function prepareValue(value: unknown): string | Buffer | null;
}
