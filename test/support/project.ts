import { spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';

export const repository = join(__dirname, '../..');

const folders = [];
const children = [];
afterAll(() => {
  for (const child of children) child.kill();
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true });
});

export const TSCONFIG = {
  compilerOptions: { target: 'es2021', module: 'commonjs', experimentalDecorators: true, emitDecoratorMetadata: true },
};

/** The source of a model with one field. */
export const model = (name, field = '@v.IsEmail() email: string;') =>
  `import * as v from 'class-validator';\nexport class ${name} { ${field} }\n`;

/** A project in a temporary folder whose name has a space. `packages` are linked from this repository. */
export function project(files, packages = ['class-validator', 'class-transformer', 'reflect-metadata']) {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'rulecast project-')));
  folders.push(root);
  const path = (name) => join(root, name);

  const write = (more) => {
    for (const [name, content] of Object.entries(more)) {
      fs.mkdirSync(dirname(path(name)), { recursive: true });
      const plain = typeof content === 'string' || Buffer.isBuffer(content);
      fs.writeFileSync(path(name), plain ? content : JSON.stringify(content));
    }
  };
  const link = (name, target) => {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.symlinkSync(target, path(name), 'junction');
  };

  /** Starts Node in the project. `output` fills as it runs. */
  const start = (args, env = {}) => {
    const child = spawn(process.execPath, args, { cwd: root, env: { ...process.env, FORCE_COLOR: '', ...env } });
    children.push(child);
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'])
      child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
    const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
    return { child, output, ended };
  };

  /** Runs an ES module in the project, and gives what it prints, as JSON. */
  const script = async (source) => {
    write({ 'script.mjs': source });
    const { status, stdout, stderr } = await start(['script.mjs']).ended;
    if (status !== 0) throw new Error(stderr);
    return JSON.parse(stdout);
  };

  write({ 'package.json': {}, ...files });
  for (const name of packages)
    link(`node_modules/${name}`, name === 'rulecast' ? repository : join(repository, 'node_modules', name));
  const read = (name) => fs.readFileSync(path(name), 'utf8');
  const cli = (args, env) => start([join(repository, 'dist/esm/cli/main.js'), ...args], env);

  return {
    path,
    write,
    link,
    read,
    start,
    script,
    cli,
    run: (...args) => cli(args).ended,
    remove: (name) => fs.rmSync(path(name), { recursive: true }),
    list: (name) => (fs.existsSync(path(name)) ? fs.readdirSync(path(name)).sort() : []),
    /** Every file of the output, by its path. */
    output: () =>
      Object.fromEntries(
        ['schemas', 'generated']
          .filter((folder) => fs.existsSync(path(folder)))
          .flatMap((folder) => fs.readdirSync(path(folder)).map((name) => relative(root, path(`${folder}/${name}`))))
          .map((name) => [name, read(name)]),
      ),
  };
}

/** Waits until an expectation holds. */
export async function eventually(check) {
  for (let attempt = 0; ; attempt++) {
    try {
      return check();
    } catch (error) {
      if (attempt === 600) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}
