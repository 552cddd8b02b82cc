import { execFileSync, spawnSync } from 'node:child_process';

const MARK = 'CANOPY_TEST_IN_OWN_NAMESPACES';
const UNSHARE = ['--net', '--mount'];

/** Whether this process has a network and a table of mounts of its own, which end with it. */
export const isInOwnNamespaces = process.env[MARK] === 'true';

export function canMakeNamespaces() {
  return (
    spawnSync('unshare', [...UNSHARE, 'sh', '-c', 'ip link set lo up && nft list ruleset'])
      .status === 0
  );
}

/** Runs this script again in new namespaces, whose only network is loopback. Returns its exit code. */
export function rerunInOwnNamespaces(script: string, args: string[]) {
  const command = [
    'sh',
    '-c',
    'ip link set lo up && exec "$@"',
    'sh',
    process.execPath,
    script,
    ...args,
  ];
  const env = { ...process.env, [MARK]: 'true' };
  return spawnSync('unshare', [...UNSHARE, ...command], { stdio: 'inherit', env }).status ?? 1;
}

/** Drops every packet to and from a loopback address while `work` runs. */
export async function whileCutOff(address: string, work: () => Promise<unknown>) {
  if (!isInOwnNamespaces) throw new Error("The machine's own network must not be changed.");
  const nft = (input: string) => execFileSync('nft', ['-f', '-'], { input });
  nft(
    `table ip cut { chain input { type filter hook input priority 0; ip daddr ${address} drop; ip saddr ${address} drop; }; }`,
  );
  await work().finally(() => nft('delete table ip cut'));
}
