import { versionDifferences } from '../peers/checks/packages.js';
import type { Document } from '../schema/document.js';
import type { Diagnostic } from './report.js';

/** A warning for each package whose versions on the two sides can change a verdict of these documents. */
export function versionWarnings(documents: Document[]): Diagnostic[] {
  return versionDifferences(documents).map(({ name, server, browser, checks }) => {
    // A schema may come from anywhere, and its text must not end up in a command.
    const isVersion = /^\d+\.\d+\.\d+(-[\w.]+)?$/.test(server);
    // Each side asks for a range that is open upwards, so only the older one is sure to be able to move.
    const isServerOlder = !isVersion || server.localeCompare(browser, 'en', { numeric: true }) < 0;
    const command = `"npm install ${name}@${isServerOlder ? browser : server} && npm dedupe"`;
    return {
      code: 'package-versions',
      subject: name,
      cause: `The server has ${isVersion ? server : 'an unknown version'} and Rulecast's checks use ${browser}, so their verdicts on ${checks.join(', ')} can differ.`,
      mend: isServerOlder
        ? `Run ${command} in the server's project, and export the schemas again.`
        : `Run ${command} in the project that builds the frontend.`,
    };
  });
}
