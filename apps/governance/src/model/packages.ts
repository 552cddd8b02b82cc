/**
 * Normalizes a package name, because scanners and SBOM tools spell the same package differently:
 * `group:name` or `group/name`, and `a_b` or `A-B`.
 */
export function packageKey(name: string): string {
  return name.trim().toLowerCase().replaceAll(':', '/').replaceAll('_', '-');
}

/**
 * The names of manifests and lock files, by the type of package URL that their packages have. Each
 * pattern must be valid both in JavaScript and in PostgreSQL.
 */
const MANIFESTS: Record<string, string> = {
  cargo: 'cargo\\.(lock|toml)',
  cocoapods: 'podfile(\\.lock)?',
  composer: 'composer\\.(json|lock)',
  conan: 'conan\\.lock|conanfile\\.(txt|py)',
  gem: 'gemfile(\\.lock)?|gems\\.(rb|locked)|[^/]+\\.gemspec',
  golang: 'go\\.(mod|sum|graph)',
  hex: 'mix\\.(exs|lock)',
  maven: 'pom\\.xml|build\\.(gradle(\\.kts)?|sbt)|[^/]*gradle\\.lockfile',
  npm: 'package(-lock)?\\.json|npm-shrinkwrap\\.json|yarn\\.lock|pnpm-lock\\.yaml|bun\\.lockb?',
  nuget: 'packages\\.(lock\\.json|config)|[^/]+\\.((cs|vb|fs)proj|deps\\.json)',
  pub: 'pubspec\\.(lock|yaml)',
  pypi: 'requirements[^/]*\\.txt|pipfile(\\.lock)?|(poetry|uv|pdm)\\.lock|pyproject\\.toml|setup\\.py',
  swift: 'package\\.(resolved|swift)',
};

/** Each ecosystem, with a pattern for the lower-case paths of its manifests and lock files. */
export const MANIFEST_PATHS = Object.entries(MANIFESTS).map(([type, names]) => ({
  type,
  pattern: `(^|/)(${names})$`,
}));

const ANY_MANIFEST = new RegExp(MANIFEST_PATHS.map(({ pattern }) => pattern).join('|'), 'i');

export function isManifest(path: string): boolean {
  return ANY_MANIFEST.test(path);
}

/** Returns the ecosystem that a package URL names, such as `npm` or `pypi`. */
export function packageType(purl: string | null): string | undefined {
  return /^pkg:\/*([^/]+)/i.exec(purl ?? '')?.[1]?.toLowerCase();
}
