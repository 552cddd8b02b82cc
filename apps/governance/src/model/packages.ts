/**
 * Normalizes a package name, because scanners and SBOM tools spell the same package differently:
 * `group:name` or `group/name`, and `a_b` or `A-B`.
 */
export function packageKey(name: string): string {
  return name.trim().toLowerCase().replaceAll(':', '/').replaceAll('_', '-');
}
