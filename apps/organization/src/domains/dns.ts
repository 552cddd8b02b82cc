import { unavailable, verificationRecord, type Domain } from '@canopy/contracts';
import { createResolver, gatherRecords } from '@canopy/runtime';

export class Dns {
  private readonly resolver = createResolver();

  /** The record may stand at its own name or at the domain, and may hold just the code. */
  async hasRecordOf(domain: Domain): Promise<boolean> {
    const { name, value } = verificationRecord(domain);
    const { records, failed } = await gatherRecords(
      [name, domain.domain].map((each) => this.resolver.resolveTxt(each)),
    );
    // A long record comes in several strings, and one record may hold several values.
    const words = records.flatMap((strings) =>
      [...strings, strings.join('')].flatMap((text) => text.split(/\s+/)),
    );
    if (words.includes(value) || words.includes(domain.code)) return true;
    if (failed) throw unavailable(`DNS gave no answer about ${domain.domain}`);
    return false;
  }
}
