// The tests that need no library.
export * from './collections.js';
export * from './text.js';
export * from './values.js';
