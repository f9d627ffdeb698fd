import type { ObjectUse } from '../lift/index.js';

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

  /** Takes in one part of a document, if it can cross beside the earlier ones. */
  admit({ handsOut, compares, comparesValues }: Sharing): boolean {
    const isTwice = this.isHandedOutTwice || handsOut.some((object) => this.handedOut.has(object));
    if (
      handsOut.some((object) => this.compared.has(object)) ||
      compares.some((object) => this.handedOut.has(object)) ||
      (isTwice && (comparesValues || this.comparesValues))
    ) {
      return false;
    }
    for (const object of handsOut) this.handedOut.add(object);
    for (const object of compares) this.compared.add(object);
    this.isHandedOutTwice = isTwice;
    this.comparesValues ||= comparesValues;
    return true;
  }
}
