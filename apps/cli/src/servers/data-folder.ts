import {
  existsSync,
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { StartError } from '@canopy/runtime';
import { identify, isRunning, type ProcessIdentity } from '../system/process-identity';

const LOCK = 'lock.json';

/**
 * The name of a marker file that exists in the data folder for as long as a restore is unfinished.
 */
export const RESTORING = 'restoring.json';

/**
 * The folder in which one local installation keeps its databases, secrets and logs. A lock file
 * ensures that only one Canopy command at a time runs servers from the folder.
 */
export class DataFolder {
  readonly root: string;

  constructor(path: string) {
    this.root = resolve(path);
  }

  path(...parts: string[]): string {
    return join(this.root, ...parts);
  }

  read<T>(name: string): T | null {
    try {
      return JSON.parse(readFileSync(this.path(name), 'utf8')) as T;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
      throw new StartError(`${this.path(name)} cannot be read: ${(error as Error).message}.`);
    }
  }

  /**
   * Writes a JSON file that only its owner can read. The file is replaced atomically, so no reader
   * sees it half written.
   */
  write(name: string, content: unknown): void {
    renameSync(this.draft(name, content), this.path(name));
  }

  remove(name: string): void {
    rmSync(this.path(name), { force: true });
  }

  assertWhole(): void {
    if (existsSync(this.path(RESTORING)))
      throw new StartError(
        `A restore into ${this.root} has not ended. If it was interrupted, empty the folder and restore again.`,
      );
  }

  isLocked(): boolean {
    const holder = this.read<ProcessIdentity>(LOCK);
    return holder !== null && isRunning(holder);
  }

  lock(): void {
    let draft: string;
    try {
      mkdirSync(this.root, { recursive: true });
      mkdirSync(this.path('logs'), { recursive: true, mode: 0o700 });
      draft = this.draft(LOCK, identify(process.pid));
    } catch (error) {
      throw new StartError(
        `The data folder ${this.root} cannot be written to (${(error as NodeJS.ErrnoException).code}).`,
      );
    }

    const holder = this.read<ProcessIdentity>(LOCK);
    if (holder && !isRunning(holder)) this.remove(LOCK);
    try {
      // Creating a hard link fails if the lock file exists, so only one of two simultaneous starts
      // gets the lock.
      linkSync(draft, this.path(LOCK));
    } catch {
      const pid = this.read<ProcessIdentity>(LOCK)?.pid;
      throw new StartError(
        `The data folder ${this.root} is in use by another Canopy (process ${pid}).`,
      );
    } finally {
      rmSync(draft);
    }
  }

  unlock(): void {
    this.remove(LOCK);
  }

  private draft(name: string, content: unknown): string {
    const draft = this.path(`${name}.${process.pid}.tmp`);
    writeFileSync(draft, `${JSON.stringify(content, null, 2)}\n`, { mode: 0o600, flush: true });
    return draft;
  }
}
