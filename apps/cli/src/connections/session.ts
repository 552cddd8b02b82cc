import {
  applying,
  connectionOptions,
  DATE_SETTINGS,
  Queries,
  sendingSingly,
} from '@canopy/database';
import { StartError } from '@canopy/runtime';
import { Client } from 'pg';
import { nameOf, type DatabaseLocation } from './database-location';

/**
 * One connection to one database. A session that connects as the database's owner role sees the
 * rows of every organization.
 */
export class Session extends Queries {
  readonly name: string;

  private constructor(
    readonly location: DatabaseLocation,
    readonly connection: Client,
  ) {
    super(sendingSingly(connection));
    this.name = nameOf(location);
  }

  static async open(
    location: DatabaseLocation,
    role: 'owner' | 'service' = 'owner',
  ): Promise<Session> {
    const client = new Client(connectionOptions(location.urls[role])).on('error', () => {});
    try {
      await client.connect();
      await client.query(applying(DATE_SETTINGS, 'session'));
    } catch (error) {
      const { message } = error as Error;
      throw new StartError(`The database ${nameOf(location)} cannot be reached: ${message}.`);
    }
    return new Session(location, client);
  }

  close(): Promise<void> {
    return this.connection.end();
  }
}

/**
 * Runs `work` with a session for each database, and then closes the sessions, which rolls back
 * whatever `work` has not committed.
 */
export async function withSessions<Result>(
  locations: DatabaseLocation[],
  work: (sessions: Session[]) => Promise<Result>,
): Promise<Result> {
  const sessions: Session[] = [];
  try {
    for (const location of locations) sessions.push(await Session.open(location));
    return await work(sessions);
  } finally {
    await Promise.all(sessions.map((session) => session.close()));
  }
}

export function sessionNamed(sessions: Session[], name: string): Session {
  const session = sessions.find((each) => each.name === name);
  if (!session) throw new StartError(`The installation has no database ${name}.`);
  return session;
}
