/** Unlike `instanceof`, this holds across frames. */
export const isFile = (value: unknown): value is Blob =>
  /^\[object (File|Blob)]$/.test(Object.prototype.toString.call(value));
