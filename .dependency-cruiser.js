const { readdirSync } = require('node:fs');

/*
 * Each app lists its layers from the top down in its `layers.json`. A file may import from its own
 * folder and from the layers below it. The name `*` stands for the features: every folder that is
 * not listed. A name such as `routes/*` stands for each folder in `routes`. No feature imports another.
 */

function rulesOf(app) {
  const root = `^apps/${app}/src/`;
  const layers = Object.keys(require(`./apps/${app}/layers.json`));
  const listed = layers.filter((layer) => layer !== '*').map((layer) => layer.replace('/*', ''));
  const folderOf = (layer) =>
    layer === '*' ? `(?!(?:${listed.join('|')})/)[^/]+/` : `${layer.replace('*', '[^/]+')}/`;

  return [
    {
      name: `${app}-entry-points`,
      comment: 'The files directly in src put the app together, so no folder imports them.',
      from: { path: `${root}[^/]+/` },
      to: { path: `${root}[^/]+$` },
    },
    ...layers.map((layer, at) => ({
      name: `${app}-layers`,
      comment: `See apps/${app}/layers.json: a folder imports only from the layers below it.`,
      from: { path: `${root}(${folderOf(layer)})` },
      to: {
        path: layers.slice(0, at + 1).map((above) => root + folderOf(above)),
        pathNot: `${root}$1`,
      },
    })),
  ];
}

module.exports = {
  forbidden: [
    ...readdirSync(`${__dirname}/apps`).flatMap(rulesOf),
    { name: 'no-cycles', from: {}, to: { circular: true } },
    {
      name: 'projects-meet-at-their-entry-points',
      comment: 'An app or a library reaches another library only through its index or rest module.',
      from: { path: '^((?:apps|libs)/[^/]+)/' },
      to: { path: '^(apps|libs)/', pathNot: ['^$1/', '^libs/[^/]+/src/(index|rest)\\.ts$'] },
    },
  ].map((rule) => ({ severity: 'error', ...rule })),
  options: {
    includeOnly: '^(apps|libs)/',
    exclude: '\\.spec\\.ts$',
    tsConfig: { fileName: 'tsconfig.base.json' },
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
  },
};
