import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { transformFile } from '@swc/core';
import { build, context } from 'esbuild';
import { frameworks } from './frameworks.mjs';

/** The latest output for each source file, so that a rebuild transforms only what has changed. */
const transformed = new Map();

/** Nest finds a constructor's dependencies through decorator metadata, which esbuild omits. */
const decoratorMetadata = {
  name: 'decorator-metadata',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const { mtimeMs } = await stat(path);
      if (transformed.get(path)?.mtimeMs !== mtimeMs)
        transformed.set(path, { mtimeMs, result: transformFile(path, { sourceMaps: 'inline' }) });
      return { contents: (await transformed.get(path).result).code, loader: 'js' };
    });
  },
};

/**
 * Joins each entry with the libraries of this repository. Installed packages stay outside, unless
 * `withFrameworks` takes in those that are slow to load.
 */
export function bundle(entryPoints, outdir, { withFrameworks = false } = {}) {
  return build(optionsFor(entryPoints, outdir, withFrameworks));
}

function entriesOf(project) {
  return ['main', 'migrate', 'worker', 'index', 'rest']
    .map((name) => `${project}/src/${name}.ts`)
    .filter(existsSync);
}

/** Builds one app or the client. The client shares its packages with whoever installs it. */
export function bundleProject(project) {
  return bundle(entriesOf(project), `dist/${project}`, {
    withFrameworks: project.startsWith('apps/'),
  });
}

/** Returns an esbuild context that can build an app again quickly, and that lists its inputs. */
export function appContext(app) {
  return context({ ...optionsFor(entriesOf(app), `dist/${app}`, true), metafile: true });
}

function optionsFor(entryPoints, outdir, withFrameworks) {
  return {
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
  };
}
