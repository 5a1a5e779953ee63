// The controls of lists, rows, and tables whose members the user adds.

import { button, element, iconButton, say, symbol } from "./dom.js";
import { chooseFile } from "./files.js";
import { control, drawForm, fold, found, stray, view } from "./form.js";
import { ask, reporting } from "./server.js";
import { blank, cell, entry, isTable, item, listIn, rearrange, root, tableIn } from "./slots.js";

const MOST_CATALOG_ROWS_SHOWN = 5;
const MOST_ITEMS_SHOWN = 200;

const isBlock = (shape) => ["table", "list", "keyed", "numbered", "either"].includes(shape.type);

function member(shape, slot, name, head, tools) {
  const body = control(shape, slot, name);
  const parts = isBlock(shape) ? [element("div", { class: "head" }, head, tools), body] : [head, body, tools];
  const hint = shape.range && say("allowed", { range: shape.range });
  const about = { "data-path": slot.path, "data-label": slot.path.split(".").at(-1), "data-hint": hint };
  return element("div", { class: isBlock(shape) ? "member" : "member line", ...about }, parts);
}

function adding(slot, full, add) {
  return button(`+ ${say("add")}`, add, { class: "add", id: `add:${slot.path}`, disabled: full });
}

export function row(shape, slot, name) {
  const cells = shape.items.map((one, place) => {
    const inner = cell(slot, place, shape);
    const label = one.symbol && element("label", { for: `field:${inner.path}` }, symbol(one.symbol));
    return element("span", { class: "cell" }, label, control(one, inner, `${name} ${one.symbol || place + 1}`));
  });
  return element("div", { class: "row" }, cells);
}

/** One name or two, such as the points of a link. */
export const isPair = (shape) => shape.type === "list" && shape.most === 2 && shape.item.type === "text";

export function pair(slot, name) {
  const box = (place) => {
    const set = (value, typing) => {
      const names = [0, 1].map((other) => (other === place ? value : listIn(slot)[other]) ?? "");
      slot.set(names[1] ? names : names[0] ? [names[0]] : undefined, typing);
    };
    return control({ type: "text" }, { ...item(slot, place), set }, `${name} ${place + 1}`);
  };
  return element("span", { class: "pair" }, box(0), box(1));
}

export function list(shape, slot, name) {
  const items = listIn(slot);
  const places = [...items.keys()];
  const draw = (place) => {
    const move = (sign, key, to) => {
      const swap = () => {
        rearrange(slot, places.with(place, to).with(to, place));
        document.getElementById(`${key}:${slot.path}.${to + 1}`)?.focus();
      };
      return iconButton(sign, say(key), swap, { id: `${key}:${slot.path}.${place + 1}`, disabled: !(to in items) });
    };
    const remove = () => rearrange(slot, places.toSpliced(place, 1));
    const tools = [
      move("↑", "move_up", place - 1),
      move("↓", "move_down", place + 1),
      iconButton("×", say("remove"), remove, { id: `remove:${slot.path}.${place + 1}` }),
    ];
    const head = element("span", { class: "serial" }, String(place + 1));
    return member(shape.item, item(slot, place, blank(shape.item)), `${name} ${place + 1}`, head, tools);
  };
  const load = reporting(async () => {
    const chosen = await chooseFile(".csv,.xlsx,.txt");
    if (chosen) slot.set((await ask("rows", { ...chosen, kind: root.get().kind, name: slot.path })).rows);
  });
  const long = items.length > (shape.catalog ? MOST_CATALOG_ROWS_SHOWN : MOST_ITEMS_SHOWN);
  return element(
    "div",
    {},
    long ? element("p", { class: "quiet" }, say("many_rows", { count: items.length })) : places.map(draw),
    !long && adding(slot, items.length >= shape.most, () => slot.set([...listIn(slot), blank(shape.item)])),
    shape.catalog && button(say("load_rows"), load, { class: "add" }),
    long && button(say("clear"), () => slot.set(undefined), { class: "add" }),
  );
}

