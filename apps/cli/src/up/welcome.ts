import type { RootCredentials } from './root-credentials';

export function welcome(
  urls: string[],
  logs: string,
  root: RootCredentials,
  demo: string[],
): string {
  const [url] = urls;
  const token = root.generated('token');
  const lines = [
    `  URL        ${urls.join('  ')}`,
    `  API docs   ${url}/api/docs`,
    `  Logs       ${logs}`,
  ];

  if (root.isFirstStart) {
    lines.push(
      '',
      '  The first administrator. Keep these: they are shown only once.',
      '  Username   root',
      `  Password   ${root.generated('password') ?? 'as in CANOPY_ROOT_PASSWORD'}`,
      `  Token      ${token ?? 'as in CANOPY_ROOT_TOKEN'}`,
    );
  }
  if (demo.length > 0) lines.push('', ...demo.map((line) => `  ${line}`));
  const inPlaceOfToken = process.env['CANOPY_ROOT_TOKEN'] ? '$CANOPY_ROOT_TOKEN' : '$TOKEN';
  lines.push(
    '',
    '  Try it:',
    `  curl -H "PRIVATE-TOKEN: ${token ?? inPlaceOfToken}" ${url}/api/v4/user`,
    '',
    '  Ctrl-C stops everything.',
    '',
  );
  return `\n${lines.join('\n')}`;
}
