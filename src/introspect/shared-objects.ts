import type { ObjectUse } from '../lift/index.js';
import { NotPortable } from '../lift/not-portable.js';

export type Sharing = Omit<ObjectUse, 'reads'>;

/**
 * Where the server has one object, each part of a schema has a copy of its own. So when a transform picks a plan from
 * a list and a rule looks for it in that list, the browser would not find it. Of such parts, the last one stays behind.
 */
export class SharedObjects {
  private readonly handedOut = new Set<object>();
  private readonly compared = new Set<object>();
  private isHandedOutTwice = false;
  private comparesValues = false;

  /** Takes in one part of a document, or throws `NotPortable`. */
  admit({ handsOut, compares, comparesValues }: Sharing): void {
    const isTwice = this.isHandedOutTwice || handsOut.some((object) => this.handedOut.has(object));
    if (
      handsOut.some((object) => this.compared.has(object)) ||
      compares.some((object) => this.handedOut.has(object)) ||
      (isTwice && (comparesValues || this.comparesValues))
    ) {
      throw new NotPortable('depends on the identity of an object that another part of the model shares');
    }
    for (const object of handsOut) this.handedOut.add(object);
    for (const object of compares) this.compared.add(object);
    this.isHandedOutTwice = isTwice;
    this.comparesValues ||= comparesValues;
  }
}
