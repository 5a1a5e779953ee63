// Files from the user and to the user.

import { element } from "./dom.js";

/** The chosen file's name without its extension, and its bytes in base 64; null if none was chosen. */
export function chooseFile(accept) {
  return new Promise((resolve) => {
    const input = element("input", { type: "file", accept, oncancel: () => resolve(null) });
    input.onchange = () => {
      const [chosen] = input.files;
      const reader = new FileReader();
      reader.onload = () => resolve({ name: chosen.name.replace(/\.\w+$/, ""), file: reader.result.split(",")[1] ?? "" });
      reader.onerror = () => resolve(null);
      reader.readAsDataURL(chosen);
    };
    input.click();
  });
}

export function giveFile(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
