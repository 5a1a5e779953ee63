// What a click in the note does: pin a chosen value, show a symbol's origin, follow a link.

import { button, element, part, say } from "./dom.js";
import { unfold } from "./form.js";
import { anchor, visit } from "./note.js";
import { slotAt } from "./slots.js";
import { work } from "./work.js";

// Asked of the task, since the note of a search shows the winner's sizes as given too.
const isPinned = (pin) => slotAt(pin.dataset.pin).get() !== undefined;

function togglePin(pin) {
  // A dimmed note shows the choices of earlier inputs.
  if (part("paper").matches(".stale") || work.state.newer === "text") return;
  const { pin: path, value } = pin.dataset;
  unfold(path);
  slotAt(path).set(isPinned(pin) ? undefined : JSON.parse(value));
  document.getElementById(`field:${path}`)?.scrollIntoView({ block: "nearest" });
}

function copyOf(node) {
  const copy = node.cloneNode(true);
  for (const one of [copy, ...copy.querySelectorAll("*")]) {
    for (const name of ["id", "tabindex", "role", "data-pin", "data-origin"]) one.removeAttribute(name);
  }
  copy.classList.remove("visited");
  return copy;
}

/** A row of the given data, or a formula with the sentence that leads to it. */
function linesAt(origin) {
  if (origin.matches("tr")) return [element("table", {}, copyOf(origin))];
  const [before, after] = ["previous", "next"].map((side) => origin.parentElement[`${side}ElementSibling`]?.firstElementChild);
  const lines = [origin.matches(".equation") && before?.matches(".lead") && before, origin, origin.matches(".lead") && after];
  return lines.filter(Boolean).map(copyOf);
}

function showOrigin(symbol) {
  const origin = anchor(symbol.dataset.origin);
  if (!origin) return;
  const panel = part("origin");
  const go = () => {
    panel.hidePopover();
    visit(origin);
  };
  panel.replaceChildren(element("div", { class: "note" }, linesAt(origin)), button(say("go_to_line"), go, { class: "link" }));
  panel.showPopover();
  const { left, top, bottom } = symbol.getBoundingClientRect();
  const below = bottom + panel.offsetHeight + 16 < innerHeight;
  panel.style.top = `${Math.max(8, below ? bottom + 8 : top - panel.offsetHeight - 8)}px`;
  panel.style.left = `${Math.max(8, Math.min(left - 60, innerWidth - panel.offsetWidth - 24))}px`;
}

export function listenToNote() {
  const note = part("note");
  note.onclick = (event) => {
    const [pin, symbol, link] = ["[data-pin]", "[data-origin]", "nav a"].map((selector) => event.target.closest(selector));
    if (pin) togglePin(pin);
    else if (symbol) showOrigin(symbol);
    else if (link) {
      event.preventDefault();
      visit(anchor(link.getAttribute("href").slice(1)), "start");
    }
  };
  note.onkeydown = (event) => {
    if (!event.target.dataset.pin || !["Enter", " "].includes(event.key)) return;
    event.preventDefault();
    togglePin(event.target);
  };
  note.onmouseover = ({ target }) => {
    const pin = target.closest("[data-pin]");
    if (pin) pin.title = say(isPinned(pin) ? "unpin" : "pin");
  };
  part("contents").onchange = ({ target }) => target.value && visit(anchor(target.value), "start");
}
