import { withoutAccents } from '@canopy/contracts';

/* Each `…Problem` function returns a validation message in GitLab's words, or null if valid. */

export const MAX_PATH_LENGTH = 255;
export const MAX_NAME_LENGTH = 255;
export const MAX_DESCRIPTION_LENGTH = 2_000;
export const MAX_TOPICS = 20;
export const MAX_TOPIC_LENGTH = 100;

/** A group may have this many groups above it. */
export const MAX_ANCESTORS = 20;

const words = (list: string): Set<string> => new Set(list.trim().split(/\s+/));

const RESERVED_AT_TOP = words(`
  - .well-known 404.html 422.html 500.html 502.html 503.html admin api apple-touch-icon.png assets
  dashboard deploy.html explore favicon.ico favicon.png files groups health_check help import jwt
  login o oauth profile projects public robots.txt s search sitemap sitemap.xml sitemap.xml.gz
  slash-command-logo.png snippets unsubscribes uploads users v2
`);

const RESERVED_BELOW = words(`
  - badges blame blob builds commits create create_dir edit files find_file new preview raw refs
  tree update wikis
`);

const RESERVED_ENDINGS = /\/(environments\/folders|gitlab-lfs\/objects|info\/lfs\/objects)$/i;

const RESERVED_USERNAME_START =
  /^(admin|dashboard|explore|groups|health_check|help|projects|public|search)\./i;

const PATH_FORMAT = /^[a-z0-9]+(?:[._-][a-z0-9]+)*$/i;

function lengthProblem(text: string, min: number, max: number): string | null {
  if (text.trim() === '') return "can't be blank";
  const { length } = [...text];
  if (length < min) return `is too short (minimum is ${min} characters)`;
  return length > max ? `is too long (maximum is ${max} characters)` : null;
}

function segmentProblem(path: string, min: number, reserved: Set<string>): string | null {
  const length = lengthProblem(path, min, MAX_PATH_LENGTH);
  if (length) return length;
  if (reserved.has(path.toLowerCase()) || /-deletion_scheduled-\d+$/i.test(path))
    return `${path} is a reserved name`;
  if (PATH_FORMAT.test(path) && !/\.(git|atom)$/i.test(path)) return null;
  return (
    "can only include non-accented letters and digits, joined by single '_', '-' or '.'. " +
    "It must not end in '.git' or '.atom'"
  );
}

/**
 * Refuses a new username or top-level path that is all digits, unless an administrator chose it.
 * Routes that accept an id or a name could mistake such a name for an id.
 */
export function allDigitsProblem(name: string, byAdministrator: boolean): string | null {
  return /^\d+$/.test(name) && !byAdministrator
    ? 'cannot be all digits, which would read as an id'
    : null;
}

export function usernameProblem(username: string): string | null {
  if (RESERVED_USERNAME_START.test(username)) return `${username} is a reserved name`;
  return segmentProblem(username, 2, RESERVED_AT_TOP);
}

/** Validates the path of a group or project. `parentPath` is null for a top-level group. */
export function nodePathProblem(
  kind: 'group' | 'project',
  path: string,
  parentPath: string | null,
): string | null {
  if (parentPath === null) return segmentProblem(path, 2, RESERVED_AT_TOP);
  if (RESERVED_ENDINGS.test(`${parentPath}/${path}`)) return `${path} is a reserved name`;
  return segmentProblem(path, kind === 'project' ? 1 : 2, RESERVED_BELOW);
}

export function fullPathProblem(length: number): string | null {
  return length > MAX_PATH_LENGTH
    ? `is too long (a full path may have ${MAX_PATH_LENGTH} characters)`
    : null;
}

export function organizationPathProblem(path: string): string | null {
  const length = lengthProblem(path, 2, MAX_PATH_LENGTH);
  if (length) return length;
  const key = path.toLowerCase();
  if (RESERVED_AT_TOP.has(key) || RESERVED_BELOW.has(key)) return `${path} is a reserved name`;
  return /^\w[\w-]*$/.test(path)
    ? allDigitsProblem(path, false)
    : "can only include non-accented letters, digits, '_' and '-'. It must not start with '-'";
}

/** Validates the name of a person, an organization or a token, which is one line of free text. */
export function nameProblem(name: string): string | null {
  return (
    lengthProblem(name, 1, MAX_NAME_LENGTH) ??
    (/\p{Cc}/u.test(name) ? 'cannot contain control characters' : null)
  );
}

const START = String.raw`\p{L}\p{N}\p{Extended_Pictographic}\p{Regional_Indicator}_`;
// Combining marks and joiners are part of words in many scripts, and of emoji.
const WITHIN = String.raw`${START}\p{M}\p{Emoji_Modifier}\p{Join_Control}\p{Pd}\p{Zs}.`;
const NODE_NAMES = {
  group: { format: new RegExp(`^[${START}][${WITHIN}()]*$`, 'u'), also: 'parentheses' },
  project: { format: new RegExp(`^[${START}][${WITHIN}+]*$`, 'u'), also: "'+'" },
};

export function nodeNameProblem(kind: 'group' | 'project', name: string): string | null {
  const { format, also } = NODE_NAMES[kind];
  const malformed =
    `can contain only letters, digits, emoji, '_', '.', dashes, spaces and ${also}. ` +
    "It must start with a letter, digit, emoji or '_'";
  return nameProblem(name) ?? (format.test(name) ? null : malformed);
}

/**
 * Derives a path for a project that was given only a name. Returns an empty string if the name has
 * no Latin letter or digit.
 */
export function pathFromName(name: string): string {
  if (PATH_FORMAT.test(name)) return name;
  return withoutAccents(name)
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '');
}

/**
 * Returns the suffix that is added to the name and path of a group or project when it is scheduled
 * for deletion, which frees the old name and path.
 */
export function deletionSuffix(id: number): string {
  return `-deletion_scheduled-${id}`;
}

/**
 * Returns the path of a personal namespace. Outside the account's home organization the path
 * contains `~`, which no chosen path may contain, so it cannot collide with another path.
 */
export function personalPath(
  account: { username: string; homeOrganizationId: number | null },
  organizationId: number,
): string {
  const { username, homeOrganizationId } = account;
  return organizationId === homeOrganizationId ? username : `${username}~${organizationId}`;
}
