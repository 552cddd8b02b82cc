const KINDS = [
  'groups',
  'projects',
  'accounts',
  'memberships',
  'shares',
  'settings',
  'archivals',
] as const;
export type Kind = (typeof KINDS)[number];

interface Note {
  readonly what: string;
  readonly why: string;
}

export interface RoleDifference {
  readonly username: string;
  readonly path: string;
  readonly source: number;
  readonly target: number;
}

const PROGRESS_EVERY_MS = 2_000;

/**
 * Replaces control characters, so that text from the source server cannot send escape sequences to
 * the user's terminal.
 */
function plain(text: string): string {
  return text.replace(/\p{Cc}/gu, '�');
}

/** Collects what an import created, changed and left out, and prints the import's progress. */
export class Report {
  readonly made = Object.fromEntries(KINDS.map((kind) => [kind, 0])) as Record<Kind, number>;
  readonly leftOut: Note[] = [];
  readonly changed: Note[] = [];
  /**
   * The result of comparing effective roles between the source and the target, or null if they were
   * not compared.
   */
  comparison: { roles: number; differences: RoleDifference[] } | null = null;

  constructor(readonly isDryRun: boolean) {}

  leaveOut(what: string, why: string): void {
    this.leftOut.push({ what, why });
  }

  change(what: string, why: string): void {
    this.changed.push({ what, why });
  }

  say(message: string): void {
    console.error(plain(message));
  }

  /**
   * Prints the start of an import step, and returns a function to call after each finished item.
   */
  progress(step: string, total: number): () => void {
    let done = 0;
    let shownAt = Date.now();
    this.say(`${step}: 0 of ${total}`);
    return () => {
      if (++done < total && Date.now() - shownAt < PROGRESS_EVERY_MS) return;
      shownAt = Date.now();
      this.say(`${step}: ${done} of ${total}`);
    };
  }

  toString(): string {
    const section = (title: string, lines: string[]): string[] =>
      lines.length > 0
        ? ['', `${title} (${lines.length}):`, ...lines.toSorted().map((line) => `  ${line}`)]
        : [];
    const notes = (list: Note[]): string[] => list.map(({ what, why }) => `${what}: ${why}`);
    const counts = KINDS.filter((kind) => this.made[kind] > 0).map(
      (kind) => `${kind} ${this.made[kind]}`,
    );
    const { roles = 0, differences = [] } = this.comparison ?? {};
    return [
      '',
      `${this.isDryRun ? 'A dry run, which changed nothing. It would make' : 'Made'}: ${counts.join(', ') || 'nothing, since all is there already'}.`,
      ...section('Changed to fit', notes(this.changed)),
      ...section('Left out', notes(this.leftOut)),
      ...section(
        'Effective roles that differ',
        differences.map(
          ({ username, path, source, target }) =>
            `${username} in ${path}: ${source} in the source, ${target} here`,
        ),
      ),
      ...(this.comparison
        ? [
            '',
            `Compared ${roles} effective roles: ${differences.length === 0 ? 'all agree' : `${differences.length} differ`}.`,
          ]
        : []),
    ]
      .map(plain)
      .join('\n');
  }
}
