// A slot is one place in the task's table: its dotted path, and how to read and replace what stands there.
// Tables are never changed in place, so that earlier states stay whole for undo.

import { editTable, work } from "./work.js";

export const isTable = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
export const tableIn = (slot) => (isTable(slot.get()) ? slot.get() : {});
export const listIn = (slot) => (Array.isArray(slot.get()) ? slot.get() : []);

/** `set` takes the path being typed at, if the change is a keystroke. */
export const root = { path: "", get: () => work.state.table, set: editTable };

export function blank(shape) {
  if (shape.type === "either") return blank(shape.forms[0]);
  if (shape.type === "row") return shape.items.map(blank);
  if (shape.type === "word") return shape.options[0][0];
  return { table: {}, keyed: {}, numbered: {}, list: [], flag: false }[shape.type] ?? "";
}

const within = (slot, key) => (slot.path ? `${slot.path}.${key}` : String(key));

/** An entry that is emptied goes, unless it has an `empty` form; and so does a table with no entry left. */
export function entry(parent, key, empty = undefined) {
  return {
    path: within(parent, key),
    get: () => (Object.hasOwn(tableIn(parent), key) ? tableIn(parent)[key] : undefined),
    set(value, typing) {
      const table = { ...tableIn(parent), [key]: value ?? empty };
      if (table[key] === undefined) delete table[key];
      parent.set(Object.keys(table).length ? table : undefined, typing);
    },
  };
}

export function item(parent, place, empty = "") {
  return {
    path: within(parent, place + 1),
    get: () => listIn(parent)[place],
    set: (value, typing) => parent.set(listIn(parent).with(place, value ?? empty), typing),
  };
}

/** A row has all its cells or none. */
export function cell(parent, place, shape) {
  return {
    ...item(parent, place),
    set(value, typing) {
      const cells = shape.items.map((_, other) => (other === place ? value : listIn(parent)[other]) ?? "");
      parent.set(cells.some((one) => one !== "") ? cells : undefined, typing);
    },
  };
}

export function slotAt(path) {
  const step = (slot, key) => (Array.isArray(slot.get()) ? item(slot, key - 1, {}) : entry(slot, key));
  return path.split(".").reduce(step, root);
}

/** Put a list's items in a new order, given by their old places. A drive's pins move with their elements. */
export function rearrange(slot, places) {
  const list = places.length ? places.map((place) => listIn(slot)[place]) : undefined;
  if (slot.path !== "layout") return slot.set(list);
  const table = { ...root.get(), layout: list ?? [] };
  for (const [name, first] of [["stage", 1], ["shaft", 2]]) {
    if (!isTable(table[name])) continue;
    const moved = Object.entries(table[name]).flatMap(([number, pins]) => {
      if (!(number >= first)) return [[number, pins]];
      return places.includes(number - first) ? [[places.indexOf(number - first) + first, pins]] : [];
    });
    if (moved.length) table[name] = Object.fromEntries(moved);
    else delete table[name];
  }
  return root.set(table);
}
