// What both client entries export as it is.
export type * from '../runtime/types.js';
export type { Schema } from '../schema/document.js';
export type { SchemaOptions, SchemaValidator } from './create.js';
export { withRemote, type RemoteValidator } from './remote.js';
export type { RemoteOptions } from './remote-request.js';
export { messagesOf } from './messages-of.js';
