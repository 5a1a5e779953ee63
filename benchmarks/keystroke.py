"""From a keystroke on the page to the painted new note of a whole drive.

Needs Chromium and Playwright.
"""

import os
import re
import shutil
import statistics
import subprocess
import sys

from playwright.sync_api import sync_playwright

FORCES = [5000 + 130 * step for step in range(15)]
TIME_ONE_KEYSTROKE = """async (force) => {
    const paper = document.querySelector(".paper");
    const field = document.getElementById("field:force");
    const updated = new Promise((resolve) => {
        const watcher = new MutationObserver(
            () => paper.ariaBusy === "false" && resolve(watcher.disconnect()));
        watcher.observe(paper, { attributes: true });
    });
    performance.clearResourceTimings();
    const start = performance.now();
    field.value = force;
    field.dispatchEvent(new Event("input"));
    await updated;
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    if (paper.matches(".stale")) throw new Error(document.querySelector(".faults").textContent);
    const asked = performance.getEntriesByType("resource")
        .filter(({ name }) => /page.(edit|note)/.test(name));
    return [performance.now() - start, asked.reduce((sum, { duration }) => sum + duration, 0)];
}"""
SERVE = "import webbrowser; webbrowser.open = bool; from drivewright.cli import main; main()"


def main() -> None:
    command = [sys.executable, "-c", SERVE, "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            address = re.search(r"http://\S+", server.stdout.readline())[0]
            with sync_playwright() as playwright:
                page = playwright.chromium.launch(
                    executable_path=shutil.which("chromium")
                ).new_page()
                page.goto(address)
                page.click('[data-kind="drive"]')
                page.wait_for_selector('.paper[aria-busy="false"]')
                totals, waits = zip(
                    *(page.evaluate(TIME_ONE_KEYSTROKE, force) for force in FORCES), strict=True
                )
        finally:
            server.terminate()
    print(
        f"keystroke to new note, {os.cpu_count()} cores: median {statistics.median(totals):.0f} ms "
        f"(of which the server {statistics.median(waits):.0f}), best {min(totals):.0f}, "
        f"worst {max(totals):.0f}"
    )


if __name__ == "__main__":
    main()
