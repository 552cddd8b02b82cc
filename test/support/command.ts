import { execFile } from 'node:child_process';
import { CLI } from './stack';

/** Runs `canopy` to its end, with these variables and none of the caller's but PATH and HOME. */
export function runCanopy(args: string[], variables: object = {}, program = CLI) {
  const { PATH, HOME } = process.env;
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) =>
    execFile(
      process.execPath,
      [program, ...args],
      { env: { PATH, HOME, ...variables } },
      (error, stdout, stderr) =>
        resolve({ status: error ? Number(error.code ?? 1) : 0, stdout, stderr }),
    ),
  );
}

/** What it printed. A failure throws, with all that it said. */
export async function succeed(...call: Parameters<typeof runCanopy>) {
  const { status, stdout, stderr } = await runCanopy(...call);
  if (status !== 0)
    throw new Error(`canopy ${call[0].join(' ')} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}
