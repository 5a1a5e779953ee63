// The two dialogs for teachers and students: a table of variants, and marking one's own figures.

import { button, element, iconButton, part, say } from "./dom.js";
import { chooseFile, giveFile } from "./files.js";
import { Offline, Refused } from "./server.js";
import { askOfTask } from "./updating.js";
import { work } from "./work.js";

/** `actions` is given a maker of buttons; what a button's work returns is shown in the dialog. */
function openDialog(topic, actions) {
  const dialog = part("dialog");
  const progress = part("progress");
  const problem = element("p", { class: "fault", role: "alert" });
  const outcome = element("div", { class: "outcome" });
  const action = (key, perform, attributes) => {
    const onclick = async ({ target }) => {
      problem.textContent = "";
      target.disabled = true;
      try {
        const content = await perform();
        if (content) outcome.replaceChildren(...content);
      } catch (error) {
        if (!(error instanceof Refused || error instanceof Offline)) throw error;
        outcome.replaceChildren();
        problem.textContent = error instanceof Offline ? say("offline") : error.message;
      } finally {
        target.disabled = false;
      }
    };
    return button(say(key), onclick, attributes);
  };
  dialog.ariaLabel = say(`${topic}_title`);
  dialog.replaceChildren(
    element("header", {}, element("h2", {}, dialog.ariaLabel), iconButton("×", say("close"), () => dialog.close())),
    element("p", { class: "quiet" }, say(`${topic}_lead`)),
    element("div", { class: "actions" }, actions(action)),
    progress,
    problem,
    outcome,
  );
  dialog.onclose = () => {
    part("faults").before(progress);
    dialog.replaceChildren();
  };
  dialog.showModal();
}

export function openBatch() {
  const formats = ["docx", "pdf", "html"].map((format) => element("option", { value: format }, say(`format_${format}`)));
  const notes = element("select", {}, element("option", { value: "" }, say("no_notes")), formats);
  const run = async () => {
    const chosen = await chooseFile(".csv,.xlsx,.txt");
    if (!chosen) return null;
    const { tally, remarks, header, rows, verdicts, archive } = await askOfTask("batch", { ...chosen, format: notes.value });
    const save = () => giveFile(`${chosen.name}.zip`, Uint8Array.from(atob(archive), (letter) => letter.charCodeAt(0)));
    const line = (tag, cells, verdict) => element("tr", { class: verdict }, cells.map((cell) => element(tag, {}, cell)));
    return [
      element("div", { class: "actions" }, element("b", {}, tally), button(say("download_all"), save, { class: "primary" })),
      ...remarks.map((remark) => element("p", { class: "quiet" }, remark)),
      element("table", { class: "variants" }, line("th", header), rows.map((row, place) => line("td", row, verdicts[place]))),
    ];
  };
  openDialog("batch", (action) => [
    element("label", {}, say("for_each_variant"), " ", notes),
    action("choose_table", run, { class: "primary" }),
  ]);
}

export function openCheck() {
  const tolerance = element("input", { size: 6, placeholder: "2 %" });
  const blank = async () => giveFile(`${work.name}-answers.xlsx`, await askOfTask("blank"));
  const run = async (action) => {
    const chosen = await chooseFile(".xlsx,.csv,.toml,.txt");
    if (!chosen) return null;
    const parts = { ...chosen, tolerance: tolerance.value.trim() };
    const note = element("div");
    note.innerHTML = (await askOfTask("marks", parts)).note;
    note.querySelector("nav")?.remove();
    const save = (format) => async () => giveFile(`${chosen.name}-marked.${format}`, await askOfTask("marked", { ...parts, format }));
    return [element("div", { class: "actions" }, ["docx", "pdf"].map((format) => action(`format_${format}`, save(format)))), note];
  };
  openDialog("check", (action) => [
    action("blank_sheet", blank),
    element("label", {}, say("tolerance"), " ", tolerance),
    action("choose_answers", () => run(action), { class: "primary" }),
  ]);
}
