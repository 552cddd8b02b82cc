import { newSecret } from '@canopy/contracts';
import type { DataFolder } from './data-folder';

export const SECRETS = 'secrets.json';
export const AUDIT_KEY = 'audit/key';

/** The entry that records when root's first password and token were printed. */
export const ROOT_SHOWN = 'root/shown';

/** The passwords that `canopy up` makes for itself, kept from one start to the next. */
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

  /** It is on disk before anything can come to depend on it. */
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
