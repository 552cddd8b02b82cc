import { transformFile } from '@swc/core';
import { build } from 'esbuild';
import { frameworks } from './frameworks.mjs';

/** Nest finds a constructor's dependencies through decorator metadata, which esbuild omits. */
const decoratorMetadata = {
  name: 'decorator-metadata',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const { code } = await transformFile(path, { sourceMaps: 'inline' });
      return { contents: code, loader: 'js' };
    });
  },
};

/**
 * Joins each entry with the libraries of this repository. Installed packages stay outside, unless
 * `withFrameworks` takes in those that are slow to load.
 */
export function bundle(entryPoints, outdir, { withFrameworks = false } = {}) {
  return build({
    entryPoints,
    outdir,
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: withFrameworks ? 'bundle' : 'external',
    tsconfig: 'tsconfig.base.json',
    sourcemap: true,
    sourcesContent: false,
    plugins: [decoratorMetadata, ...(withFrameworks ? [frameworks] : [])],
    logLevel: 'warning',
  });
}
