/** Something that cannot cross to the browser. The message is the reason, worded to follow "deferred because it". */
export class NotPortable extends Error {}
