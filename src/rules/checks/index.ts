// One test for each built-in rule, named by the rule's type. They stand apart from the table, so that a bundle holds
// only the tests that it calls.
export * from './core.js';
export * from './formats.js';
export * from './phone.js';
