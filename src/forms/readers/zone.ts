export const DAY = 86_400_000;

/** What a clock in the zone shows at this instant, as if it were UTC. */
export function wallClock(instant: number, timeZone: string | undefined): number {
  const shown = new Date(instant).toLocaleString('en', { timeZone, timeZoneName: 'longOffset' });
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(.)(\d+):(\d+):?(\d*)/.exec(shown) ?? [];
  return instant + (sign === '+' ? 1000 : -1000) * (+hours * 3600 + +minutes * 60 + +seconds);
}

/** The day of an instant. Midnight in UTC is how a bare date is stored, so that is its day everywhere. */
export const dayOf = (instant: number, timeZone: string | undefined): string =>
  new Date(instant % DAY ? wallClock(instant, timeZone) : instant).toJSON().split('T')[0]!;
