const tagOf = (value: unknown) => ({}).toString.call(value);

/** Unlike `instanceof`, this holds across frames. */
export const isDate = (value: unknown): value is Date => tagOf(value) === '[object Date]';

export const isFile = (value: unknown): boolean => /File|Blob/.test(tagOf(value));

/** What inputs and form libraries yield for "nothing entered". */
export const isBlank = (value: unknown): boolean =>
  typeof value === 'string'
    ? !value.trim()
    : value === undefined || value === null || Number.isNaN(isDate(value) ? +value : value);

/** What a file input yields when nothing is chosen. */
export const isNoFile = (value: unknown): boolean =>
  isFile(value) && ((value as File).name === '' || (value as FileList).length === 0);

/** Whether anything in here is not blank, and not `ignored`. */
export const isFilled = (value: unknown, ignored?: unknown): boolean =>
  /Array|Object/.test(tagOf(value))
    ? Object.values(value as object).some((inner) => isFilled(inner, ignored))
    : !isBlank(value) && !isNoFile(value) && value !== ignored;
