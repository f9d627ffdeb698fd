import { HEADER } from '../codegen/index.js';
import type { OutputFolder } from '../files/output.js';

export function moduleFolder(path: string, files: Map<string, string>): OutputFolder {
  const owns = (name: string, text: string) => {
    const exported = [...text.matchAll(/^export (?:const|\{ \S+ as) ([^\s:=]+)/gm)].map(([, model]) => `${model}.ts`);
    return text.startsWith(HEADER) && (files.has(name) || exported.includes(name));
  };
  return { path, option: 'out', files, names: /\.ts$/, owns };
}
