// Refusals: each at its field, and all together above the note.

import { button, element, part, say } from "./dom.js";
import { drawForm, unfold } from "./form.js";

let faults = {};

export function showFaults(refused) {
  faults = refused;
  const hidden = Object.keys(faults).filter((path) => path && holderOf(path)?.dataset.path !== path && unfold(path));
  if (hidden.length && !part("form").hidden) drawForm();
  else markFaults();
}

/** The field at a path, or else the nearest group around it. */
function holderOf(path) {
  for (let keys = path.split("."); keys.length; keys.pop()) {
    const holder = part("form").querySelector(`[data-path="${CSS.escape(keys.join("."))}"]`);
    if (holder) return holder;
  }
  return null;
}

function titleOf(holder) {
  const outer = holder.parentElement.closest("[data-label]");
  return [outer && titleOf(outer), holder.dataset.label ?? holder.dataset.path].filter(Boolean).join(" › ");
}

export function markFaults() {
  const form = part("form");
  for (const old of form.querySelectorAll(".fault")) old.remove();
  for (const old of form.querySelectorAll("[aria-invalid]")) old.ariaInvalid = null;
  const lines = Object.entries(faults).map(([path, reason]) => {
    const holder = path && holderOf(path);
    if (!holder) return element("li", {}, path && `${path}: `, reason);
    const box = document.getElementById(`field:${path}`) ?? document.getElementById(`field:${holder.dataset.path}`);
    const note = element("p", { class: "fault" }, reason);
    if (holder.matches("details") && !box) holder.firstElementChild.after(note);
    else holder.append(note);
    if (box) box.ariaInvalid = "true";
    const visit = () => {
      part("show-form").click();
      const again = holderOf(path);
      again?.scrollIntoView({ block: "center" });
      (again?.querySelector("[aria-invalid]") ?? again?.querySelector("input, select, textarea, summary"))?.focus();
    };
    return element("li", {}, button(titleOf(holder), visit, { class: "link", title: say("go_to_input") }), ": ", reason);
  });
  part("faults").replaceChildren(...lines);
}
