import { withoutAccents } from '@canopy/contracts';
import { MAX_NAME_LENGTH, nodeNameProblem, nodePathProblem, usernameProblem } from '@canopy/policy';

/*
 * GitLab once allowed names and paths that both GitLab and Canopy now refuse. The import derives a
 * valid replacement from the source's data alone, so that a second run chooses the same one.
 */

export interface Sibling {
  readonly kind: 'group' | 'project';
  readonly id: number;
  readonly name: string;
  readonly path: string;
}

function tidyPath(path: string): string {
  return withoutAccents(path)
    .slice(0, 200)
    .replace(/[^a-z0-9]{2,}|[^a-z0-9._-]/gi, '-')
    .replace(/^[._-]|[._-]$/g, '')
    .replace(/\.(git|atom)$/i, '-$1');
}

function tidyName({ kind, name }: Sibling): string {
  const allowed = [...name].map((character) =>
    nodeNameProblem(kind, `a${character}`) ? ' ' : character,
  );
  const start = allowed.findIndex((character) => !nodeNameProblem(kind, character));
  return start === -1
    ? ''
    : allowed
        .slice(start, start + MAX_NAME_LENGTH - 40)
        .join('')
        .replace(/ +/g, ' ')
        .trim();
}

/**
 * Returns why a path is invalid, or null if it is valid. A top-level path cannot be all digits,
 * because the API would read it as an id.
 */
export function pathProblem(
  kind: Sibling['kind'],
  path: string,
  parentPath: string | null,
): string | null {
  return parentPath === null && /^\d+$/.test(path)
    ? 'cannot be all digits'
    : nodePathProblem(kind, path, parentPath);
}

/**
 * Gives each sibling a unique name or path. Siblings whose own value is valid and unused keep it,
 * and each of the others takes the first of its alternatives that is valid and free.
 */
function assign(
  siblings: Sibling[],
  own: (sibling: Sibling) => string,
  alternatives: (sibling: Sibling) => string[],
  keyIfValid: (sibling: Sibling, text: string) => string | null,
): string[] {
  const taken = new Set<string>();
  const take = (sibling: Sibling, text: string): boolean => {
    const key = keyIfValid(sibling, text);
    return key !== null && !taken.has(key) && !!taken.add(key);
  };
  const keeps = siblings.map((sibling) => take(sibling, own(sibling)));
  return siblings.map((sibling, at) =>
    keeps[at]
      ? own(sibling)
      : (alternatives(sibling).find((text) => take(sibling, text)) ?? own(sibling)),
  );
}

/**
 * Returns a valid, unique name and path for each child of one group. The children must come in the
 * same order on every run. `parentPath` is null for top-level groups.
 */
export function fitNames(
  siblings: Sibling[],
  parentPath: string | null,
): { name: string; path: string }[] {
  const paths = assign(
    siblings,
    ({ path }) => path,
    ({ kind, id, path }) => [
      tidyPath(path),
      `${tidyPath(path)}-${id}`,
      `${kind}-${id}`,
      `imported-${kind}-${id}`,
    ],
    ({ kind }, path) => (pathProblem(kind, path, parentPath) ? null : path.toLowerCase()),
  );
  const names = assign(
    siblings,
    ({ name }) => name,
    (sibling) => [
      tidyName(sibling),
      `${tidyName(sibling)} ${sibling.id}`,
      `${sibling.kind} ${sibling.id}`,
    ],
    ({ kind, id }, name) =>
      nodeNameProblem(kind, name) ? null : parentPath === null ? String(id) : `${kind} ${name}`,
  );
  return siblings.map((_, at) => ({ name: names[at] ?? '', path: paths[at] ?? '' }));
}

/**
 * Returns the usernames to try for an imported person, in order of preference. `origin` identifies
 * the source server, so that people from different servers get different last resorts.
 */
export function usernamesFor(
  { id, username }: { id: number; username: string },
  origin: string,
): string[] {
  const tidy = usernameProblem(username) ? tidyPath(username).replaceAll('.', '-') : username;
  return [tidy, `${tidy}-${id}`, `user-${id}-${origin}`].filter((each) => !usernameProblem(each));
}
