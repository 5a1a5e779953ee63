// Starting the page, and wiring its parts together.

import { notify, part, say, sentence, speech, translatePage } from "./dom.js";
import { markFaults, showFaults } from "./faults.js";
import { chooseFile } from "./files.js";
import { view } from "./form.js";
import { drawGallery, gallery } from "./gallery.js";
import { drawMenus, listenToMenus, saveTask } from "./menus.js";
import { clearNote } from "./note.js";
import { listenToNote } from "./pointing.js";
import { ask, reporting } from "./server.js";
import { forgetForm, showViews, update } from "./updating.js";
import { begin, current, editText, redo, resume, store, undo, work } from "./work.js";

const isWorking = () => document.body.dataset.view === "work";

/** The address says which view is on, so that the browser's Back returns to the gallery. */
function followAddress() {
  document.body.dataset.view = location.hash === "#task" && work.state ? "work" : "gallery";
  if (isWorking()) return;
  drawGallery();
  part("search").focus();
}

function enter(start) {
  Object.assign(view, { fields: [], opened: new Map(), shapes: new Map() });
  part("filter").value = "";
  part("sketch").hidden = true;
  forgetForm();
  clearNote();
  showFaults({});
  showHint();
  start();
  showTaskAs("form");
  location.hash = "task";
  followAddress();
  part("form").scrollTop = 0;
  part("show-form").focus();
}

async function speak(language) {
  const answer = await ask("start", { language });
  Object.assign(speech, { language: answer.language, words: answer.words });
  gallery.families = answer.gallery;
  part("language").value = answer.language;
  translatePage();
  drawMenus();
  drawGallery();
  showHint();
  return answer;
}

function showHint(field) {
  part("hint").replaceChildren(...sentence(field?.closest("[data-hint]:not([data-hint=''])")?.dataset.hint ?? say("hint")));
}

function showTaskAs(name) {
  for (const one of ["form", "text"]) {
    part(one).hidden = one !== name;
    part(`show-${one}`).ariaPressed = one === name;
  }
  part("filter").hidden = name !== "form";
  showViews(true);
}

const openTask = reporting(async () => {
  const chosen = await chooseFile(".toml,.json,.txt");
  if (!chosen) return;
  const { text } = await ask("open", chosen);
  enter(() => begin(chosen.name, text));
});

/** By the key's place, so that the shortcuts work in a Cyrillic layout too. */
function shortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.target.type === "search" || part("dialog").open) return;
  const editing = isWorking() ? { KeyZ: event.shiftKey ? redo : undo, KeyY: redo, KeyS: saveTask } : {};
  const action = { ...editing, KeyO: openTask }[event.code];
  if (!action) return;
  event.preventDefault();
  action();
}

function listen() {
  work.onchange = (redraw) => {
    showViews(redraw);
    update();
  };
  view.ondraw = markFaults;
  gallery.onresume = (record) => enter(() => resume(record));
  gallery.onexample = reporting(async (kind) => {
    const { text } = await ask("example", { kind });
    enter(() => begin(kind, text));
  });
  const clicks = { home: () => (location.hash = ""), undo, redo, open: openTask, save: saveTask };
  for (const [name, action] of Object.entries(clicks)) part(name).onclick = action;
  for (const name of ["form", "text"]) part(`show-${name}`).onclick = () => showTaskAs(name);
  part("notice").lastElementChild.onclick = () => notify("");
  part("search").oninput = drawGallery;
  part("search").onkeydown = ({ key }) => key === "Enter" && part("cards").querySelector("[data-kind]")?.click();
  part("filter").oninput = () => showViews(true);
  part("text").oninput = ({ target }) => editText(target.value);
  part("form").addEventListener("focusin", ({ target }) => showHint(target));
  part("language").onchange = reporting(async ({ target }) => {
    store(localStorage, "drivewright.language", target.value);
    await speak(target.value);
    forgetForm();
    if (work.state) update();
  });
  addEventListener("hashchange", followAddress);
  addEventListener("keydown", shortcut);
  listenToMenus();
  listenToNote();
}

listen();
const offered = [...part("language").options].map((option) => option.value);
const preferred = navigator.languages.map((tag) => tag.slice(0, 2)).find((language) => offered.includes(language));
const { opened } = await speak(localStorage.getItem("drivewright.language") ?? preferred ?? "");
if (opened && sessionStorage.getItem("drivewright.opened") !== opened.key) {
  store(sessionStorage, "drivewright.opened", opened.key);
  enter(() => begin(opened.name, opened.text));
} else if (current() && location.hash === "#task") {
  enter(() => resume(current()));
} else {
  followAddress();
}
