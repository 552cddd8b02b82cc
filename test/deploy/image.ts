import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { CACHE } from '../servers/programs';

export interface Image {
  /** The folder with the image's files. */
  root: string;
  env: Record<string, string>;
  entrypoint: string[];
  user: string;
  workdir: string;
}

const run = (program: string, ...args: string[]) =>
  execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 }).trim();

/** Returns a minimal Debian with this machine's Node, which stands in for the official Node image. */
function baseFiles() {
  const folder = join(CACHE, `base-${process.version}`);
  if (existsSync(folder)) return folder;
  const draft = `${folder}.new`;
  rmSync(draft, { recursive: true, force: true });
  const mirror = /^\S+\/debian\/$/m.exec(
    run('apt-get', 'indextargets', '--format', '$(REPO_URI)'),
  )[0];
  run('debootstrap', '--variant=minbase', 'bookworm', draft, mirror);
  run(
    'sh',
    '-c',
    'cd "$0" && rm -rf var/cache/apt/* var/lib/apt/lists/* usr/share/doc usr/share/man usr/share/locale',
    draft,
  );
  const npm = join(dirname(realpathSync(run('which', 'npm'))), '..');
  run('cp', process.execPath, join(draft, 'usr/local/bin/node'));
  run('cp', '-a', npm, join(draft, 'usr/local/lib/npm'));
  for (const name of ['npm', 'npx'])
    run('ln', '-s', `../lib/npm/bin/${name}-cli.js`, join(draft, 'usr/local/bin', name));
  renameSync(draft, folder);
  return folder;
}

/** Builds `deploy/Dockerfile` with buildah, and unpacks the result. No image registry is needed. */
export function buildImage(scratch: string): Image {
  const storage = ['--storage-driver=vfs', `--root=${scratch}/images`, `--runroot=${scratch}/run`];
  const buildah = (...args: string[]) => run('buildah', ...storage, ...args);
  const base = buildah('from', 'scratch');
  buildah('copy', base, baseFiles(), '/');
  buildah('config', '--env=PATH=/usr/local/bin:/usr/bin:/bin', base);
  buildah('commit', '--rm', base, 'base');

  // The build gets this machine's cache of packages and its authorities, and the image keeps neither.
  const cache = join(homedir(), '.npm');
  mkdirSync(cache, { recursive: true });
  const authorities = process.env.NODE_EXTRA_CA_CERTS;
  const mounts = [`--volume=${cache}:/root/.npm`];
  if (authorities) {
    const settings = join(scratch, 'npmrc');
    run('sh', '-c', 'echo cafile=/run/authorities.crt > "$0"', settings);
    mounts.push(
      `--volume=${authorities}:/run/authorities.crt:ro`,
      `--volume=${settings}:/root/.npmrc:ro`,
    );
  }
  const options =
    '--isolation=chroot --pull=never --build-arg=BASE_IMAGE=localhost/base --tag=canopy';
  buildah(
    'build',
    ...options.split(' '),
    ...mounts,
    '--file=deploy/Dockerfile',
    '--ignorefile=deploy/Dockerfile.dockerignore',
    '.',
  );

  const { config } = JSON.parse(buildah('inspect', '--type=image', 'canopy')).OCIv1;
  const root = buildah('mount', buildah('from', '--pull=never', 'canopy'));
  const megabytes = (path: string) => parseInt(run('du', '-sm', '--apparent-size', path));
  console.log(
    `  The image has ${megabytes(root)} MB, of which Canopy is ${megabytes(join(root, 'app'))} MB.`,
  );
  return {
    root,
    env: Object.fromEntries(config.Env.map((entry) => entry.split(/=(.*)/s, 2))),
    entrypoint: config.Entrypoint,
    user: config.User,
    workdir: config.WorkingDir,
  };
}

/**
 * Returns a command that runs the image as a container does: as its user, with its files read-only,
 * and with the folders of `mounts` at their paths.
 */
export function containerCommand(image: Image, mounts: Record<string, string>, args: string[]) {
  const { root, user, workdir, entrypoint } = image;
  const [uid, gid] = user.split(':');
  for (const path of Object.keys(mounts)) mkdirSync(join(root, path), { recursive: true });
  run('touch', join(root, 'etc/hosts'));
  const binds = Object.entries({
    ...mounts,
    '/etc/hosts': '/etc/hosts',
    '/dev': '/dev',
    '/proc': '/proc',
  });
  const script = [
    `mount --bind -o ro ${root} ${root}`,
    ...binds.map(([path, folder]) => `mount --rbind ${folder} ${join(root, path)}`),
    `exec unshare --root=${root} --wd=${workdir} --setuid=${uid} --setgid=${gid} "$@"`,
  ];
  return ['unshare', '--mount', 'sh', '-ec', script.join('\n'), 'sh', ...entrypoint, ...args];
}