export function keyed(shape, slot, name) {
  const keys = Object.keys(tableIn(slot));
  const draw = (key) => {
    const rename = ({ target }) => {
      const fresh = target.value.trim();
      if (!fresh || fresh in tableIn(slot)) return void (target.value = key);
      const entries = Object.entries(tableIn(slot)).map(([old, value]) => [old === key ? fresh : old, value]);
      // Wait until the focus has moved on, and let it find the same control under the new name.
      setTimeout(() => {
        const next = document.activeElement;
        if (target.closest(".member").contains(next)) next.id = next.id.replace(`${slot.path}.${key}`, `${slot.path}.${fresh}`);
        slot.set(Object.fromEntries(entries));
      });
    };
    const id = `key:${slot.path}.${key}`;
    const head = element("input", { class: "key", id, value: key, "aria-label": say("own_name"), onchange: rename });
    const remove = iconButton("×", say("remove"), () => entry(slot, key).set(undefined));
    return member(shape.item, entry(slot, key, blank(shape.item)), `${name} ${key}`, head, remove);
  };
  const add = () => {
    const numbers = [...keys, ""].map((_, place) => String(place + 1));
    const names = keys.some((key) => /^\d+$/.test(key)) ? numbers : [..."ABCDEFGHKLMNPQRSTUVWXYZ", ...numbers];
    const key = names.find((one) => !keys.includes(one));
    entry(slot, key).set(blank(shape.item));
    document.getElementById(`key:${slot.path}.${key}`)?.select();
  };
  return element("div", {}, keys.map(draw), adding(slot, keys.length >= shape.most, add));
}

export function numbered(shape, slot, name, query) {
  const numbers = Object.keys(tableIn(slot));
  if (shape.members) {
    const draw = ([number, one]) => {
      const inner = entry(slot, number);
      const content = () => control({ type: "table", fields: one.fields }, inner, name, query);
      return fold(inner, one.label, content, { about: { "data-path": inner.path, "data-label": one.label }, query });
    };
    const members = Object.entries(shape.members).filter(([, one]) => !query || found(one, query));
    const strays = numbers.filter((number) => !(number in shape.members));
    return element("div", {}, members.map(draw), strays.map((number) => stray(entry(slot, number), number)));
  }
  const draw = (number) => {
    const remove = iconButton("×", say("remove"), () => entry(slot, number).set(undefined));
    const head = element("span", { class: "serial" }, number);
    return member({ type: "table", fields: shape.fields }, entry(slot, number, {}), name, head, remove);
  };
  let next = 1;
  while (numbers.includes(String(next))) next += 1;
  return element("div", {}, numbers.map(draw), adding(slot, next > shape.most, () => entry(slot, next).set({})));
}

/** Quantities of several dimensions share one control, since its unit can be typed over. */
export function either(shape, slot, name) {
  const forms = shape.forms.filter((form, place) => shape.forms.findIndex(({ type }) => type === form.type) === place);
  const fits = ({ type }, value) => {
    if (Array.isArray(value)) return type === "row" || type === "list";
    return isTable(value) ? type === "table" || type === "keyed" : !isBlock({ type }) && type !== "row";
  };
  const asked = forms[view.shapes.get(slot.path)];
  const candidates = [asked, ...forms].filter(Boolean);
  const chosen = candidates.find((form) => slot.get() === undefined || fits(form, slot.get())) ?? forms[0];
  if (forms.length === 1) return control(chosen, slot, name);
  const onchange = ({ target }) => {
    view.shapes.set(slot.path, target.selectedIndex);
    if (slot.get() === undefined) drawForm();
    else slot.set(blank(forms[target.selectedIndex]));
  };
  const options = forms.map((form) => element("option", { selected: form === chosen }, say(`shape_${form.type}`)));
  const select = element("select", { id: `shape:${slot.path}`, "aria-label": say("given_as"), onchange }, options);
  return element("div", { class: "either" }, select, control(chosen, slot, name));
}
