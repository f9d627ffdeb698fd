// Class syntax for tsc and the loader to compile. Each entry is a file, after `HEAD`. What it exports is compared.

export const HEAD = `
import { Allow, IsEnum, IsIn, IsInt, IsOptional, IsString, Max, Min, ValidateIf, ValidateNested } from 'class-validator';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { note, seen, replace } from './tools.js';
`;

export const SHARED = {
  tools: `
    export const log: unknown[] = [];
    export const seen = <T>(value: T): T => (log.push(value), value);
    const names = (...at: [any, any]) => (Reflect as any).getOwnMetadataKeys(...at).sort().join();
    /** Logs when it is made, and how it is applied. */
    export const note = (label: unknown = ''): any => {
      log.push(['made', label]);
      return (...given: any[]) => {
        const [target, key, third] = given;
        const descriptor = third && typeof third === 'object' ? Object.keys(third) : third;
        log.push(['applied', label, given.length, typeof target, key, descriptor, names(target, key)]);
      };
    };
    export const replace = (base: any): any => class Replaced extends base { added = 1 };`,
  keys: `
    export enum Size { Small = 'small', Large = 'large' }
    export enum Rank { First, Second }
    export const enum Fixed { Name = 'name', Most = 3 }
    export const KEY = 'key';
    export const TAG = Symbol('tag');
    export class Part { id = 1 }
    export default class Standard { kind = 'standard' }`,
  ambient: `
    export declare const enum Declared { Low = 1, Text = 'text' }
    export declare class Absent {}`,
  'typed.d': `export const enum Typed { Low = 1, High = Low << 2, Next, Text = 'text', Longer = \`\${Text}s\`, Minus = -1 }`,
  barrel: `export * from './keys.js'; export * as all from './keys.js'; export { Fixed as Again, default } from './keys.js';`,
};

