/** A built-in rule's test. It takes the value, then the decorator's arguments. */
export type Check = (value: unknown, ...args: unknown[]) => boolean;

/** A value in code that treats unchecked input as JavaScript does: every value in a lifted function, for one. */
// oxlint-disable-next-line typescript/no-explicit-any
export type Loose = any;
