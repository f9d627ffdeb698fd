import type { Variables } from './other-values.js';
import { fixedDraws, interceptSources } from './sources.js';

/** How another start differs from this one. */
export interface Shift {
  /** Another day, with other random draws. */
  time?: true;
  /** The time zone and the locale, which a process takes when it starts. */
  place?: Variables;
  variables?: Variables;
}

export function otherPlace(allowed: readonly string[]): Variables {
  const zone = new Date().getTimezoneOffset() === -345 ? 'America/St_Johns' : 'Asia/Kathmandu';
  const locale = new Intl.NumberFormat().format(1000.5) === '1,000.5' ? 'de_DE.UTF-8' : 'en_US.UTF-8';
  return { ...(!allowed.includes('TZ') && { TZ: zone }), ...(!allowed.includes('LANG') && { LC_ALL: locale }) };
}

export function applyShift({ time, variables = {} }: Shift): { startDrawing(): void } {
  let draw: (() => number) | undefined;
  interceptSources({ clockShift: time ? toOppositeDay() : 0, draw: () => draw?.(), onUse() {} });
  Object.assign(process.env, variables);
  // A .env file must not put the value back.
  const set = (real: NodeJS.ProcessEnv, name: string, value: unknown) =>
    Object.hasOwn(variables, name) || Reflect.set(real, name, value);
  process.env = new Proxy(process.env, { set });
  return { startDrawing: () => void (draw = fixedDraws(time ? 0.5 : 0)) };
}

const DAY = 86_400_000;

/** Ten years on, past any launch date, at the other end of the year, the month, the week and the day. */
function toOppositeDay(): number {
  const isWeekend = (shift: number) => new Date(Date.now() + shift).getUTCDay() % 6 === 0;
  let shift = (3652 + 197.5) * DAY + 1_877_123;
  while (isWeekend(shift) === isWeekend(0)) shift += DAY;
  return shift;
}
