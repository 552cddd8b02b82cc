import { z } from 'zod';

/** Lists longer than this are not counted. */
export const COUNT_LIMIT = 10_000;

export const Direction = z.enum(['asc', 'desc']);
export type Direction = z.infer<typeof Direction>;

/** A numbered page, or (with no number) the page that follows a cursor. */
export const PageRequest = z.object({
  size: z.int().positive(),
  number: z.int().positive().optional(),
  cursor: z.string().optional(),
});
export type PageRequest = z.infer<typeof PageRequest>;

export interface Page<T> {
  items: T[];
  /** Null above `COUNT_LIMIT`, and when paging by cursor. */
  total: number | null;
  /** The cursor of the following page, or null at the end. */
  next: string | null;
  /** A cell that has some of the rows did not answer. */
  partial?: boolean;
}

export function pageOf<T>(item: z.ZodType<T>): z.ZodType<Page<T>> {
  return z.object({ items: z.array(item), total: z.int().nullable(), next: z.string().nullable() });
}
