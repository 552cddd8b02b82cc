import { Resolver } from 'node:dns/promises';
import { readConfiguration, StartError } from './configuration';
import { DnsVariables } from './variables';

/**
 * The DNS error codes that mean that a record does not exist. Any other code means that the lookup
 * failed.
 */
const ABSENT = ['ENOTFOUND', 'ENODATA', 'EBADNAME'];

/**
 * Creates a resolver that queries DNS servers directly. The system's lookup runs on only two
 * threads, which two unresponsive servers would block.
 */
export function createResolver(): Resolver {
  const resolver = new Resolver({ timeout: 3_000, tries: 2 });
  const servers = readConfiguration(DnsVariables).CANOPY_DNS_SERVERS?.split(',');
  try {
    if (servers) resolver.setServers(servers.map((server) => server.trim()));
  } catch {
    throw new StartError(
      'CANOPY_DNS_SERVERS must list IP addresses, each with an optional port, with commas between.',
    );
  }
  return resolver;
}

/** Returns the records from several DNS queries, and whether any of the queries failed. */
export async function gatherRecords<T>(
  queries: Promise<T[]>[],
): Promise<{ records: T[]; failed: boolean }> {
  const answers = await Promise.allSettled(queries);
  return {
    records: answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : [])),
    failed: answers.some(
      (answer) =>
        answer.status === 'rejected' &&
        !ABSENT.includes((answer.reason as NodeJS.ErrnoException).code ?? ''),
    ),
  };
}
