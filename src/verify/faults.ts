import { isRecord, type Json } from '../schema/json.js';
import type { InputDrafter, Slot } from './drafter.js';
import { AWKWARD } from './field-values.js';

/** Gives a field's new value, or nothing to leave the field out. */
export type Fault = (value: Json) => Json | undefined;

const replacing = (values: Json[]): Fault[] => values.map((value) => () => value);

/** Every way to upset a field. A value at a limit is among them, though it should pass. */
export function faultsFor(slot: Slot, drafter: InputDrafter): Fault[] {
  const { collection, conversion, edges } = slot.values;
  const tag = conversion?.discriminator?.property;
  return [
    () => undefined,
    (value) => [value],
    (value) => (typeof value === 'string' ? ` ${value.toUpperCase()}` : JSON.stringify(value)),
    ...(collection ? collectionFaults(slot, drafter) : replacing(edges)),
    ...(tag === undefined ? [] : ['unknown', null, undefined].map((name) => retagging(tag, name))),
  ];
}

function collectionFaults(slot: Slot, drafter: InputDrafter): Fault[] {
  const { edges, lists, sizes } = slot.values;
  const add = (value: Json, item: Json): Json =>
    isRecord(value) ? { ...value, extra: item } : [...[value].flat(), item];
  const first = (value: Json): Json => Object.values<Json>(Object(value))[0] ?? null;
  return [
    ...replacing([...lists, ...AWKWARD]),
    ...edges.map((item) => (value: Json) => add(value, item)),
    ...sizes.map((size) => () => drafter.value(slot, size)),
    (value) => add(value, first(value)),
    first,
  ];
}

function retagging(tag: string, name: Json | undefined): Fault {
  return function retag(value): Json {
    if (Array.isArray(value)) return value.map(retag);
    if (!isRecord(value)) return value;
    const { [tag]: _, ...rest } = value;
    return name === undefined ? rest : { ...rest, [tag]: name };
  };
}
