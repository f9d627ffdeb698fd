// A project whose classes say more than their rules do.
const IMPORTS = `import * as v from 'class-validator';
import { Exclude, Expose, Transform, Type } from 'class-transformer';`;

/** Each field's source, and its member in the generated interface. */
export const FIELDS = [
  ['@v.IsArray() tags: string[]', 'tags: string[]'],
  ['@v.IsArray() pair: readonly [number, number]', 'pair: number[]'],
  ['@v.IsArray() grid: Array<Set<number>>', 'grid: number[][]'],
  ['@v.IsOptional() note: string | null', 'note?: string | null'],
  ['@v.IsNotEmpty() id: string | number | null', 'id: string | number'],
  ['@v.IsNotEmpty() at: Date', 'at: string'],
  ['@v.IsOptional() page = 1', 'page?: number | null'],
  ['@v.IsNotEmpty() brand: Id', 'brand: string'],
  ['@v.IsString() sort: Sort', 'sort: "asc" | "desc"'],
  ['@v.IsString() size: (typeof SIZES)[number]', 'size: "s" | "m"'],
  ['@v.IsString() column: keyof Point', 'column: "x" | "y" | "move"'],
  ['@v.IsString() up: Exclude<Sort, "desc">', 'up: "asc"'],
  ['@v.IsString() member: Roast.Dark', 'member: "dark"'],
  ['@v.IsString() lazy: import("./kinds").Sort', 'lazy: "asc" | "desc"'],
  ['@v.IsInt() wrong: Sort', 'wrong: number'],
  ['@v.IsIn([Math.random().toString(36)]) never: Sort', 'never?: "asc" | "desc" | null'],
  ['@v.IsObject() point: Point', 'point: { x: number; y?: number }'],
  ['@v.IsObject() picked: Required<Pick<Point, "y">>', 'picked: { y: number }'],
  ['@v.IsObject() boxed: Box<Box<Date>>', 'boxed: { value: { value: string } }'],
  ['@v.IsObject() counts: Record<string, number>', 'counts: { [key: string]: number }'],
  ['@v.IsObject() bySort: Partial<Record<Sort, boolean>>', 'bySort: { asc?: boolean; desc?: boolean }'],
  ['@v.IsObject() both: Point & Missing', 'both: { x: number; y?: number; [key: string]: unknown }'],
  ['@v.IsObject() tree: Tree', 'tree: { children: unknown[] }'],
  ['@v.IsObject() free: Record<string, any>', 'free: Record<string, unknown>'],
  ['@v.IsNotEmpty() loop: Loop', 'loop: unknown'],
  ['@v.IsNotEmpty() money: Money', 'money: string'],
  ['@v.IsNotEmpty() buffer: Buffer', 'buffer: unknown'],
  ['@v.ValidateNested() untyped: Leg', 'untyped?: { km: number; name?: string }'],
  ['@v.IsObject() @Type(() => Leg) typed: Leg', 'typed: Leg'],
  ['@v.ValidateNested({ each: true }) @Type(() => Leg) one: Leg | null', 'one?: Leg'],
  ['@v.ValidateNested() @Type(() => Leg) many: Legs | null', 'many?: Leg[]'],
  ['@v.ValidateNested({ each: true }) @Type(() => Leg) either: Leg | Leg[]', 'either?: Leg | Leg[]'],
  [
    '@Transform(({ value }) => JSON.parse(value)) @v.IsArray() rows: Leg[]',
    'rows: { km?: number; name?: string; [key: string]: unknown }[] | string',
  ],
  ['free2: string[]', 'free2?: string[]'],
  ['cleared?: number | null', 'cleared?: number | null'],
  ['@Expose({ name: "wire_name" }) renamed: boolean', 'wire_name?: boolean'],
  ['@Type(() => Leg) legs: Leg[]', 'legs?: Leg[]'],
];

