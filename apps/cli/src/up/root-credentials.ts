import { ROOT_SHOWN, type Secrets } from '../servers/secrets';

const VARIABLES = { password: 'CANOPY_ROOT_PASSWORD', token: 'CANOPY_ROOT_TOKEN' } as const;

/**
 * The password and token of root, the first administrator. Generated values are stored until they
 * have been printed, so that an interrupted first start does not lock everybody out.
 */
export class RootCredentials {
  readonly isFirstStart: boolean;

  constructor(private readonly secrets: Secrets) {
    this.isFirstStart = secrets.find(ROOT_SHOWN) === undefined;
  }

  /**
   * Returns the environment variables that give root's password and token to the identity service,
   * which ignores them once the root account exists.
   */
  variables(): NodeJS.ProcessEnv {
    if (!this.isFirstStart) return {};
    return Object.fromEntries(
      Object.values(VARIABLES).map((name) => [name, process.env[name] || this.secrets.get(name)]),
    );
  }

  /**
   * Returns root's generated password or token. Returns undefined if the user supplied their own,
   * or if an earlier start has already printed it.
   */
  generated(which: keyof typeof VARIABLES): string | undefined {
    return this.secrets.find(VARIABLES[which]);
  }

  markShown(): void {
    this.secrets.set(ROOT_SHOWN, new Date().toISOString());
    for (const name of Object.values(VARIABLES)) this.secrets.forget(name);
  }
}
