// Building elements, and the page's words.

export const speech = { language: "", words: {} };

export const part = (name) => document.querySelector(`[data-part="${name}"]`);

export function say(key, places = {}) {
  return (speech.words[key] ?? key).replace(/\{(\w+)\}/g, (_, name) => places[name]);
}

/** Children that are strings stay text. `onclick` and the like are listeners; a false attribute is left out. */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) made.setAttribute(name, value === true ? "" : value);
  }
  made.append(...children.flat(Infinity).filter(Boolean));
  return made;
}

export function button(text, onclick, attributes = {}) {
  return element("button", { type: "button", onclick, ...attributes }, text);
}

export function iconButton(sign, name, onclick, attributes = {}) {
  return button(sign, onclick, { class: "icon", title: name, "aria-label": name, ...attributes });
}

/** `F_t` with its subscript lowered. */
export function symbol(text) {
  const pieces = text.split(/_([^[\]/·]*)/).map((piece, place) => (place % 2 ? element("sub", {}, piece) : piece));
  return element("var", {}, pieces);
}

/** A sentence whose `$symbols$` are set as such. */
export function sentence(text) {
  return text.split("$").map((piece, place) => (place % 2 ? symbol(piece) : piece));
}

export function translatePage() {
  document.documentElement.lang = speech.language;
  for (const node of document.querySelectorAll("[data-say]")) node.textContent = say(node.dataset.say);
  for (const node of document.querySelectorAll("[data-name]")) {
    node.ariaLabel = say(node.dataset.name);
    if (node.matches("input")) node.placeholder = node.ariaLabel;
    if (node.matches("button")) node.title = node.ariaLabel;
  }
}

export function notify(text) {
  part("notice").firstElementChild.textContent = text;
  part("notice").hidden = !text;
}

/** Whether a text holds every word of a query. A long word may end differently, as inflected words do. */
export function matches(text, query) {
  const stems = query.toLowerCase().split(/\s+/).map((word) => (word.length > 4 ? word.slice(0, -1) : word));
  return stems.every((stem) => text.toLowerCase().includes(stem));
}
