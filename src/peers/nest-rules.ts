// Tells the rules that NestJS's packages add from a project's own.
import { packageIn } from '../files/installed-package.js';
import { fileOf } from '../lift/closure/origin.js';
import { FILE_RULES } from '../rules/file-rules.js';
import { registrationOf } from './built-in.js';
import { constraintsOf, declaredBy, isCopy, type MetadataIndex, type ValidationMetadata } from './validator-storage.js';

/**
 * Whether `PartialType` added this condition. In all three of its packages, it copies a class's rules to a new class and
 * then decorates that, and nothing else leaves originals beside copies. Other mapped types may have copied it since.
 */
export function isFromPartialType({ constraints }: ValidationMetadata, index: MetadataIndex): boolean {
  const original = index.rulesGiven(constraints?.[0] as object).find((rule) => !isCopy(rule));
  return original !== undefined && declaredBy(original.target).some(isCopy);
}

/** Whether this is one of nestjs-form-data's rules. Projects use the same names with other meanings. */
export function isFileRule(metadata: ValidationMetadata): boolean {
  return constraintsOf(metadata).some(({ target, name = '' }) => {
    if (!(FILE_RULES as readonly string[]).includes(name)) return false;
    const validate = registrationOf(target, name).validator?.validate;
    const root = validate && /^(.*)[\\/]dist[\\/]decorators[\\/]/.exec(fileOf(validate) ?? '')?.[1];
    return root !== undefined && packageIn(root)?.name === 'nestjs-form-data';
  });
}
