import type { Installation } from '../support/installation';
import { recovery } from './faults';
import { judge } from './verdict';
import { Workload } from './workload';

export const RECOVERY_LIMIT_MS = 10_000;

export function complain(problem: string) {
  console.error(`FAILED: ${problem}`);
  process.exitCode = 1;
}

/** One part of the drill: a workload on an installation, the faults that it meets, and the verdict. */
export class Scene {
  workload: Workload | undefined;
  private installation: Installation;

  async begin(installation: Installation) {
    this.installation = installation;
    this.workload = (await new Workload(installation).prepare()).run();
    await recovery(this.workload);
    return this.workload;
  }

  /** Runs a fault to its end, and checks how long the recovery takes from then. */
  async inflict(fault: string, work: () => Promise<unknown>, limitMs = RECOVERY_LIMIT_MS) {
    await work();
    const ms = await recovery(this.workload);
    console.log(`  ${fault}: whole again after ${ms} ms`);
    if (ms > limitMs) complain(`${fault} took over ${limitMs} ms`);
    return ms;
  }

  async end() {
    const { installation, workload } = this;
    await workload.stop();
    await judge(installation, workload);
    console.log(
      `  ${workload.requests} requests, of which ${workload.failures.length} failed. Nothing was lost, wrongly granted or audited twice.`,
    );
  }
}
