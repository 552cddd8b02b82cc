/** Scanners and SBOM tools spell one package differently: `group:name` or `group/name`, `a_b` or `A-B`. */
export function packageKey(name: string): string {
  return name.trim().toLowerCase().replaceAll(':', '/').replaceAll('_', '-');
}
