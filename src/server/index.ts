export type { RateLimitOptions, RemoteCheckOptions, RouterOptions } from './options.js';
export { schemaRouter } from './router.js';
