/** Prints each check as it ends, and remembers whether any failed. */
export class Findings {
  failures = 0;

  /** `look` answers with what is wrong. That it could not look is wrong too. */
  async check(claim: string, look: () => Promise<string[]>): Promise<boolean> {
    const faults = await look().catch(({ message }: Error) => [message]);
    console.log(`${faults.length === 0 ? 'ok    ' : 'FAILED'}  ${claim}`);
    for (const fault of faults.slice(0, SHOWN)) console.log(`        ${fault}`);
    if (faults.length > SHOWN) console.log(`        and ${faults.length - SHOWN} more`);
    if (faults.length > 0) this.failures++;
    return faults.length === 0;
  }

  /** Lists things that the operator should know of, and that are no failure. */
  note(heading: string, items: string[]): void {
    if (items.length > 0) console.log([`note    ${heading}`, ...items].join('\n        '));
  }
}

const SHOWN = 20;
