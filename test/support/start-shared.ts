import { Stack } from './stack';

/** Set `CANOPY_TEST_DATA_DIR` to test a stack that is running already, with the same root token. */
export default async function startShared() {
  if (process.env.CANOPY_TEST_DATA_DIR) return;
  const stack = await new Stack(['--cells', '2', '--gateways', '2'], {
    CANOPY_SWEEP_INTERVAL_SECONDS: '2',
  }).start();
  globalThis.sharedStack = stack;
  process.env.CANOPY_TEST_DATA_DIR = stack.dataDir;
}
