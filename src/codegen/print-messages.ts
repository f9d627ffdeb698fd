// One module for each language of the server's nestjs-i18n, with an export for each model, so a page bundles one of each.
import { catalogueOf, languagesOf, type Entry } from '../rules/catalogue.js';
import type { Document, Sentence } from '../schema/document.js';
import { camel, printList, printObject, PURE, quote } from './literals.js';
import { HEADER } from './modules/header.js';

export function messageModules(documents: Document[]): [name: string, text: string][] {
  const translated = documents.filter((document) => languagesOf(document).length > 0);
  return [...new Set(translated.flatMap(languagesOf))].sort().map((language) => {
    const catalogues = translated.map((document) => ({ document, entries: catalogueOf(document, language) }));
    const needsHelper = catalogues.some(({ entries }) => entries.some(([, entry]) => typeof entry !== 'string'));
    const file = `messages-${language}.ts`;
    const imports = `import ${needsHelper ? '{ reworded, type Messages }' : 'type { Messages }'} from "rulecast/runtime";`;
    const notice = `// ${file} holds the server's sentences in one language, for the \`messages\` option.`;
    const exports = catalogues.map(({ document, entries }) => {
      const object = printObject(entries.map(([key, entry]) => [key, printEntry(entry)]));
      return `export const ${camel(document.models[0].name, 'messages')}: Messages = ${object};`;
    });
    return [file, `${[[HEADER, notice, imports].join('\n'), ...exports].join('\n\n')}\n`];
  });
}

function printEntry(entry: Entry): string {
  if (typeof entry === 'string') return quote(entry);
  const printSentence = (sentence: Sentence) => printList('[', sentence.map(quote), ']');
  const choices = entry.map((choice) => printList('[', choice.map(printSentence), ']'));
  return printList(`${PURE} reworded(`, choices, ')');
}
