// The gallery: recent work, then every kind by family.

import { button, element, iconButton, matches, part, say, sentence, speech } from "./dom.js";
import { forget, kept } from "./work.js";

export const gallery = { families: [], onexample: () => {}, onresume: () => {} };

function card(title, summary, onclick, attributes) {
  const content = [element("b", {}, sentence(title)), element("span", {}, sentence(summary))];
  return button(content, onclick, { class: "card", ...attributes });
}

function section(title, cards) {
  return cards.length && element("section", {}, element("h2", {}, title), element("div", { class: "cards" }, cards));
}

function recentCard(record) {
  const time = new Date(record.time).toLocaleString(speech.language, { dateStyle: "medium", timeStyle: "short" });
  const title = record.state.table?.document?.title || record.title || record.name;
  const remove = () => {
    if (confirm(say("forget_question"))) forget(record.id);
    drawGallery();
  };
  const resume = card(String(title), `${record.name} · ${time}`, () => gallery.onresume(record));
  return element("div", { class: "recent" }, resume, iconButton("×", say("remove"), remove));
}

export function drawGallery() {
  const query = part("search").value.trim();
  const families = gallery.families.map(({ title, kinds }) => {
    const hits = kinds.filter((kind) => matches(`${kind.keywords} ${kind.summary}`, query));
    const draw = (kind) => card(kind.title, kind.summary, () => gallery.onexample(kind.name), { "data-kind": kind.name });
    return section(title, hits.map(draw));
  });
  const sections = [!query && section(say("recent"), kept().map(recentCard)), ...families].filter(Boolean);
  part("cards").replaceChildren(...(sections.length ? sections : [element("p", {}, say("nothing_found"))]));
}
