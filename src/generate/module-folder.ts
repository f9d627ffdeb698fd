import { HEADER } from '../codegen/modules/header.js';
import type { OutputFolder } from '../files/output.js';

export function moduleFolder(path: string, files: Map<string, string>): OutputFolder {
  const owns = (name: string, text: string) => {
    if (!text.startsWith(HEADER)) return false;
    if (files.has(name) || text.startsWith(`${HEADER}\n// ${name} `)) return true;
    return [...text.matchAll(/^export (?:const|\{ \S+ as) ([^\s:=]+)/gm)].some(([, model]) => `${model}.ts` === name);
  };
  return { path, option: 'out', files, names: /\.ts$/, owns };
}
