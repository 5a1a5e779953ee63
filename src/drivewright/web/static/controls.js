// The controls of single values.

import { element, say } from "./dom.js";
import { listIn } from "./slots.js";

/** How the page's language writes the units that the task spells in Latin letters. */
export const unitNames = new Map();

const NUMBER_THEN_UNIT = /^([-+−]?[\d\s.,]*\d[.,]?(?:[eE][-+]?\d+)?)\s*((?:1\/)?[\p{L}%°][^\d]*(?:[-\d][^\s]*)?)$/u;
const LONG_TEXT = 40;

const shown = (value) => (typeof value === "object" ? JSON.stringify(value) : String(value ?? ""));

function control(tag, slot, name, attributes, ...children) {
  const common = { id: `field:${slot.path}`, "aria-label": name, "aria-describedby": "page-hint", autocomplete: "off" };
  return element(tag, { ...common, ...attributes }, ...children);
}

function split(text) {
  const found = /°\s*\d/.test(text) ? null : NUMBER_THEN_UNIT.exec(text.trim());
  return found ? [found[1], found[2]] : [text, null];
}

/** A number and its unit, each in a box. A unit typed after the number wins, and moves to its box on leaving. */
export function quantity(shape, slot, name) {
  const number = control("input", slot, name, { placeholder: shape.default, class: "number" });
  if (!shape.unit) {
    number.value = shown(slot.get());
    number.oninput = () => {
      const text = number.value.trim();
      slot.set(/^-?\d{1,12}(\.\d{1,12})?$/.test(text) ? Number(text) : text || undefined, slot.path);
    };
    return element("span", { class: "quantity" }, number);
  }
  const unit = element("input", { id: `unit:${slot.path}`, class: "unit", "aria-label": `${name}: ${say("unit")}` });
  const hasOwnUnit = (text) => /[\p{L}%°]/u.test(text.replace(/\d[eE][-+]?\d/, ""));
  let lastUnit;
  const show = () => {
    const [digits, typedUnit] = split(shown(slot.get()));
    const spoken = typedUnit === shape.latinUnit ? shape.unit : (unitNames.get(typedUnit) ?? typedUnit);
    number.value = digits;
    // A bare number in a file has no unit, and must not seem to have one.
    unit.value = spoken ?? (digits ? "" : shape.unit);
    lastUnit = unit.value;
  };
  const write = () => slot.set(number.value.trim() ? `${number.value.trim()} ${unit.value}`.trim() : undefined, slot.path);
  number.oninput = () => {
    unit.value = hasOwnUnit(number.value) ? "" : lastUnit || shape.unit;
    write();
  };
  number.onchange = show; // an empty box shows its default, which is in the declared unit
  unit.oninput = () => {
    lastUnit = unit.value;
    if (number.value.trim()) write();
  };
  show();
  return element("span", { class: "quantity" }, number, unit);
}

function choice(slot, name, options, fallback, open) {
  const value = slot.get() === "" ? undefined : slot.get();
  const known = value === undefined || options.some(([option]) => option === value);
  const all = known ? [...options] : [...options, [value, shown(value)]];
  const usual = options.find(([option]) => option === fallback);
  if (open || value === undefined) all.unshift([undefined, usual ? say("by_default", { value: usual[1] }) : "—"]);
  const items = all.map(([option, text]) => element("option", { value: shown(option), selected: option === value }, text));
  const onchange = (event) => slot.set(all[event.target.selectedIndex][0]);
  return control("select", slot, name, { onchange, class: value === undefined && "unset" }, items);
}

export const word = (shape, slot, name) => choice(slot, name, shape.options, shape.default, shape.required === false);

export function flag(shape, slot, name) {
  const value = slot.get() ?? shape.default;
  if (shape.default === null || typeof value !== "boolean") {
    return choice(slot, name, [[true, say("yes")], [false, say("no")]], shape.default, true);
  }
  const onchange = ({ target }) => slot.set(target.checked === shape.default ? undefined : target.checked);
  return control("input", slot, name, { type: "checkbox", checked: value, onchange });
}

export const isLong = (value) => typeof value === "string" && (value.length > LONG_TEXT || value.includes("\n"));

export function text(shape, slot, name) {
  const box = control(isLong(slot.get()) ? "textarea" : "input", slot, name, { placeholder: shape.default });
  box.value = shown(slot.get());
  box.oninput = () => slot.set(box.value || undefined, slot.path);
  return box;
}

export function lines(slot, name) {
  const attributes = { class: "lines", spellcheck: "false", wrap: "off", placeholder: say("lines_example") };
  const box = control("textarea", slot, name, attributes);
  const fit = () => (box.rows = Math.min(24, Math.max(3, box.value.split("\n").length + 1)));
  box.value = listIn(slot).map(shown).join("\n");
  box.oninput = () => {
    fit();
    slot.set(box.value.trim() ? box.value.split("\n") : undefined, slot.path);
  };
  fit();
  return box;
}
