// The note: replacing only the blocks that changed, those in sight first, and keeping the reader's place.

import { button, element, part, say } from "./dom.js";

const BLOCKS_NEARBY = 40;
const BLOCKS_AT_ONCE = 100;
const PAUSE_MILLISECONDS = 30;
const DRAWINGS_PIXELS = 8000; // from the end of a note

const paper = part("paper");
const note = part("note");
const markup = new Map(); // of the blocks on show, by key
const unfilled = new Set(); // boxes that have their new key, but not yet its markup
let filling = 0;

paper.addEventListener("scroll", () => unfilled.size && fillAround(firstInSight()));

export const knownBlocks = () => [...markup.keys()].join(" ");

export const isFarFromDrawings = () => paper.scrollHeight - paper.scrollTop > DRAWINGS_PIXELS;

export function clearNote() {
  note.replaceChildren();
  markup.clear();
  unfilled.clear();
  showStatus("", say("calculating"));
}

export function showNote({ order, blocks, language, ok, verdict, unchecked, warnings }) {
  const place = readersPlace();
  const focusedPin = document.activeElement?.dataset.pin;
  const wanted = new Set(order);
  for (const key of markup.keys()) if (!wanted.has(key)) markup.delete(key);
  for (const [key, html] of Object.entries(blocks)) markup.set(key, html);
  replaceBlocks(order);
  note.lang = language;
  place?.();
  fillAround(firstInSight());
  fillLater();
  if (focusedPin) note.querySelector(`[data-pin="${CSS.escape(focusedPin)}"]`)?.focus({ preventScroll: true });
  const links = [
    !ok && button(say("show_failure"), () => visitNext(".failing"), { class: "link" }),
    warnings > 0 && button(say("warnings", { count: warnings }), () => visitNext(".warning"), { class: "link caution" }),
  ];
  showStatus(ok ? "holds" : "fails", `${ok ? "✓" : "✗"} ${verdict}`, links, unchecked && element("small", { class: "caution" }, unchecked));
}

/** `stale` dims the note, which then belongs to earlier inputs. */
export function showStatus(state, ...content) {
  part("status").replaceChildren(element("span", { class: state }, content));
  paper.classList.toggle("stale", state === "stale");
}

/** A changed block takes over the old one's box, which remembers its height while it is out of sight. */
function replaceBlocks(order) {
  const ahead = new Map();
  for (const key of order) ahead.set(key, (ahead.get(key) ?? 0) + 1);
  const standing = new Map();
  for (const box of note.children) standing.set(box.key, (standing.get(box.key) ?? 0) + 1);
  let box = note.firstElementChild;
  const pass = () => {
    const passed = box;
    standing.set(passed.key, standing.get(passed.key) - 1);
    box = passed.nextElementSibling;
    return passed;
  };
  for (const key of order) {
    while (box && box.key !== key && standing.get(key) && !ahead.get(box.key)) pass().remove();
    if (box?.key === key) pass();
    else if (box && (!ahead.get(box.key) || standing.get(key))) assign(pass(), key);
    else note.insertBefore(assign(document.createElement("div"), key), box);
    ahead.set(key, ahead.get(key) - 1);
  }
  while (box) pass().remove();
}

function assign(box, key) {
  box.key = key;
  unfilled.add(box);
  if (markup.get(key).startsWith("<h")) fill(box); // the list of sections is read from the headings
  return box;
}

function fill(box) {
  const html = unfilled.delete(box) && markup.get(box.key);
  if (!html) return;
  box.innerHTML = html; // the server has escaped all of the user's text
  box.className = html.startsWith("<figure") ? "tall" : html.startsWith("<p") && /class="fail/.test(html) ? "failing" : "";
  for (const pin of html.includes("data-pin") ? box.querySelectorAll("[data-pin]") : []) {
    Object.assign(pin, { tabIndex: 0, role: "button", ariaPressed: pin.matches(".pinned") });
  }
}

function fillAround(middle) {
  const boxes = [...note.children];
  const place = boxes.indexOf(middle);
  boxes.slice(Math.max(0, place - BLOCKS_NEARBY), place + 2 * BLOCKS_NEARBY).forEach(fill);
}

/** In slices, so that typing stays quick; and not while a newer note is on its way. */
function fillLater() {
  clearTimeout(filling);
  note.ariaBusy = unfilled.size > 0;
  if (!unfilled.size) return;
  filling = setTimeout(() => {
    if (paper.ariaBusy !== "true") [...unfilled].slice(0, BLOCKS_AT_ONCE).forEach(fill);
    fillLater();
  }, PAUSE_MILLISECONDS);
}

function wholeNote() {
  unfilled.forEach(fill);
  return note;
}

function firstInSight() {
  const boxes = note.children;
  const { top } = paper.getBoundingClientRect();
  let [low, high] = [0, boxes.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (boxes[middle].getBoundingClientRect().bottom > top) high = middle;
    else low = middle + 1;
  }
  return boxes[low];
}

/** A function that scrolls back to the line now on top: by its anchor, since its box may get another line. */
function readersPlace() {
  if (!paper.scrollTop || !note.firstElementChild) return null;
  const marks = [];
  for (let box = firstInSight(); box && marks.length < 8; box = box.nextElementSibling) {
    marks.push({ box, id: box.firstElementChild?.id, top: box.getBoundingClientRect().top });
  }
  return () => {
    const holding = (id) => id && [...note.children].find((box) => markup.get(box.key).includes(` id="${id}"`));
    const anchored = marks.find(({ id }) => holding(id));
    const mark = anchored ? { ...anchored, box: holding(anchored.id) } : marks.find(({ box }) => box.isConnected);
    if (!mark) return;
    fillAround(mark.box);
    paper.scrollTop += mark.box.getBoundingClientRect().top - mark.top;
  };
}

export const anchor = (id) => wholeNote().querySelector(`#${CSS.escape(id)}`);

export function visit(target, block = "center") {
  note.querySelector(".visited")?.classList.remove("visited");
  target.classList.add("visited");
  // Blocks get their true heights only once they are near, so the first jump can miss.
  const jump = (more) => {
    target.scrollIntoView({ block });
    if (more) requestAnimationFrame(() => jump(more - 1));
  };
  jump(3);
}

function visitNext(selector) {
  const all = [...wholeNote().querySelectorAll(selector)];
  if (all.length) visit(all[(all.indexOf(note.querySelector(".visited")) + 1) % all.length]);
}

export function listSections() {
  const headings = [...note.querySelectorAll("h2[id], h3[id]")].filter((heading) => !unfilled.has(heading.parentElement));
  const indent = (heading) => (heading.matches("h3") ? "\u2003" : "");
  const options = headings.map((heading) => element("option", { value: heading.id }, indent(heading) + heading.textContent));
  part("contents").replaceChildren(element("option", { value: "" }, say("go_to_section")), ...options);
}
