import { Resolver } from 'node:dns/promises';
import { unavailable, verificationRecord, type Domain } from '@canopy/contracts';
import { readConfiguration, StartError } from '@canopy/runtime';
import { z } from 'zod';

const DnsVariables = z.object({ CANOPY_DNS_SERVERS: z.string().optional() });

/** These say that there is no such record. Any other failure says nothing about the domain. */
const ABSENT = ['ENOTFOUND', 'ENODATA', 'EBADNAME'];

export class Dns {
  private readonly resolver = new Resolver({ timeout: 3_000, tries: 2 });

  constructor() {
    const servers = readConfiguration(DnsVariables).CANOPY_DNS_SERVERS?.split(',');
    try {
      if (servers) this.resolver.setServers(servers.map((server) => server.trim()));
    } catch {
      throw new StartError(
        'CANOPY_DNS_SERVERS must list IP addresses, each with an optional port, with commas between.',
      );
    }
  }

  /** The record may stand at its own name or at the domain, and may hold just the code. */
  async hasRecordOf(domain: Domain): Promise<boolean> {
    const { name, value } = verificationRecord(domain);
    const answers = await Promise.allSettled(
      [name, domain.domain].map((each) => this.resolver.resolveTxt(each)),
    );
    // A long record comes in several strings, and one record may hold several values.
    const words = answers
      .flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []))
      .flatMap((strings) => [...strings, strings.join('')].flatMap((text) => text.split(/\s+/)));
    if (words.includes(value) || words.includes(domain.code)) return true;

    const failed = answers.some(
      (answer) =>
        answer.status === 'rejected' &&
        !ABSENT.includes((answer.reason as NodeJS.ErrnoException).code ?? ''),
    );
    if (failed) throw unavailable(`DNS gave no answer about ${domain.domain}`);
    return false;
  }
}
