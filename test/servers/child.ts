import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';

const running = new Set<ChildProcess>();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

/** A server or a service that a test starts, stops and starts again. Its output goes to a file. */
export class Child {
  /** Resolves to the exit code of the latest start. */
  exited: Promise<number | null>;
  private process: ChildProcess | undefined;

  constructor(
    readonly logFile: string,
    public command: string[],
    public options: SpawnOptions = {},
  ) {}

  get pid() {
    return this.process.pid;
  }

  get log() {
    return readFileSync(this.logFile, 'utf8');
  }

  get isRunning() {
    return running.has(this.process);
  }

  start() {
    const log = openSync(this.logFile, 'a');
    const [program, ...args] = this.command;
    const child = spawn(program, args, { cwd: '/', stdio: ['ignore', log, log], ...this.options });
    closeSync(log);
    running.add(child.on('exit', () => running.delete(child)));
    this.exited = new Promise((resolve) => child.on('exit', resolve));
    this.process = child;
    return this;
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    if (this.isRunning) await Promise.all([this.exited, this.process.kill(signal)]);
  }
}
