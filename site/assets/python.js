// Python's meaning of truth, equality, lists and dictionaries, for the translated calc module.
// A list or tuple is an Array, a dict is a Map, and None is null.

export const { sqrt, sin, floor, ceil, abs } = Math;
export const isfinite = Number.isFinite;
export const classes = new Map();

export class RefusalError extends Error {
  constructor(field, note) {
    super(note.key);
    Object.assign(this, { field, note });
  }
}

export function revive(data) {
  if (Array.isArray(data)) return data.map(revive);
  if (data === null || typeof data !== "object") return data;
  if (data.$) return new (classes.get(data.$[0]))(...data.$.slice(1).map(revive));
  return new Map(Object.entries(data).map(([key, value]) => [key, revive(value)]));
}

export const bool = (x) => (x instanceof Map ? x.size > 0 : Array.isArray(x) ? x.length > 0 : Boolean(x));
export const list = (x) => (x instanceof Map ? [...x.keys()] : [...x]);
export const len = (x) => (x instanceof Map ? x.size : list(x).length);
export const str = (x) => String(x);
export const float = (x) => Number(x);
export const int = (x) => Math.trunc(Number(x));
export const add = (a, b) => (Array.isArray(a) ? [...a, ...b] : a + b);
export const all = (items) => items.every(bool);
export const any = (items) => items.some(bool);
export const sum = (items) => items.reduce((a, b) => a + b, 0);
export const reversed = (items) => list(items).reverse();
export const enumerate = (items) => list(items).map((x, index) => [index, x]);
export const zip = (...lists) => lists[0].map((_, index) => lists.map((items) => items[index]));
export const normalize = (form, text) => text.normalize(form);
export const slice = (x, start, end) => x.slice(start ?? 0, end ?? undefined);

export function range(start, end) {
  if (end === undefined) [start, end] = [0, start];
  return Array.from({ length: Math.max(end - start, 0) }, (_, index) => start + index);
}

export function isinstance(x, kind) {
  if (kind === list) return Array.isArray(x);
  return typeof x === (kind === str ? "string" : kind === bool ? "boolean" : "number");
}

export function eq(a, b) {
  if (a === b) return true;
  if (!a || !b || typeof a !== "object" || a.constructor !== b.constructor) return false;
  if (a instanceof Map) return a.size === b.size && [...a].every(([key, x]) => eq(x, b.get(key)));
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => eq(a[key], b[key]));
}

export function within(x, items) {
  if (items instanceof Map) return items.has(x);
  return typeof items === "string" ? items.includes(x) : items.some((other) => eq(x, other));
}

export function item(items, key) {
  const found = items instanceof Map ? items.get(key) : items.at(key);
  if (found === undefined) throw new RangeError(`no item ${key}`);
  return found;
}

export function put(items, key, value) {
  if (items instanceof Map) items.set(key, value);
  else items[key < 0 ? items.length + key : key] = value;
}

function compare(a, b) {
  if (!Array.isArray(a)) return a < b ? -1 : a > b ? 1 : 0;
  return a.map((x, index) => (index < b.length ? compare(x, b[index]) : 1)).find(Boolean) ?? a.length - b.length;
}

export const sortedBy = (items, key) =>
  list(items)
    .map((x) => [key(x), x])
    .sort((a, b) => compare(a[0], b[0]))
    .map((pair) => pair[1]);
export const sorted = (items) => sortedBy(items, (x) => x);
export const minBy = (items, key) => list(items).reduce((a, b) => (compare(key(b), key(a)) < 0 ? b : a));
export const maxBy = (items, key) => list(items).reduce((a, b) => (compare(key(b), key(a)) > 0 ? b : a));
export const min = (...items) => minBy(items.length > 1 ? items : items[0], (x) => x);
export const max = (...items) => maxBy(items.length > 1 ? items : items[0], (x) => x);

const PLAIN = new Intl.NumberFormat("en", { maximumSignificantDigits: 12, useGrouping: false });
export const plain = (value) => PLAIN.format(Number(value.toPrecision(12)) + 0);

export const methods = {
  append: (items, x) => items.push(x),
  extend: (items, more) => items.push(...more),
  index: (items, x) => items.findIndex((other) => eq(x, other)),
  get: (map, key, otherwise = null) => (map.has(key) ? map.get(key) : otherwise),
  items: (map) => [...map],
  keys: (map) => [...map.keys()],
  values: (map) => [...map.values()],
  join: (between, items) => list(items).join(between),
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  strip: (text) => text.trim(),
  isdigit: (text) => /^\p{Nd}+$/u.test(text),
  startswith: (text, start) => text.startsWith(start),
  endswith: (text, end) => text.endsWith(end),
  replace: (text, old, fresh) => text.split(old).join(fresh),
  split: (text, at) => (at === undefined ? text.split(/\s+/).filter(Boolean) : text.split(at)),
  partition(text, at) {
    const index = text.indexOf(at);
    return index < 0 ? [text, "", ""] : [text.slice(0, index), at, text.slice(index + at.length)];
  },
};
