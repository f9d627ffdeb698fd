import type { Class, Node } from 'oxc-parser';
import { constructorOf, isMember, parametersOf, type Member } from './members.js';
import { boundNames, decoratorName, nameOf } from './syntax.js';

/** The options of @nestjs/swagger's CLI plugin that decide which fields it lists. */
export interface SwaggerOptions {
  classTransformerShim?: boolean | 'exclusive';
  parameterProperties?: boolean;
}

/**
 * The method that the plugin adds to a class, with its list of fields and none of their documentation. That list alone
 * changes verdicts: `PartialType` gives each field on it a rule, which also puts the field on the whitelist.
 */
export function swaggerFactory(owner: Class, options: SwaggerOptions): string {
  const members = owner.body.body.filter(isMember);
  const fields = owner.id ? members.filter((member) => isListed(member, options)).map(({ key }) => nameOf(key)) : [];
  const parameters: Node[] = options.parameterProperties ? parametersOf(constructorOf(members)) : [];
  const names = [...fields, ...parameters.filter(({ type }) => type === 'TSParameterProperty').flatMap(boundNames)];
  const entries = names.map((name) => `${JSON.stringify(name)}: {}`);
  return `;static _OPENAPI_METADATA_FACTORY() { return { ${entries.join(', ')} }; }`;
}

function isListed(member: Member, { classTransformerShim: shim }: SwaggerOptions): boolean {
  if ('kind' in member || member.static || member.computed || member.key.type === 'PrivateIdentifier') return false;
  const has = (name: string) => member.decorators.some((decorator) => decoratorName(decorator) === name);
  if (has('ApiHideProperty') || (shim && has('Exclude'))) return false;
  return shim !== 'exclusive' || has('ApiProperty') || has('Expose');
}
