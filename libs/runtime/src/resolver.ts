import { Resolver } from 'node:dns/promises';
import { readConfiguration, StartError } from './configuration';
import { DnsVariables } from './variables';

/** These say that there is no such record. Any other failure says nothing about the name. */
const ABSENT = ['ENOTFOUND', 'ENODATA', 'EBADNAME'];

/** It asks DNS directly. The system's look-up has two threads, which two silent servers would fill. */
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

/** The records of several queries, and whether any of them went unanswered. */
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
