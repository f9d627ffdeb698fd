export type { RateLimitOptions, RemoteCheckOptions, RouterOptions } from './options.js';
export { playground, type PlaygroundOptions } from './playground.js';
export { schemaRouter } from './router.js';
