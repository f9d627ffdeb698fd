import { IsBoolean, IsInt, Max, MaxLength, Min } from 'class-validator';

/** Sixty flat fields: twenty each of text, integers and flags. */
export class Wide {}

for (let index = 0; index < 20; index++) {
  MaxLength(40)(Wide.prototype, `text${index}`);
  for (const rule of [IsInt(), Min(0), Max(1000)]) rule(Wide.prototype, `count${index}`);
  IsBoolean()(Wide.prototype, `flag${index}`);
}
