import { transformFile } from '@swc/core';
import { build } from 'esbuild';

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

/** Joins each entry with the libraries of this repository. Installed packages stay outside. */
export function bundle(entryPoints, outdir) {
  return build({
    entryPoints,
    outdir,
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
    tsconfig: 'tsconfig.base.json',
    sourcemap: true,
    sourcesContent: false,
    plugins: [decoratorMetadata],
    logLevel: 'warning',
  });
}
