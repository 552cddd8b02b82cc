import { once } from 'node:events';
import { FirstStartVariables, readConfiguration } from '@canopy/runtime';
import { DataFolder } from '../servers/data-folder';
import { Stack, type StackOptions } from './stack';

export async function up(options: StackOptions & { dataDir: string }): Promise<void> {
  readConfiguration(FirstStartVariables);
  const folder = new DataFolder(options.dataDir);
  folder.assertWhole();
  folder.lock();

  const interruption = new AbortController();
  const { signal } = interruption;
  const interrupted = once(signal, 'abort');
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => interruption.abort());
  // Output errors are ignored, so that a closed terminal or pipe cannot interrupt the shutdown.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

  const stack = new Stack(folder, options, signal);
  try {
    await stack.start();
    await interrupted;
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    if (signal.aborted) console.log('Stopping…');
    await stack.stop();
    folder.unlock();
  }
  process.exit(0);
}
