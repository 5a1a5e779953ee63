// After an edit: first the other view of the task, then the note. One question is out at a time, so while
// the user types on, the states in between are never calculated.

import { unitNames } from "./controls.js";
import { part, say } from "./dom.js";
import { showFaults } from "./faults.js";
import { drawForm, view } from "./form.js";
import { isFarFromDrawings, knownBlocks, listSections, showNote, showStatus } from "./note.js";
import { abandon, ask, askPatiently, Offline, Refused } from "./server.js";
import { bringInStep, work } from "./work.js";

const RETRY_MILLISECONDS = 2000;
const TYPING_PAUSE_MILLISECONDS = 1500;
let edition = 0;
let running = null;
let noteJob = "";
let formKey = "";

export function update() {
  edition += 1;
  if (noteJob) abandon(noteJob);
  noteJob = "";
  part("paper").ariaBusy = "true";
  running ??= catchUp();
}

/** Resolves when the text and the note show the last edit. */
export const settled = () => running;

/** Ask about the task as it now stands. */
export async function askOfTask(name, parts) {
  await settled();
  if (work.state.newer === "table") throw new Offline();
  return askPatiently(name, { text: work.state.text, ...parts });
}

async function catchUp() {
  let mine;
  const isLatest = () => mine === edition;
  while (!isLatest()) {
    mine = edition;
    try {
      await updateViews(isLatest);
      if (isLatest()) await updateNote(isLatest);
    } catch (error) {
      if (isLatest()) showFailure(error);
    }
  }
  running = null;
  part("paper").ariaBusy = "false";
}

async function updateViews(isLatest) {
  const { text, table, newer } = work.state;
  const answer = await ask("edit", { text, formKey, ...(newer === "table" && { table }) });
  if (!isLatest()) return;
  for (const [unit, name] of Object.entries(answer.units)) unitNames.set(unit, name);
  bringInStep(answer.text, answer.table, answer.title);
  formKey = answer.formKey;
  view.fields = answer.form ?? view.fields;
  showViews(answer.form || newer === "text", newer === "table");
  part("drawings").hidden = !answer.drawn;
  part("sketch").innerHTML = answer.sketch;
  part("sketch").hidden = !answer.sketch;
}

export function showViews(redraw, keepTyping = false) {
  const { text, newer } = work.state;
  if (part("text").value !== text) part("text").value = text;
  // The view that lags behind must not be edited, or it would overwrite the newer one.
  part("text").readOnly = newer === "table";
  part("form").inert = newer === "text";
  part("title").textContent = work.title;
  document.title = [work.title, "Drivewright"].filter(Boolean).join(" – ");
  part("undo").disabled = !work.past.length;
  part("redo").disabled = !work.future.length;
  if (redraw) drawForm(keepTyping);
}

async function updateNote(isLatest) {
  const quick = !part("drawings").hidden && isFarFromDrawings();
  await fetchNote({ quick }, isLatest);
  const addDrawings = () => isLatest() && fetchNote({ again: true }, isLatest).catch((error) => isLatest() && showFailure(error));
  if (quick) setTimeout(addDrawings, TYPING_PAUSE_MILLISECONDS);
}

async function fetchNote(manner, isLatest) {
  const job = (noteJob = crypto.randomUUID());
  try {
    const answer = await askPatiently("note", { text: work.state.text, known: knownBlocks(), ...manner }, job);
    if (!isLatest()) return;
    showFaults({});
    showNote(answer);
    listSections();
  } finally {
    if (noteJob === job) noteJob = "";
  }
}

function showFailure(error) {
  if (error instanceof Offline) setTimeout(update, RETRY_MILLISECONDS);
  else showFaults(error instanceof Refused ? error.faults : { "": String(error) });
  const isUnreadable = error instanceof Refused && (work.state.newer === "text" || !view.fields.length);
  if (isUnreadable && part("text").hidden) part("show-text").click();
  showStatus("stale", say(error instanceof Offline ? "out_of_date" : "refused"));
}

export function forgetForm() {
  formKey = "";
  unitNames.clear();
}
