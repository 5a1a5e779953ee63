// The form, built from the server's description of a kind's inputs.

import * as controls from "./controls.js";
import { button, element, iconButton, matches, part, say, sentence, symbol } from "./dom.js";
import { either, isPair, keyed, list, numbered, pair, row } from "./groups.js";
import { entry, isTable, root, tableIn } from "./slots.js";

const FEW_FIELDS = 5;
const SINGLE = ["quantity", "word", "flag", "text"];
const sketch = part("sketch");

/** `opened` holds what the user has unfolded or folded, by path; `shapes` the form chosen where there are several. */
export const view = { fields: [], opened: new Map(), shapes: new Map(), ondraw: () => {} };

/** `keepTyping` leaves the focused box as the user has it, half-typed unit and all. */
export function drawForm(keepTyping = true) {
  const form = part("form");
  const focused = form.contains(document.activeElement) ? document.activeElement : null;
  const { scrollTop } = form;
  form.before(sketch);
  form.replaceChildren(...(root.get() && view.fields.length ? fields(view.fields, root, part("filter").value.trim()) : []));
  if (!form.hidden) form.querySelector('[data-path="layout"]')?.after(sketch);
  form.scrollTop = scrollTop;
  let again = focused?.id && document.getElementById(focused.id);
  if (again && keepTyping && focused.selectionStart != null) {
    (again.closest(".quantity") ?? again).replaceWith(focused.closest(".quantity") ?? focused);
    again = focused;
  }
  if (again) again.focus({ preventScroll: true });
  view.ondraw();
}

/** Bring the field at a path into the form. Says whether this is the first time, and so the form must be drawn. */
export function unfold(path) {
  if (view.opened.has(`wanted:${path}`)) return false;
  const keys = path.split(".");
  for (const above of keys.map((_, count) => keys.slice(0, count + 1).join("."))) {
    view.opened.set(above, true).set(`wanted:${above}`, true);
  }
  return true;
}

export function control(shape, slot, name, query = "") {
  if (shape.type === "table") return element("div", {}, fields(shape.fields, slot, query));
  if (isPair(shape)) return pair(slot, name);
  const groups = { either, keyed, list, numbered, row };
  return (groups[shape.type] ?? controls[shape.type])(shape, slot, name, query);
}

const named = (field, query) => matches(`${field.label} ${field.name ?? ""} ${field.symbol ?? ""}`, query);

export function found(field, query) {
  const inner = [...(field.fields ?? []), ...Object.values(field.members ?? {})];
  return named(field, query) || inner.some((one) => found(one, query));
}

function fields(all, slot, query) {
  const table = tableIn(slot);
  const wordOf = (name) => table[name] ?? all.find((field) => field.name === name)?.default;
  const applies = (field) => Object.entries(field.when).every(([name, words]) => words.includes(wordOf(name)));
  const wanted = (field) => field.name in table || view.opened.has(`wanted:${entry(slot, field.name).path}`);
  const present = all.filter((field) => field.name in table || applies(field));
  const draw = (field) => drawField(field, entry(slot, field.name), query && !named(field, query) ? query : "");
  if (query) {
    const hits = present.filter((field) => found(field, query)).map(draw);
    return hits.length ? hits : [element("p", { class: "quiet" }, say("nothing_found"))];
  }

  const isExtra = (field) => slot === root && !field.main && ["lines", "document"].includes(field.name);
  const strays = Object.keys(table).filter((name) => !all.some((field) => field.name === name));
  const own = present.filter((field) => !isExtra(field));
  const inSight = (field) => own.length <= FEW_FIELDS || field.main || field.required || field.members || wanted(field);
  const spare = own.filter((field) => !inSight(field));
  // Those that were spare when they were unfolded stay below, so that no field jumps as it is filled in.
  const key = `more:${slot.path}`;
  if (!view.opened.has(key) && spare.length === own.length) view.opened.set(key, own.map((field) => field.name));
  const unfolded = view.opened.get(key);
  const isBelow = (field) => (unfolded && unfolded.includes(field.name)) || !inSight(field);
  const toggle = () => {
    view.opened.set(key, !unfolded && spare.map((field) => field.name));
    drawForm();
  };
  const label = unfolded ? say("fewer_inputs") : say("more_inputs", { count: spare.length });
  const more = button(label, toggle, { class: "more", id: key, "aria-expanded": String(Boolean(unfolded)) });
  return [
    ...strays.filter((name) => slot !== root || name !== "kind").map((name) => stray(entry(slot, name), name)),
    ...own.filter((field) => !isBelow(field)).map(draw),
    ...(own.some(isBelow) ? [more] : []),
    ...(unfolded ? own.filter(isBelow).map(draw) : []),
    ...present.filter(isExtra).map(draw),
  ];
}

function drawField(field, slot, query) {
  const name = field.label.replaceAll("$", "");
  const hint = [field.help, field.whole && say("whole_number"), field.range && say("allowed", { range: field.range })];
  const about = { "data-path": slot.path, "data-label": name, "data-hint": hint.filter(Boolean).join(" ") };
  const value = slot.get();
  const isList = field.type === "list";
  if (value !== undefined && ((isList && !Array.isArray(value)) || (field.fields && !isTable(value)))) {
    return stray(slot, name);
  }
  if (SINGLE.includes(field.type) || field.type === "row" || isPair(field)) {
    const label = element("label", { for: `field:${slot.path}` }, sentence(field.label), field.symbol && [" ", symbol(field.symbol)]);
    const wide = field.type === "row" || (field.type === "text" && controls.isLong(value));
    const clear = iconButton("×", say("clear"), () => slot.set(undefined), { tabindex: -1 });
    const style = `field${wide ? " wide" : ""}`;
    return element("div", { class: style, ...about }, label, control(field, slot, name), !field.required && clear);
  }
  const content = () => (slot.path === "lines" ? controls.lines(slot, name) : control(field, slot, name, query));
  return fold(slot, sentence(field.label), content, { about, open: field.required || field.main, query });
}

/** A group that folds. Its content is built only while it is unfolded: a drive has hundreds of inputs. */
export function fold(slot, title, content, { about, open = false, query = "" }) {
  const filled = slot.get() !== undefined;
  const unfolded = Boolean(query) || (view.opened.get(slot.path) ?? (open || filled));
  if (unfolded && !query) view.opened.set(slot.path, true);
  const onclick = (event) => {
    event.preventDefault();
    view.opened.set(slot.path, !unfolded);
    drawForm();
  };
  const summary = element("summary", { id: `fold:${slot.path}`, class: filled && "filled", onclick }, title);
  return element("details", { class: "group", open: unfolded, ...about }, summary, unfolded && content());
}

/** What the kind has no place for. It can only be removed, or mended in the text. */
export function stray(slot, name) {
  const value = element("code", {}, JSON.stringify(slot.get()).slice(0, 60));
  const remove = iconButton("×", say("remove"), () => slot.set(undefined), { id: `field:${slot.path}` });
  return element("div", { class: "field stray", "data-path": slot.path }, element("span", {}, name), value, remove);
}
