import { ROOT_SHOWN, type Secrets } from '../servers/secrets';

const VARIABLES = { password: 'CANOPY_ROOT_PASSWORD', token: 'CANOPY_ROOT_TOKEN' } as const;

/**
 * The first administrator's password and token. Generated ones are kept until they have been shown,
 * so a first start that is interrupted does not lock everybody out.
 */
export class RootCredentials {
  readonly isFirstStart: boolean;

  constructor(private readonly secrets: Secrets) {
    this.isFirstStart = secrets.find(ROOT_SHOWN) === undefined;
  }

  /** For the identity service, which ignores them once root exists. */
  variables(): NodeJS.ProcessEnv {
    if (!this.isFirstStart) return {};
    return Object.fromEntries(
      Object.values(VARIABLES).map((name) => [name, process.env[name] || this.secrets.get(name)]),
    );
  }

  /** Undefined if the caller chose it, or it has been shown before. */
  generated(which: keyof typeof VARIABLES): string | undefined {
    return this.secrets.find(VARIABLES[which]);
  }

  markShown(): void {
    this.secrets.set(ROOT_SHOWN, new Date().toISOString());
    for (const name of Object.values(VARIABLES)) this.secrets.forget(name);
  }
}
