import { z } from 'zod';

/** A list with more rows than this is returned without a total count. */
export const COUNT_LIMIT = 10_000;

export const Direction = z.enum(['asc', 'desc']);
export type Direction = z.infer<typeof Direction>;

/** A request for a page by its number or, if there is no number, for the page after a cursor. */
export const PageRequest = z.object({
  size: z.int().positive(),
  number: z.int().positive().optional(),
  cursor: z.string().optional(),
  /** Set if the caller searches and names no order, so that exact matches come first. */
  exactFirst: z.boolean().optional(),
});
export type PageRequest = z.infer<typeof PageRequest>;

export interface Page<T> {
  items: T[];
  /**
   * The number of rows in the whole list. It is null above `COUNT_LIMIT` and with cursor paging.
   */
  total: number | null;
  /** The cursor of the next page, or null if this is the last page. */
  next: string | null;
  /** True if rows may be missing from the page because a cell did not reply. */
  partial?: boolean;
}

export function pageOf<T>(item: z.ZodType<T>): z.ZodType<Page<T>> {
  return z.object({ items: z.array(item), total: z.int().nullable(), next: z.string().nullable() });
}
