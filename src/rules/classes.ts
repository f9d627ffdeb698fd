/** The classes that `isInstance` knows on both sides of the wire. */
export const BUILT_IN_CLASSES = [Object, Array, Date, Map, Set, RegExp, String, Number, Boolean] as const;
