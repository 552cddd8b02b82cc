import type { Level } from '../api/types';
import { organizationPath } from './organization-paths';

export function explainPath(
  organization: { path: string },
  userId: number,
  { type, id }: Level,
): string {
  return organizationPath(organization, `/access?user=${userId}&resource=${type}-${id}`);
}
