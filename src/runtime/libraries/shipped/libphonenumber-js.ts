export * from 'libphonenumber-js';
