export * from 'libphonenumber-js/mobile';
