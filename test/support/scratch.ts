import { chmodSync, mkdtempSync, rmSync, statfsSync } from 'node:fs';
import { join } from 'node:path';
import { tmpdir } from 'node:os';

const MEMORY = '/dev/shm';
/** Enough for every stack of a run. Containers often have only 64 MB there. */
const ROOM_BYTES = 4 * 2 ** 30;

/**
 * Memory if it has room, so that no commit waits for a disk. Tests kill processes and never the
 * machine, so what a server has written survives there as it would on a disk.
 */
export function quickestFolder() {
  try {
    const { bavail, bsize } = statfsSync(MEMORY);
    return bavail * bsize >= ROOM_BYTES ? MEMORY : tmpdir();
  } catch {
    return tmpdir();
  }
}

/** For a script. The folder is removed if all goes well, and otherwise kept for its logs. */
export async function inScratchFolder(work: (folder: string) => Promise<void>) {
  const folder = mkdtempSync(join(tmpdir(), 'canopy-check-'));
  chmodSync(folder, 0o755);
  try {
    await work(folder);
    rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    console.error(error.stdout ? `${error.message}${error.stdout}` : error, `\nSee ${folder}`);
    process.exitCode = 1;
  }
}
