// The task in hand: its two views, its history, and its copy in the browser's storage.
//
// A state is {text, table, newer}. `newer` names the view that was edited last, until the server has updated the other.

const PREFIX = "drivewright.work.";
const MOST_KEPT = 12;
const MOST_UNDONE = 200;
const ONE_EDIT_MILLISECONDS = 1500;

export const work = { id: "", name: "", title: "", edited: false, state: null, past: [], future: [], onchange: () => {} };
let lastEdit = { place: "", time: 0 };

export function begin(name, text) {
  resume({ id: crypto.randomUUID(), name, title: "", edited: false, state: { text, table: null, newer: "text" } });
}

export function resume({ id, name, title, edited, state }) {
  Object.assign(work, { id, name, title, edited, state, past: [], future: [] });
  lastEdit = { place: "", time: 0 };
  for (const old of kept().slice(MOST_KEPT)) forget(old.id);
  changed(true);
}

/** Keystrokes at one `place` are undone together, and leave the form as it is. */
function edit(change, place) {
  if (!place || place !== lastEdit.place || Date.now() - lastEdit.time > ONE_EDIT_MILLISECONDS) {
    work.past = [...work.past.slice(-MOST_UNDONE), work.state];
  }
  lastEdit = { place, time: Date.now() };
  Object.assign(work, { state: { ...work.state, ...change }, future: [], edited: true });
  changed(!place);
}

export const editTable = (table, place = "") => edit({ table, newer: "table" }, place);
export const editText = (text) => edit({ text, newer: "text" }, "the text");

export function bringInStep(text, table, title) {
  Object.assign(work, { state: { text, table, newer: "" }, title });
  keep();
}

function travel(from, to) {
  if (!from.length) return;
  to.push(work.state);
  work.state = from.pop();
  lastEdit = { place: "", time: 0 };
  changed(true);
}

export const undo = () => travel(work.past, work.future);
export const redo = () => travel(work.future, work.past);

function changed(redraw) {
  keep();
  work.onchange(redraw);
}

function keep() {
  const { id, name, title, edited, state } = work;
  const record = JSON.stringify({ id, name, title, edited, state, time: Date.now() });
  store(sessionStorage, "drivewright.current", record);
  if (edited) store(localStorage, PREFIX + id, record);
}

export function store(storage, key, value) {
  try {
    storage.setItem(key, value);
  } catch {
    addEventListener("beforeunload", warnOfLoss); // the storage is full
  }
}

const warnOfLoss = (event) => event.preventDefault();

function parsed(record) {
  try {
    return JSON.parse(record);
  } catch {
    return null;
  }
}

/** What this tab held before it was reloaded. */
export const current = () => parsed(sessionStorage.getItem("drivewright.current"));

/** The edited tasks of all tabs, newest first. */
export function kept() {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  return keys.map((key) => parsed(localStorage.getItem(key))).filter((one) => one?.state).sort((a, b) => b.time - a.time);
}

export const forget = (id) => localStorage.removeItem(PREFIX + id);
