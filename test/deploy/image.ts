import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join, posix, relative } from 'node:path';
import { DockerfileParser } from 'dockerfile-ast';

export interface Image {
  /** Stands for its root folder. */
  root: string;
  env: Record<string, string>;
  entrypoint: string[];
}

/** Does what each instruction of the Dockerfile says, with a folder for each stage and this machine's Node. */
export function replayDockerfile(scratch: string): Image {
  const ignored = readFileSync('deploy/Dockerfile.dockerignore', 'utf8').trim().split('\n');
  const stages: Record<string, string> = {};
  let image: Image;
  let workdir = '/';
  for (const instruction of DockerfileParser.parse(
    readFileSync('deploy/Dockerfile', 'utf8'),
  ).getInstructions()) {
    const content = instruction.getArgumentsContent();
    const words = content.split(/\s+/);
    const inside = (path: string) => join(image.root, posix.resolve(workdir, path));
    console.log(`  ${instruction.getTextContent()}`);
    switch (instruction.getKeyword()) {
      case 'FROM':
        image = {
          root: (stages[words[2] ?? 'final'] = join(scratch, `stage-${words[2] ?? 'final'}`)),
          env: {},
          entrypoint: [],
        };
        break;
      case 'WORKDIR':
        workdir = content;
        mkdirSync(inside('.'), { recursive: true });
        break;
      case 'COPY': {
        const from = /--from=(\w+)/.exec(instruction.getTextContent())?.[1];
        for (const source of words.slice(0, -1)) {
          const isFile = !from && source !== '.';
          cpSync(
            join(from ? stages[from] : '.', source),
            inside(join(words.at(-1), isFile ? source : '')),
            {
              recursive: true,
              verbatimSymlinks: true,
              filter: (path) => !!from || !ignored.includes(relative('.', path)),
            },
          );
        }
        break;
      }
      case 'RUN':
        execSync(content, {
          cwd: inside('.'),
          stdio: 'pipe',
          env: { ...process.env, PATH: `${dirname(process.execPath)}:${process.env.PATH}` },
        });
        break;
      case 'ENV':
        Object.assign(image.env, Object.fromEntries(words.map((word) => word.split('='))));
        break;
      case 'ENTRYPOINT':
        image.entrypoint = JSON.parse(content);
        break;
      case 'USER':
      case 'EXPOSE':
        break;
      default:
        throw new Error(`${instruction.getKeyword()} cannot be replayed`);
    }
  }
  return image;
}
