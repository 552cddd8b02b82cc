import { setTimeout as sleep } from 'node:timers/promises';
import { Handles } from '@canopy/bus';
import { checkReady, hasCode, type Service } from '@canopy/contracts';
import {
  findMissingMigrations,
  findRoleFaults,
  type Database,
  type Migration,
} from '@canopy/database';
import { RELEASE, StartError, type Logger } from '@canopy/runtime';
import { Controller, type Type } from '@nestjs/common';

/** The checks that must pass for a service to be ready. A check fails by throwing. */
export class Readiness {
  private readonly checks: (() => unknown)[] = [];

  require(check: () => unknown): void {
    this.checks.push(check);
  }

  async assert(): Promise<void> {
    for (const check of this.checks) await check();
  }
}

export function readinessHandlers(service: Service): Type {
  @Controller()
  class ReadinessHandlers {
    constructor(private readonly readiness: Readiness) {}

    @Handles(checkReady(service))
    async check(): Promise<string> {
      await this.readiness.assert();
      return RELEASE;
    }
  }
  return ReadinessHandlers;
}

/**
 * Waits until the database is reachable and migrated. Refuses to start if the role could bypass
 * row-level security, or if the database needs a newer release.
 */
export async function awaitDatabase(
  database: Database,
  migrations: readonly Migration[],
  logger: Logger,
): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    try {
      const [fault] = await findRoleFaults(database.unscoped);
      if (fault) throw new StartError(`Refusing to start, since the database ${fault}.`);

      const missing = await findMissingMigrations(database.unscoped, migrations);
      if (missing.length === 0) return;
      if (attempt % 40 === 0) logger.warn({ missing }, 'waiting for `canopy migrate`');
    } catch (error) {
      if (!hasCode(error, 'unavailable')) throw error;
      if (attempt % 40 === 0) logger.warn({ err: error.cause }, 'waiting for PostgreSQL');
    }
    await sleep(250);
  }
}
