// Questions to the server, with the progress of long ones.

import { notify, part, say, speech } from "./dom.js";

const POLL_MILLISECONDS = 400;
const panel = part("progress");

export class Offline extends Error {}

export class Refused extends Error {
  constructor({ error, faults }) {
    super(error);
    this.faults = faults;
  }
}

/** The answer: parsed JSON, or a Blob for a file. */
export async function ask(name, parts = {}, job = crypto.randomUUID()) {
  const body = JSON.stringify({ language: speech.language, ...parts });
  let response, answer;
  try {
    response = await fetch(`/page/${name}?job=${job}`, { method: "POST", body });
    // A server that is shutting down fails with no JSON.
    const isFile = response.ok && response.headers.get("content-type") !== "application/json";
    answer = await (isFile ? response.blob() : response.json());
  } catch {
    part("offline").hidden = false;
    throw new Offline();
  }
  part("offline").hidden = true;
  if (!response.ok) throw new Refused(answer);
  return answer;
}

function aboutJob(job, method, query = "") {
  return fetch(`/page/job/${job}${query}`, { method }).then((response) => response.json()).catch(() => ({}));
}

export const abandon = (job) => aboutJob(job, "DELETE", "?abandon");

/** Ask, and if the answer is slow to come, show how far it is and offer to stop. */
export async function askPatiently(name, parts, job = crypto.randomUUID()) {
  const [label, bar, stop] = panel.children;
  let waiting = true;
  const timer = setInterval(async () => {
    const { done, total } = await aboutJob(job, "GET");
    if (!waiting || (!total && name === "note")) return;
    label.textContent = total ? say("progress", { done, total }) : say("preparing");
    if (total) bar.value = done / total;
    else bar.removeAttribute("value");
    stop.onclick = () => aboutJob(job, "DELETE");
    stop.hidden = !total;
    panel.hidden = false;
  }, POLL_MILLISECONDS);
  try {
    return await ask(name, parts, job);
  } finally {
    waiting = false;
    clearInterval(timer);
    panel.hidden = true;
  }
}

/** A listener whose refusal is shown above the page. */
export function reporting(action) {
  return async (...given) => {
    notify("");
    try {
      await action(...given);
    } catch (error) {
      if (error instanceof Refused) notify(error.faults?.[""] ?? error.message);
      else if (!(error instanceof Offline)) throw error;
    }
  };
}