export const SHOP = {
  'kinds.ts': `
    export enum Roast { Light = 'light', Dark = 'dark' }
    export enum Gear { Low = 1, High }
    export const enum Side { Left = 'l', Right = 'r' }
    export const Tone = { Warm: 'warm', Cool: 'cool' } as const;
    export type Tone = (typeof Tone)[keyof typeof Tone];
    export const SIZES = ['s', 'm'] as const;
    export type Sort = 'asc' | 'desc';
    export type Id = string & { readonly brand: unique symbol };
    export interface Point { x: number; y?: number; move(): void }
    export interface Box<T> { value: T }
    export interface Tree { children: Tree[] }
    export type Loop = Loop2; type Loop2 = Loop;
    export class Money { cents = 0; toJSON(): string { return ''; } }`,
  'barrel.ts': "export * from './kinds'; export { Gear as Speed } from './kinds';",
  'fields.dto.ts': `${IMPORTS}
    import { Box, Id, Loop, Money, Point, Roast, SIZES, Sort, Tree } from './barrel';
    export class Leg { @v.IsInt() km: number; @v.IsOptional() name: string; }
    type Legs = Leg[];
    export class Fields {
      ${FIELDS.map(([source]) => `${source};`).join('\n')}
      @Exclude() excluded: string;
      private hidden: string;
      static shared: string;
      handler = () => 1;
      get computed(): string { return ''; }
    }`,
  'enums.dto.ts': `${IMPORTS}
    import { Roast as Darkness, Side, Speed, Tone } from './barrel';
    import * as kinds from './kinds';
    const OneOf = (get: () => object) => v.IsEnum(get());
    export class Coffee {
      @v.IsEnum(Darkness) roast: Darkness;
      @v.IsOptional() @v.IsEnum(kinds.Roast) loose: string;
      @v.IsArray() @v.IsEnum(Speed, { each: true }) gears: Speed[];
      @v.IsString() side: Side;
      @v.IsIn(Object.values(Tone)) tone: Tone;
      @OneOf(() => Tone) wrapped: string;
      @Transform(({ value }) => value.toLowerCase()) @v.IsEnum(Darkness) lowered: Darkness;
      @v.IsIn([Darkness.Dark]) some: Darkness;
    }`,
  'clashes.dto.ts': `${IMPORTS}
    enum Status { Open = 'open' }
    enum Coffee { Black = 'black' }
    enum TicketFields { All = 'all' }
    enum Record { Best = 'best' }
    export class Ticket {
      @v.IsEnum(Status) status: Status;
      @v.IsEnum(Coffee) coffee: Coffee;
      @v.IsEnum(TicketFields) fields: TicketFields;
      @v.IsEnum(Record) record: Record;
      @v.IsObject() notes: object;
    }`,
  'parcel.dto.ts': `${IMPORTS}
    enum Status { Sent = 'sent' }
    export class Parcel { @v.IsEnum(Status) status: Status; }`,
  'family.dto.ts': `${IMPORTS}
    import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/mapped-types';
    import { Compiled, stamped } from 'compiled';
    class Page<T> { /** One page. */ @v.IsArray() items: T[]; }
    export class Names extends Page<string> {}
    export class Base { /** Shown first. */ @v.IsArray() tags: string[]; @v.IsOptional() rank: 1 | 2; extra: Date; }
    export class Child extends Base { @v.ArrayNotEmpty() declare tags: string[]; }
    export class Patch extends PartialType(OmitType(Base, ['rank'] as const)) {}
    export class Joined extends IntersectionType(PickType(Base, ['rank']), Names) {}
    const wrapped = (base) => PartialType(base);
    export class Wrapped extends wrapped(Base) {}
    const dated = (base) => { class Dated extends base { @v.IsArray() days: Date[]; } return Dated; };
    export class Mixed extends dated(Names) {}
    export class Installed extends stamped(Compiled) {}
    namespace A { export class Request { @v.IsArray() ids: number[]; } }
    namespace B { export class Request { @v.IsArray() ids: boolean[]; } }
    export const First = A.Request, Second = B.Request;`,
  'node_modules/compiled/package.json': { name: 'compiled', main: 'lib/index.js', types: 'types/index.d.ts' },
  'node_modules/compiled/lib/index.js': `
    exports.Compiled = class Compiled {};
    require('class-validator').IsArray()(exports.Compiled.prototype, 'codes');
    exports.stamped = (base) => class extends base {};`,
  'node_modules/compiled/types/index.d.ts': `
    export declare class Compiled { /** From a package. */ codes: import('./code').Code[]; }`,
  'node_modules/compiled/types/code.d.ts': "export type Code = 'a' | 'b';",
  'comments.dto.ts': `${IMPORTS}
    import { Field, ServerOnly } from 'rulecast';
    class Vault { @ServerOnly() key: 'hidden-member'; pin: 'hidden-by-config'; open: boolean; }
    /**
     * An account.
     * @deprecated Use Member.
     */
    export class Account {
      /**
       * Where mail goes, as in {@link Base}.
       *
       * Write to a@b.example.
       * @example 'hidden-example'
       */
      @v.IsEmail() email: string;
      /** @deprecated Use email. */
      @v.IsString() login: string; /** hidden-trailing */
      // hidden-line
      @v.IsIn([/** hidden-argument */ 1]) plain: number;
      /** hidden-overridden */
      @Field({ description: 'From a hint.' }) @v.IsString() hinted: string;
      /** hidden-internal
       * @internal */
      @v.IsString() internal: string;
      /** hidden-comment */
      @ServerOnly() @v.IsIn(['hidden-choice']) invite: 'hidden-choice';
      /** hidden-rule */
      @ServerOnly('equals') @v.IsArray() @v.Equals(1) codes: 'hidden-item'[];
      @ServerOnly('type') @v.IsArray() marks: 'hidden-mark'[];
      /** hidden-alone */
      @ServerOnly('comment') @v.IsString() quiet: 'public';
      /** Try hidden-7f3a9c-secret. */
      @v.IsString() token: string;
      @v.IsObject() vault: Vault;
      /** Kept as it is. */
      nickname: string;
      @ServerOnly() hiddenProperty: string;
    }`,
};
