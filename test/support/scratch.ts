import { statfsSync } from 'node:fs';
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