export const CORPUS = {
  // Keys
  'a key from an enum': `enum Size { Small = 'small' } export class A { @IsInt() [Size.Small]!: number }`,
  'keys from other files': `
    import { Size, Rank, Fixed, KEY } from './keys.js'; import * as keys from './keys.js';
    export class A {
      @IsInt() [Size.Small]!: number; @IsInt() [Rank.Second]?: number; @IsString() [Fixed.Name] = 'x';
      @IsInt() [KEY]!: number; @IsInt() [keys.Size.Large]: number = 2;
    }`,
  'computed keys in a decorated class': `
    const a = 'a', b = 'b', c = 'c';
    @note() export class A { @IsInt() [a]!: number; [b]?: string; @Min(1) [c] = 1; static self = A.name }`,
  'computed keys that are literals':
    "export class A { @IsInt() ['a b']!: number; @IsInt() [`t`]!: number; @IsInt() [1]!: number; @note() [-1]!: number }",
  'computed keys that are declared or abstract': `
    const a = 'a', b = 'b';
    export abstract class A { @IsInt() declare [a]: number; @IsInt() abstract [b]: number }`,
  'computed keys that exist only as types': `
    declare const brand: unique symbol, other: unique symbol; const a = 'a';
    export abstract class A { declare [brand]: true; abstract [other](): void; @IsInt() [a]!: number }`,
  'computed keys are evaluated once, in order': `
    export class A {
      @note(1) [seen('a') as 'a']: number; [seen('b') as 'b']: number; @note(2) [seen('c')]() {}
      @note(3) [seen('d') as 'd'] = seen(4); @note(5) static [seen('e') as 'e'] = seen(6); @note(7) get [seen('f')]() { return 1 }
    }`,
  'a computed key whose variable changes': `
    let key = 'before' as const;
    export class A { @IsInt() [key] = 1; static { key = 'after' as never } }`,
  'computed keys in a loop and in a factory': `
    const make = (key: 'k') => { class A { @IsInt() [key] = 1 } return A };
    export const made = ['a', 'b'].map(make as never), looped: unknown[] = [];
    for (const key of ['c', 'd'] as 'k'[]) { class B { @IsInt() declare [key]: number } looped.push(B) }`,
  'computed accessors': `
    const a = 'a', b = 'b';
    export class A { @IsInt() get [a](): number { return 1 } @IsString() get [b](): string { return '' } set [b](value: string) {} }`,
  symbols: `
    import { TAG } from './keys.js'; const own = Symbol('own');
    export class A { @IsInt() [TAG]!: number; @IsInt() [own] = 1; @note() [Symbol.iterator]() {} @IsInt() plain!: number }`,
  'computed keys that are expressions': `
    const a = 'a', keys = { b: 'b' } as const;
    export class A { @note() [(a)] = 1; @note() [ keys.b /* ] */ ] = 2; @note() [a + 'c']() {} @note() [\`\${a}d\`]() {} @note() [keys['b']!.length]() {} }
    export default class { @IsInt() [a]!: number }`,
  'a computed key in a class that only a parameter decorates': `
    const a = 'a'; @note() class B {}export class A { @IsInt() [a] = 1; constructor(@note() b: B) {} }`,
  'quoted and numeric keys': `
    export class A {
      @IsInt() 'a-b'!: number; @IsInt() "it's" = 1; @IsInt() 0!: number; @note() 1e3 = 1; @note() 0x10?: string; @note() 1.50 = 1;
      @IsInt() ''!: number; @IsInt() größe!: number; @IsInt() \\u0061b!: number; @note() 'quoted'() {} @note() 7() {}
    }`,
  'keys that are keywords': `
    export class A {
      @IsInt() static!: number; @IsInt() get!: number; @IsInt() declare!: number; @IsInt() class = 1; @IsInt() accessor?: number;
      @IsInt() async!: number; @IsInt() readonly readonly!: number; @IsInt() null!: number; @IsInt() name!: string;
    }`,
  'no semicolons': `
    const k = 'k'
    export class A {
      @IsInt() a = 1
      @IsInt() [k]: number
      @IsInt() b?: number
      @note() *c() {}
      d = 2
      @IsInt() declare e: number
      ['f']() {}
    }
    [1].forEach(seen)`,

  // Members
  accessors: `
    export class A {
      @IsInt() get a(): number { return 1 }
      @IsInt() set b(value: number) {}
      get c(): string { return '' } @IsString() set c(value) {}
      @Expose() get d() { return 1 } set d(value: number) {}
      @note() static get a(): string { return '' } static set d(value: boolean) {}
      set e(@note('parameter') value: number) {}
    }`,
  'a setter that an initialiser meets': `
    class Base { set a(value: number) { seen(value) } }
    export class A extends Base { @IsInt() a = 1 }`,
  'auto-accessors': `
    const k = 'k';
    export class A { @IsInt() accessor a: number = 1; @note() accessor b!: string; accessor c = 2; @note() static accessor d = 3; @IsInt() accessor [k] = 4; e = 5 }
    export const read = [new A().a, new A().c, A.d, new A().k];`,
  'static members': `export class A { @IsInt() static a: number; @IsInt() static b = 1; static c?: string; @note() static d() {} @IsInt() a!: string }`,
  'declared members': `
    class Base { @IsInt() a = 1; b = 2 }
    export class A extends Base { @Min(1) declare a: number; declare b: number; @IsInt() declare readonly d?: number }`,
  'abstract members': `
    export abstract class Base { @IsInt() abstract a: number; abstract b: string; abstract c(): void; abstract get d(): number; abstract accessor e: number; @IsInt() f!: number }
    export class A extends Base { a = 1; b = ''; c() {} get d() { return 1 } accessor e = 1 }`,
  overrides: `
    class Base { @IsInt() a: number = 1; @IsInt() b?: number = 2; @note() c() {} }
    export class A extends Base { @Min(1) override a: number = 3; @Min(1) override b?: number; @note() override c() {} }`,
  'private names': `
    export class A { #a = 1; #b?: number; static #c = 2; @IsInt() d = this.#a + A.#c; @IsInt() private e?: number; #f() {} @Expose() get g() { return this.#b } }`,
  'a private name in a decorator': `export class A { static #most = 3; #own = 1; @ValidateIf((a: A) => a.#own > 0) @Max(A.#most) a!: number; @note() b = 1 }`,
  'parameter properties': `
    class Base { constructor(public z = 0) {} }
    export class A extends Base { @IsInt() a = 1; b?: number; constructor(public c: number = 2, private readonly d?: string, @note() protected e = c) { seen('before'); super(); seen(Object.keys(this)) } }
    export class B { a = seen(Object.keys(this)); constructor(readonly b = 1) {} }`,
  'modifiers and comments around decorators': `
    export class A {
      @IsInt() // @Min(1)
      /** @deprecated */ @Max(2) public readonly a: number = 1
      @note() protected static async b() {}
      @note()
      private get c() { return 1 }
      d(/* @ */ @note(1)e: string, @note(2) { f }: { f: 1 } = { f: 1 }, @note(3) ...g: string[]) {}
    }`,
  'fields with no initialiser between others': `
    export class A { a = 1; b!: number; 'c'?: string; 2?: string; static d?: string; [seen('e') as 'e']?: number; f = 2; get; set; g() {} }`,
  overloads: `
    @note() export class A {
      constructor(); constructor(a: string); constructor(a?: string | number) {}
      b(a: string): string; b(a: number): number; @note() b(a: unknown): unknown { return a }
      c?(): void; [key: string]: unknown;
    }`,
  'methods of every kind': `
    export class A {
      @note() async a() {} @note() *b() {} @note() async *c() {} @note() d(this: A, @note(1) e: string, { f }: { f: 1 }, [g]: number[] = [], ...h: Array<Date>): asserts this {}
      @note() i<T extends number>(j: T, k?: boolean, ...l: [string]): j is T { return true } @note() m = (n: string) => n; @note() o(...p: any) {}
    }`,
  'a decorator that returns a descriptor': `
    const constant = (): any => () => ({ get: () => 7, set() {}, configurable: true });
    export class A { @constant() @IsInt() a!: number; @constant() b = 1; @constant() c() {} }
    export const read = [new A().a, new A().b, new A().c];`,

  // Classes
  'a class that its decorator replaces': `
    @replace export class A { @IsInt() a!: number; static self = A; static make() { return new A() } @Type(() => A) next?: A; kind = A.name }
    export const read = [A.self === A, A.make() instanceof A, A.name];
    export class B extends A { @Min(1) b = 1 }`,
  'a replaced class in its own decorators': `
    @replace @note() export class A { static most = 3; @Max(A.most) @note(A.name) a!: number; @note() b(c: A): A { return c } }`,
  'default exports': `@replace export default class A { @IsInt() a!: number; static b = A.name }`,
  'a default export with no name': `export default class { @IsInt() a!: number }`,
  'a decorated default export with no name': `@note() export default class extends Object { @IsInt() a!: number; static b = 1 }`,
  'a default export with no name and no decorator': `export default class { a = 1 }`,
  'an abstract default export': `export default abstract /* class */ class<T> { @IsInt() a!: T }`,
  'decorators after export': `export @note(1) @note(2) class A { @IsInt() a!: number } export default @note(3) class B { constructor(a: string) {} }`,
  'parameter decorators alone': `export class A { constructor(@note(1) a: string, @note(2) @note(3) b: A) {} static c = A.name } export abstract class B { constructor(@note() a: Date) {} }`,
  'exports by name': `export { A, B as C }; @replace class A { @IsInt() a = 1 } class B { @IsInt() b = 1 } export default A;`,
  'self-references': `
    export class A { static most = 3; static all = [A.most, this.most]; @Max(A.most) a!: number; @ValidateNested() @Type(() => A) b?: A; @IsIn(A.all) c = A.most }`,
  'a class that is declared later': `
    export class A { @Type(() => B) a!: B[]; @note() b!: () => B } export class B { @Type(() => A) a!: A }`,
  'a decorated class in its own members': `
    @note() export class A { static most = 3; @Max(A.most) @Type(() => A) @Transform(() => A.most) a?: A; b = A.most; constructor(@note(A.most) c?: A) {} }`,
  'a private name in a decorated class': `@replace export class A { #own = 1; @ValidateIf((a: A) => #own in a) a!: number; @Max(2) static b = 1 }`,
  'static blocks': `
    export class A { static a = seen(1); static { seen([2, this.a, A.a]) } @note(3) b = 1; static c = seen(4); static { IsInt()(this.prototype, 'd') } }
    @note(5) export class B { static { seen(B.name) } static a = seen(B.name) }`,
  'super in static members': `
    class Base { static a = 1; static b() { return this.name } }
    export class A extends Base { static c = super.a + 1; static d = super.b(); @IsInt() e = 1 }`,
  'the order of decorators': `
    @note(1) @note(2) export class A {
      @note(3) static a = seen('a'); @note(4) @note(5) b = 1; @note(6) c(@note(7) d: string, @note(8) @note(9) e: number) {}
      constructor(@note(10) f: string) {} @note(11) static g() {} @note(12) get h() { return 1 } @Min(1) @Max(2) @IsInt() i!: number;
    }`,
  'decorators of every form': `
    const all = { note, made: note('member'), deep: { list: [note('element')] } }, generic = <T>() => note('generic');
    export class A { @all.made a = 1; @all.note('call') b = 1; @(all.deep.list[0]) c = 1; @(true ? IsInt() : Min(1)) d = 1; @generic<string>() e = 1; @all.made! f = 1; @(note() as any) g = 1 }`,
  'this and arguments in a decorator': `
    function make(this: { most: number }, _: number) { class A { @Max(this.most) @Min(arguments[0]) a!: number } return A }
    export const A = make.call({ most: 3 }, 1);`,
  'await in a decorator': `
    async function make() { class A { @Max(await Promise.resolve(3)) a!: number } return A } export const later = make();`,
  mixins: `
    type Class = new (...given: any[]) => object;
    function Paged<T extends Class>(Base: T, most: number) { class Page extends Base { @Max(most) size: number = most; @Type(() => Base) item?: T } return Page }
    const Named = <T extends Class>(Base: T) => { @note() abstract class Name extends Base { @IsString() name!: string } return Name };
    class Root { @IsInt() id!: number }
    export class A extends Named(Paged(Root, 5)) { @IsInt() own = 1 } export const B = Paged(Root, 9);`,
  'class expressions': `
    export const A = class { a = 1; b?: number; static c = 2 };
    export const B = class Inner extends A { static d = Inner.name; constructor(public e = 1) { super() } };
    IsInt()(A.prototype, 'a');`,
  'classes inside classes': `
    export class A { @IsInt() a = 1; static make() { class B { @IsString() b!: string; @Type(() => A) c!: A } return B }
      @Type(() => { class C { @IsInt() d!: number } return C }) e: unknown }
    export const B = A.make();`,
  'classes in blocks': `
    export const all: unknown[] = [];
    { class A { @IsInt() a!: number } all.push(A) } switch (1) { case 1: @replace class A { @IsInt() b!: number } all.push(A) }`,
  'names that the compilers use': `
    const _a = 1, _A = 2, A_1 = 3, _ref = 4, decorate = 5, _decorate = 6, key = 'key';
    @replace export class A { @Max(_a + _A + A_1 + _ref + decorate + _decorate) [key] = A.name }`,
  'a model named after a global': `
    export class Date { @IsInt() a!: number } export class Map { @note() a!: Date; @note() c!: Map }
    export class Promise { @note() a!: Promise }`,

  // Namespaces and enums
  namespaces: `
    export namespace Api { export const most = 3; export enum Kind { A = 'a' } export class A { @Max(most) a!: number; @IsEnum(Kind) b!: Kind }
      export namespace V2 { @replace export class B extends A { @Type(() => A) c!: A } } class Hidden { @IsInt() a = 1 } export const hidden = Hidden }
    export class C { @note() a!: Api.A; @note() b!: Api.Kind; @note() c!: Api.V2.B }`,
  'dotted namespaces': `
    export namespace Api.V1 { export enum Kind { A = 'a' } export class A { @IsInt() a!: number } }
    export class B { @note() a!: Api.V1.A; @note() b!: Api.V1.Kind }`,
  'merged namespaces': `
    export namespace Api { export const most = 3; export class A { @IsInt() a = 1 } export enum Kind { A = 'a' } export type Id = number }
    export namespace Api { export class B extends A { @Max(most) b!: Id; @IsEnum(Kind) c: Kind = Kind.A; @note() d!: A; e = { most } } }`,
  'namespaces merged inside others': `
    import { KEY } from './keys.js';
    export namespace Api.V1 { export const KEY = 'inner'; export class A { @IsInt() a = 1 } const hidden = 1 }
    const hidden = 2; export namespace Api { export namespace V1 { export class B extends A { b = [KEY, hidden]; @note() c!: A } } }
    export class C { a = KEY; @note() b!: Api.V1.B }`,
  'a variable of a namespace that changes': `
    export namespace Limits { export let most = 1; export function raise() { most++ } export var least: number }
    Limits.raise(); Limits.most += 10; Limits.raise(); export class A { @Max(Limits.most) a!: number }`,
  'a namespace that destructures': `export namespace Limits { export const { a, b: [c] } = { a: 1, b: [2] }; export const d = a + c }`,
  'a class merged with a namespace and an interface': `
    export interface A { extra: string } @note() export class A { @IsInt() a!: number; @note() b!: A.Kind } export namespace A { export const most = 3; export type Kind = 'x' }
    export class B { @Max(A.most) a!: A }`,
  'a function and an enum merged with namespaces': `
    export function limit() { return limit.most } export namespace limit { export const most = 3 }
    export enum Kind { A = 'a' } export namespace Kind { export function parse() { return Kind.A } }
    export class A { @Max(limit()) @IsEnum(Kind) a!: Kind }`,
  'aliases by import': `
    import * as keys from './keys.js'; namespace Inner { export class B { @IsInt() b = 1 } export type Id = number; export namespace Types { export type Name = string } }
    import Size = keys.Size; import B = Inner.B; import Types = Inner.Types; export import Again = Inner.B;
    export class A extends B { @IsEnum(Size) a!: Size; @note() c!: B; @note() d!: Types.Name }`,
  'merged enums': `
    export enum Kind { A = 1, B } export enum Kind { C = B + 1, D = A | C } export enum Text { A = 'a' } export enum Text { B = A + 'b', C = A }
    export class A { @IsEnum(Kind) a!: Kind; @IsEnum(Text) b!: Text }`,
  'enums with computed members': `
    import { Size, Rank, KEY } from './keys.js'; const base = 10, text = 'text';
    export enum Kind { A = base, B, C = 'abc'.length, D = Rank.Second, E, F = -1, G, H = ~1, I = 1 / 0, 'j-k' = 0.5, L = 2 ** 3, M = Kind['j-k'] }
    export enum Text { A = Size.Small, B = text, C = \`\${text}s\`, D = KEY, E = (A), F = Size['Large'], G = A + 1, Text = 'own' }`,
  'const enums': `
    import { Fixed } from './keys.js'; import { Again, all } from './barrel.js'; const enum Own { A = 2, B = A * 2 }
    export class A { @Max(Fixed.Most) @Min(Own.B) a: Own = Own.A; @IsIn([Again.Name, all.Fixed['Name']]) b!: Fixed.Name }`,
  'const enums that are only declared': `
    import { Declared } from './ambient.js'; import { Typed } from './typed.js'; declare const enum Own { A = 2 }
    export class A { @Max(Declared.Low) @Min(Own.A) a!: Typed.Low; @IsIn([Typed.High, Typed.Next, Typed['Text'], Typed.Longer, 1 -Typed.Minus]) b = Declared.Text; @IsInt() [Typed.Text]!: number }`,
  'const enums in other places': `
    import { Fixed } from './keys.js'; namespace Inner { export const enum Own { A = -1, B = 'b' } }
    export enum Kind { A = Fixed.Name, B = Fixed.Most, C, D = Inner.Own.B }
    export const read = [Fixed.Most.toFixed(1), Inner.Own.A * 2, { [Fixed.Name]: 1 }, Fixed.Name.length]
    Fixed.Most.toString()`,
  'an enum in a function': `export const A = (() => { enum Kind { A = 'a' } class A { @IsEnum(Kind) a!: Kind } return A })();`,

  // Types
  'types that share a name with a value': `
    import { Part } from './keys.js'; import Standard from './barrel.js'; const Made = class {}; type Made = InstanceType<typeof Made>; interface Shape {} const Shape = 1;
    export class A<Standard> { @note() a!: Part; @note() b!: Standard; @note() c!: Shape; @note() d!: typeof Part; @note() e!: this; @note() f!: import('./keys.js').Part }`,
  'type parameters and what they extend': `
    type Make = new () => object; type Call = () => void;
    export class A<L extends string[], F extends Call, N extends number> { @note() a!: L; @note() b!: F; @note() c!: N; @note() d!: Make; @note() e!: Call }`,
  'unions and their parts': `
    import { Size, Part } from './keys.js';
    export class A {
      @note() a!: (string | null) | undefined; @note() b!: string | (null); @note() c!: Size.Small | Size.Large; @note() d!: Part | Part; @note() e!: string | any; @note() f!: (never) | number;
      @note() g!: null | undefined; @note() h!: \`a\${string}\` | 'b'; @note() i!: -1 | 1n; @note() j!: void | string; @note() k!: string & unknown; @note() l!: Part[] | null; @note() static readonly m: unique symbol;
      @note() n!: 1 extends 2 ? string : 'a'; @note() o!: | number; @note() p!: new () => Part; @note() q!: Function; @note() r!: Object; @note() s!: RegExp; @note() t!: Uint8Array;
    }`,

  // Modules
  'an import that only a type uses': `import { Absent } from './ambient.js'; import { Part } from './keys.js'; export class A { @IsInt() a!: Part[]; b?: Absent }`,
  'this in an imported function': `import { seen as tell } from './tools.js'; export const read = [tell\`a\`.length, tell?.(1), (tell as any)(2)];`,
  'exported variables that change': `export let a = 1, b: number; export var c = 1; a++; b = 2; [c] = [3]; export class A { @Max(a + b + c) a!: number }`,
  'assertions around values': `
    export class A { @Max(<number>3) @Min(1 as number) @IsIn([1] satisfies number[]) a = <const>['a']; @Transform(<T,>({ value }: { value: T }) => value!) b!: string }`,
  'using declarations': `
    (Symbol as any).dispose ??= Symbol('dispose');
    function most() { using held = { [Symbol.dispose]: () => void seen('disposed') }; return seen(3) } export class A { @Max(most()) a!: number }`,
};
