import { isCollection } from '../closure/known.js';
import { Follower } from './flow/follower.js';
import { ANY } from './flow/held.js';
import { startAtHolder, startAtInstance, startAtThis } from './flow/starts.js';
import { Holders, type Holder } from './holders.js';
import { isModule } from './live-values.js';
import type { ProjectScripts } from './scripts/project-scripts.js';
import type { Script } from './scripts/script.js';

/** What the project writes to its live objects. It reads only the source that can get at those that it is asked about. */
export class Changes {
  readonly holders: Holders;
  private readonly follower: Follower;
  private readonly followed = new Set<object>();
  private readonly pending: [object, Holder | undefined][] = [];

  constructor(scripts: ProjectScripts) {
    this.follower = new Follower(scripts);
    this.holders = new Holders(scripts, (object, holder) => {
      if (this.followed.has(object)) this.pending.push([object, holder]);
    });
  }

  /** The script that writes each key of an object. `ANY` stands for keys that cannot be told, and for contents. */
  to(object: object): Map<string, Script> {
    this.follow(object);
    for (const [held, holder] of this.pending) {
      if (!holder) startAtThis(this.follower, held);
      else if (holder.kind === 'member') this.follow(holder.owner);
      else startAtHolder(this.follower, held, holder);
    }
    this.pending.length = 0;
    this.follower.finish();

    const writes = [...(this.follower.writes.get(object) ?? [])];
    // Freezing leaves the contents of a Set, a Map or a date open.
    const isList = Array.isArray(object);
    if (Object.isFrozen(object) && (isList || !isCollection(object))) return new Map();
    return new Map(
      isCollection(object) ? writes.filter(([key]) => key === ANY || (isList && /^(\d+|length)$/.test(key))) : writes,
    );
  }

  /** Takes an object as standing for the server's own instance of its class. */
  addInstance(instance: object, key: string): void {
    this.holders.include(instance);
    startAtInstance(this.follower, instance, key);
  }

  /** Gives a copy that is made at each call the changes of its source. */
  addCopy(copy: object, source: object): void {
    this.follower.writes.set(copy, new Map([...(this.follower.writes.get(copy) ?? []), ...this.to(source)]));
  }

  /** A module is followed export by export, and not as a whole. */
  private follow(object: object): void {
    if (this.followed.has(object) || isModule(object)) return;
    const holders = this.holders.of(object);
    this.followed.add(object);
    for (const holder of [undefined, ...holders]) this.pending.push([object, holder]);
  }
}
