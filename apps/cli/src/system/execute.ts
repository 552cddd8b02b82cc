import { execFile, type ExecFileOptions } from 'node:child_process';

/**
 * Runs a program until it exits, and returns its standard output. If the program fails, its
 * standard error becomes the message of the thrown error.
 */
export function execute(
  [program = '', ...args]: readonly string[],
  options: ExecFileOptions = {},
): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(
      program,
      args,
      { timeout: 120_000, ...options, encoding: 'utf8' },
      (error, stdout, stderr) => {
        if (error) reject(new Error(stderr.trim() || error.message));
        else resolve(stdout);
      },
    );
  });
}

export function succeeds(command: readonly string[]): Promise<boolean> {
  return execute(command).then(
    () => true,
    () => false,
  );
}
