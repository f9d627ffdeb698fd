export { actionReply, type ActionReply, type ActionReplyOptions } from './action-reply.js';
export { multipart } from './multipart.js';
export { extendedQueryString, queryString } from './query.js';
export type { Sending, SendingOptions } from './sending.js';
