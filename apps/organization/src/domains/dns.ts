import { unavailable, verificationRecord, type Domain } from '@canopy/contracts';
import { createResolver, gatherRecords } from '@canopy/runtime';

export class Dns {
  private readonly resolver = createResolver();

  /**
   * Returns whether DNS has a domain's verification record. The TXT record may be at the
   * verification name or at the domain itself, and may contain the full value or only the code.
   */
  async hasRecordOf(domain: Domain): Promise<boolean> {
    const { name, value } = verificationRecord(domain);
    const { records, failed } = await gatherRecords(
      [name, domain.domain].map((each) => this.resolver.resolveTxt(each)),
    );
    // DNS splits a long TXT record into several strings, and one record may contain several values.
    const words = records.flatMap((strings) =>
      [...strings, strings.join('')].flatMap((text) => text.split(/\s+/)),
    );
    if (words.includes(value) || words.includes(domain.code)) return true;
    if (failed) throw unavailable(`DNS gave no answer about ${domain.domain}`);
    return false;
  }
}
