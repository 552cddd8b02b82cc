export const DEFAULT_ORGANIZATION_ID = 1;

export function organizationPath({ path }: { path: string }, page = ''): string {
  return `/-/organizations/${path}${page}`;
}
