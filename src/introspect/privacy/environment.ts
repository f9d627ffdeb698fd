// Recognises strings that came from environment variables, so that they stay out of schemas.

/** Set by the system, a shell, a package manager or a CI service: they name paths and tools, not the project's secrets. */
const AMBIENT =
  /^(_|PATH|PATHEXT|PWD|OLDPWD|INIT_CWD|HOME|HOMEPATH|USER|USERNAME|USERPROFILE|LOGNAME|SHELL|HOSTNAME|LANG|LANGUAGE|TZ|TMP|TEMP|TMPDIR|EDITOR|VISUAL|PAGER|NODE|NODE_ENV|NODE_OPTIONS|NODE_PATH|COLORTERM|LS_COLORS|(LC|XDG|TERM|NPM|PNPM|YARN|NVM|JEST|VSCODE|RUNNER|GITHUB|CI)(_.*)?)$/i;
const SECRET_NAME = /SECRET|TOKEN|PASS|KEY|CREDENTIAL|PRIVATE|AUTH|SALT|CODE/i;
const ORDINARY =
  /^(-?[\d.]{1,11}|[a-z]{2,3}[-_][A-Z]{2}|[A-Z][a-z]+\/[A-Z]\w+|(application|text|image)\/[\w.+-]+|production|development|localhost|127\.0\.0\.1|password|postgres|postgresql|disabled|standard|required|optional)$/;

/** Whether a match on this text is more likely its source than a coincidence. */
function isDistinctive(text: string, isSecret: boolean): boolean {
  if (isSecret && /^\d{6,}$/.test(text)) return true;
  if (ORDINARY.test(text)) return false;
  const isWord = /^[A-Za-z]+$/.test(text);
  if (isSecret) return text.length >= (/\d/.test(text) ? 6 : 8);
  return text.length >= (isWord ? 12 : 8);
}

interface Variable {
  name: string;
  value: string;
  isSecret: boolean;
  /** The value, and the members of a list or URL that it may have been split into. */
  parts: string[];
}

export class EnvironmentGuard {
  private readonly variables: Variable[] = [];
  private readonly verdicts = new Map<string, string | undefined>();

  constructor(allowed: readonly string[] = []) {
    for (const [name, value = ''] of Object.entries(process.env)) {
      const isSecret = SECRET_NAME.test(name) && !/^npm_(package|lifecycle)_/i.test(name);
      if (allowed.includes(name) || (AMBIENT.test(name) && !isSecret)) continue;
      const members = value.split(isSecret || value.includes('://') ? /[,;|\s:@/]+/ : /[,;|]\s*/);
      const parts = [value.trim(), ...members].filter((part) => isDistinctive(part, isSecret));
      if (parts.length === 0) continue;
      this.variables.push({
        name,
        isSecret,
        value: value.toLowerCase(),
        parts: parts.map((part) => part.toLowerCase()),
      });
    }
  }

  /** The name of a variable whose value shows in any string or key of this JSON. */
  find(json: unknown): string | undefined {
    if (typeof json === 'string') return this.findIn(json);
    if (typeof json !== 'object' || json === null) return undefined;
    for (const key of Object.keys(json)) {
      const name = (!Array.isArray(json) && this.findIn(key)) || this.find(Reflect.get(json, key));
      if (name) return name;
    }
    return undefined;
  }

  private findIn(text: string): string | undefined {
    if (text.length < 6) return undefined;
    if (!this.verdicts.has(text)) {
      const lower = text.toLowerCase();
      // A pattern holds the value with its punctuation escaped.
      const unescaped = lower.replaceAll('\\', '');
      const source = this.variables.find(
        ({ value, parts, isSecret }) =>
          parts.some((part) => lower.includes(part) || unescaped.includes(part)) ||
          (value.includes(lower) && text.length >= (isSecret ? 8 : 12) && isDistinctive(text, isSecret)),
      );
      this.verdicts.set(text, source?.name);
    }
    return this.verdicts.get(text);
  }
}
