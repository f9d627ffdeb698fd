/** A built-in rule's test. It takes the value, then the decorator's arguments. */
export type Check = (value: unknown, ...args: unknown[]) => boolean;
