const rank = ({ type }: { type: string }) =>
  /^(isDefined|IsFile|(is|array)NotEmpty)$/.test(type)
    ? 0
    : /^is(String|Int|Array|Object|Enum|Instance|Decimal|(Number|Boolean|Date)(String)?)$/.test(type)
      ? 1
      : 2;

/**
 * A field's issues as a person needs them: missing, then the wrong type, then the rest in the server's order. Given
 * several fields' issues, it orders each field's, and mixes the fields.
 */
export const mostUsefulFirst = <Entry extends { type: string }>(issues: readonly Entry[]): Entry[] =>
  [...issues].sort((a, b) => rank(a) - rank(b));
