// Opening, saving and downloading.

import { button, element, part, say } from "./dom.js";
import { giveFile } from "./files.js";
import { reporting } from "./server.js";
import { openBatch, openCheck } from "./teaching.js";
import { askOfTask, settled } from "./updating.js";
import { work } from "./work.js";

const NOTE_FORMATS = ["docx", "pdf", "html", "md", "csv", "json", "toml"];

/** With the server stopped, the form's edits cannot reach the text; JSON holds a task just as well. */
export async function saveTask() {
  if (work.state.newer === "table") await settled();
  const { text, table, newer } = work.state;
  if (newer === "table") giveFile(`${work.name}.json`, JSON.stringify(table, null, 1));
  else giveFile(`${work.name}.toml`, text);
}

export function drawMenus() {
  const notes = NOTE_FORMATS.map((format) => {
    const name = () => `${work.name}${format === "toml" ? "-pinned" : format === "json" ? "-results" : ""}.${format}`;
    return button(say(`format_${format}`), reporting(async () => giveFile(name(), await askOfTask("download", { format }))));
  });
  const draw = reporting(async () => giveFile(`${work.name}-drawings.zip`, await askOfTask("drawings")));
  notes.splice(2, 0, button(say("drawings"), draw, { "data-part": "drawings" }), element("hr"));
  part("downloads").replaceChildren(...notes);
  part("teaching").replaceChildren(button(say("batch_title"), openBatch), button(say("check_title"), openCheck));
}

export function listenToMenus() {
  const close = (keep) => {
    for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu === keep;
  };
  addEventListener("click", ({ target }) => close(target.closest("summary")?.parentElement));
  addEventListener("keydown", ({ key }) => key === "Escape" && close());
}
