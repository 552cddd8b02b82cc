import { newSecret } from '@canopy/contracts';
import type { DataFolder } from './data-folder';

export const SECRETS = 'secrets.json';
export const AUDIT_KEY = 'audit/key';
export const SECRETS_KEY = 'secrets/key';

/** The entry that records when root's first password and token were printed. */
export const ROOT_SHOWN = 'root/shown';

/**
 * The passwords and keys that `canopy up` generates, which are kept in the data folder between
 * starts.
 */
export class Secrets {
  private readonly values: Record<string, string>;

  constructor(private readonly folder: DataFolder) {
    this.values = folder.read<Record<string, string>>(SECRETS) ?? {};
  }

  all(): Readonly<Record<string, string>> {
    return this.values;
  }

  find(name: string): string | undefined {
    return this.values[name];
  }

  /**
   * Returns a secret, and generates it if it does not exist. A new secret is written to disk before
   * it is returned, so that a crash cannot lose a secret that is already in use.
   */
  get(name: string): string {
    return this.values[name] ?? this.set(name, newSecret());
  }

  set(name: string, value: string): string {
    this.values[name] = value;
    this.folder.write(SECRETS, this.values);
    return value;
  }

  forget(name: string): void {
    delete this.values[name];
    this.folder.write(SECRETS, this.values);
  }
}
