/** `validation.MIN|{"value":…}`, which is what `i18nValidationMessage` of nestjs-i18n gives. */
export const isKeyWithArguments = (message: string): boolean => /^[^\s|]+\|\{.*\}$/s.test(message);

/** Stands in for such a key, which holds what was typed, a password included. */
export const withoutTranslation = (property: string): string => `${property} is not valid`;
