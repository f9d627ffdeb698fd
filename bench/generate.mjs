import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, interleave, pathTo, printTable, whole } from './support.mjs';

/** A file with two models of eight fields each, one nested in the other. */
const modelFile = (n) => `
import { Type } from 'class-transformer';
import { IsBoolean, IsDefined, IsEmail, IsEnum, IsInt, IsOptional, IsString, IsUUID, Length, Matches, Max, MaxLength, Min, ValidateIf, ValidateNested } from 'class-validator';

export enum Status${n} { Open = 'open', Held = 'held${n}', Done = 'done' }

export class Part${n} {
  @IsUUID() id!: string;
  @Length(2, ${40 + n}) @IsString() name${n}!: string;
  @Matches(/^P${n}-\\d+$/) code!: string;
  @Max(${100 + n}) @Min(1) @IsInt() quantity!: number;
  @Min(0) price!: number;
  @IsBoolean() isSpare!: boolean;
  @IsOptional() @MaxLength(200) note?: string;
  @IsOptional() @IsInt() rank?: number;
}

export class Job${n} {
  @IsUUID() id!: string;
  @Length(3, ${80 + n}) @IsString() title${n}!: string;
  @IsEmail() contact!: string;
  @IsEnum(Status${n}) status!: Status${n};
  ${n % 5 === 0 ? `@ValidateIf((job) => job.status === Status${n}.Held)` : '@IsOptional()'} @MaxLength(300) reason?: string;
  @Max(5) @Min(1) @IsInt() priority!: number;
  @IsBoolean() isUrgent!: boolean;
  @Type(() => Part${n}) @ValidateNested() @IsDefined() part!: Part${n};
}
`;

function project(models) {
  const folder = pathTo(`.work/project-${models}`);
  mkdirSync(join(folder, 'src'), { recursive: true });
  const compilerOptions = {
    target: 'es2022',
    module: 'commonjs',
    strict: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  writeFileSync(join(folder, 'package.json'), '{}');
  writeFileSync(
    join(folder, 'peak.cjs'),
    `process.on('exit', () => require('fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)));`,
  );
  for (let n = 0; n < models / 2; n++) writeFileSync(join(folder, `src/job${n}.dto.ts`), modelFile(n));
  return folder;
}

export async function generate() {
  const peaks = {};
  function contender(name, models, output, files, ...command) {
    const cwd = project(models);
    function measure() {
      for (const old of ['peers', 'schemas', 'generated']) rmSync(join(cwd, old), { recursive: true, force: true });
      const start = performance.now();
      execFileSync(process.execPath, ['--require', './peak.cjs', ...command], { cwd });
      const elapsed = performance.now() - start;
      assert.equal(readdirSync(join(cwd, output)).length, files, `${name} left models out`);
      peaks[name] = Math.max(peaks[name] ?? 0, Number(readFileSync(join(cwd, 'peak'), 'utf8')) / 1024);
      return elapsed;
    }
    return [name, measure];
  }
  const times = await interleave(
    15,
    Object.fromEntries([
      contender('Rulecast, 200 models', 200, 'schemas', 201, cli, 'generate', 'src/*.dto.ts'),
      contender('Peers, 200 models', 200, 'peers', 600, pathTo('peers/generate.cjs')),
      contender('Peers, tuned, 200 models', 200, 'peers', 600, pathTo('peers/generate.cjs'), '--tuned'),
      contender('Rulecast, 2,000 models', 2000, 'schemas', 2001, cli, 'generate', 'src/*.dto.ts'),
    ]),
  );
  printTable(
    'generate, as whole processes',
    ['', 'Milliseconds', 'Peak MB'],
    Object.entries(times).map(([name, time]) => [name, whole(time), whole(peaks[name])]),
  );
}
