/** Prints the result of each of the doctor's checks, and counts the checks that failed. */
export class Findings {
  failures = 0;

  /**
   * Runs one check, prints its result, and returns whether it passed. `look` returns the problems
   * that it found. An error thrown by `look` also counts as a problem.
   */
  async check(claim: string, look: () => Promise<string[]>): Promise<boolean> {
    const faults = await look().catch(({ message }: Error) => [message]);
    console.log(`${faults.length === 0 ? 'ok    ' : 'FAILED'}  ${claim}`);
    for (const fault of faults.slice(0, SHOWN)) console.log(`        ${fault}`);
    if (faults.length > SHOWN) console.log(`        and ${faults.length - SHOWN} more`);
    if (faults.length > 0) this.failures++;
    return faults.length === 0;
  }

  /** Prints items that the operator should know about, without counting them as a failure. */
  note(heading: string, items: string[]): void {
    if (items.length > 0) console.log([`note    ${heading}`, ...items].join('\n        '));
  }
}

const SHOWN = 20;
