"""The page in real Chromium."""

import io
import json
import time
import tomllib
import zipfile
from dataclasses import replace

import pytest
from playwright.sync_api import expect

import drivewright
from drivewright.sheet.progress import report_progress
from drivewright.task import task as reading
from drivewright.task.description import template
from drivewright.task.kinds import load_kind
from drivewright.web.opening import open_for_page

BELT = """# my belt
kind = "belt.v"
Power = "5,5 кВт"  # from the nameplate
driver_speed = "1450 rpm"
ratio = 2.5
"""


def _task(user):
    return tomllib.loads(user.text())


def _open_belt(user):
    user.page.goto(user.served.address)
    expect(user.page.locator("[data-kind]").first).to_be_visible()
    user.upload("Open", "пас.toml", BELT.encode("cp1251"))
    user.wait()


def test_from_the_gallery_to_a_download(user):
    page = user.page
    page.goto(user.served.address)
    user.part("search").fill("клинопас")
    expect(page.locator('[data-kind="spring"]')).to_have_count(0)
    user.choose("belt.v")

    user.type("power", "3,7")
    expect(page.locator('[id="input.power"]')).to_contain_text("3.7 kW")
    assert _task(user)["power"] == "3,7 kW"

    chosen = drivewright.run(_task(user))["driver_diameter"]
    user.click('.chosen[data-pin="driver_diameter"]')
    expect(user.field("driver_diameter")).to_have_value(f"{chosen:g}")
    expect(page.locator('.pinned[data-pin="driver_diameter"]')).to_have_count(1)
    page.keyboard.press("Control+z")
    assert "driver_diameter" not in _task(user)
    page.keyboard.press("Control+y")
    assert _task(user)["driver_diameter"] == f"{chosen:g} mm"
    page.press('.pinned[data-pin="driver_diameter"]', "Enter")
    assert "driver_diameter" not in _task(user)

    user.type("power", "3 kg")
    expect(page.locator('[data-path="power"] .fault')).to_contain_text("kW")
    expect(user.field("power")).to_have_attribute("aria-invalid", "true")
    expect(page.locator(".paper.stale")).to_be_visible()

    user.type("power", "4 hp")
    user.field("power").blur()
    expect(page.locator('[id="unit:power"]')).to_have_value("hp")
    expect(page.locator(".fault")).to_have_count(0)
    name, data = user.download("Note for Word")
    assert name == "belt.v.docx"
    # 4 × 745.7 W.
    assert "2.98" in zipfile.ZipFile(io.BytesIO(data)).read("word/document.xml").decode()
    assert user.download("Note as PDF")[1].startswith(b"%PDF")


def test_text_and_form_stay_in_step(user):
    _open_belt(user)
    user.type("power", "4")
    assert user.text() == BELT.replace("5,5", "4")
    assert user.download("Save task", menu=None) == ("пас.toml", user.text().encode())

    user.part("show-text").click()
    user.part("text").fill(BELT + "belt_count = 1 belt")
    expect(user.part("faults")).to_contain_text("line 6")
    user.part("text").fill(BELT + 'colour = "<img src=x>"')
    user.click('[data-part="show-form"]')
    expect(user.page.locator(".stray .fault")).to_be_visible()
    expect(user.field("power")).to_have_value("5,5")
    user.click(".stray button")
    assert _task(user) == tomllib.loads(BELT)


def test_a_failed_check_stands_out_and_a_symbol_shows_its_origin(user):
    _open_belt(user)
    user.part("filter").fill("section")
    user.field("section").select_option("A")
    user.part("filter").fill("belt_count")
    user.type("belt_count", "1")
    expect(user.part("status")).to_contain_text("Checks that fail")
    user.page.click('.status button:text-is("Show")')
    expect(user.page.locator(".failing.visited")).to_be_in_viewport()

    user.page.locator('.equation [data-origin="input.driver_speed"]').first.click()
    expect(user.part("origin")).to_contain_text("1450")
    user.page.click('button:text-is("Go to this line")')
    expect(user.page.locator('[id="input.driver_speed"]')).to_be_in_viewport()


def test_a_long_note_is_patched_in_place(user):
    page = user.page
    user.open("drive")
    user.part("contents").select_option(index=12)
    page.wait_for_timeout(200)
    heading = page.locator(".note .visited")
    heading = page.locator(f'[id="{heading.get_attribute("id")}"]')
    top = heading.bounding_box()["y"]
    with page.expect_response(
        lambda response: '"again"' in (response.request.post_data or "")
    ) as with_drawings:
        user.type("force", "5900")
    last = with_drawings.value.json()["order"]
    expect(page.locator(".paper .note > div")).to_have_count(len(last))
    assert heading.bounding_box()["y"] == pytest.approx(top, abs=30)

    def blocks():
        user.wait()
        page.wait_for_selector('.note[aria-busy="false"]')
        return page.eval_on_selector_all(
            ".paper .note > div", "boxes => boxes.map(box => box.textContent)"
        )

    patched = blocks()
    page.reload()
    assert blocks() == patched

    page.click('[id="fold:stage"]')
    page.click('[id="fold:stage.2"]')
    expect(user.field("stage.2.module")).to_be_visible()


def test_a_drive_is_built_from_its_elements(user):
    page = user.page
    user.open("drive.kinematics")
    page.click('[id="fold:stage"]')
    page.click('[id="fold:stage.2"]')
    user.type("stage.2.ratio", "4")
    scheme = user.part("sketch").inner_html()
    user.click('[id="remove:layout.1"]')
    assert _task(user)["stage"] == {"1": {"ratio": 4}}
    page.click('[id="add:layout"]')
    user.field("layout.4").select_option("chain")
    user.click('[id="move_up:layout.4"]')
    assert _task(user)["layout"] == ["helical", "helical", "chain", "coupling"]
    assert user.part("sketch").inner_html() not in ("", scheme)

    user.upload("Open", "broken.toml", b"kind = ")
    expect(user.part("text")).to_be_visible()
    user.part("home").click()
    user.choose("fit")
    expect(page.locator(".status .holds")).to_be_visible()


def test_a_linkage_is_drawn_as_it_is_typed(user):
    user.open("mechanism")
    links, drawn = list(_task(user)["links"]), user.part("sketch").inner_html()
    user.click('[id="add:links"]')
    expect(user.page.locator(".paper.stale")).to_be_visible()
    expect(user.part("sketch")).to_be_visible()
    user.click('[data-part="undo"]')
    user.type(f"links.{links[0]}.length", "33")
    assert user.part("sketch").inner_html() not in ("", drawn)

    user.page.fill(f'[id="key:links.{links[0]}"]', "z")
    user.page.keyboard.press("Tab")
    expect(user.field("links.z.length")).to_be_visible()
    assert list(_task(user)["links"]) == ["z", *links[1:]]


def test_own_formulas_and_another_language(user):
    _open_belt(user)
    user.page.click('[id="fold:lines"]')
    user.type("lines", "a = 2*driver_diameter -> mm\nb = a + 1 kg")
    expect(user.page.locator('[data-path="lines"] .fault')).to_contain_text("line 2")
    user.part("language").select_option("uk")
    expect(user.page.locator('[data-path="lines"] .fault')).to_contain_text("рядок 2")
    expect(user.page.locator('[id="unit:driver_speed"]')).to_have_value("об/хв")
    user.type("lines", "a = 2*driver_diameter -> mm")
    expect(user.part("note")).to_contain_text("Додаткові розрахунки")


def test_work_survives_a_stopped_server_and_a_closed_tab(user):
    _open_belt(user)
    user.served.stop()
    user.type("power", "2,2")
    expect(user.part("offline")).to_be_visible()
    name, data = user.download("Save task", menu=None)
    assert (name, json.loads(data)["power"]) == ("пас.json", "2,2 кВт")

    user.served.start()
    expect(user.page.locator('[id="input.power"]')).to_contain_text("2.2 kW")
    expect(user.part("offline")).to_be_hidden()
    user.page = user.page.context.new_page()
    user.page.goto(user.served.address)
    user.click(".recent .card")
    assert user.text() == BELT.replace("5,5", "2,2")


def test_a_served_task_opens_with_its_catalogue(user, tmp_path):
    rows = "name;power, kW;speed, rpm\nМій;7,5;1440\n".encode("cp1251")
    (tmp_path / "motors.csv").write_bytes(rows)
    text = template(load_kind("drive.kinematics"), "en", with_optional=False)
    (tmp_path / "task.toml").write_text('motor_catalog = "motors.csv"\n' + text, encoding="utf-8")
    user.served.stop()
    user.served.opened = open_for_page(tmp_path / "task.toml", "en")
    user.page.goto(user.served.start().address)
    assert _task(user)["motor_catalog"][0]["name"] == "Мій"
    expect(user.page.locator(".status .holds")).to_be_visible()
    user.upload("Load from CSV or XLSX…", "other.csv", rows.replace(b"1440", b"1435"))
    expect(user.field("motor_catalog.1.speed")).to_have_value("1435")


def test_a_search_shows_progress_and_stops_with_its_best(user, monkeypatch):
    belt = load_kind("belt.v")

    def endless(sheet, inputs):
        try:
            for done in range(3000):
                report_progress(done, 3000)
                time.sleep(0.02)
        except KeyboardInterrupt:
            return belt.function(sheet, inputs)
        raise AssertionError("the search was not stopped")

    monkeypatch.setattr(reading, "load_kind", lambda _: replace(belt, function=endless))
    user.page.goto(user.served.address)
    user.page.click('[data-kind="belt.v"]')
    expect(user.part("progress")).to_contain_text("of 3000")
    user.field("power").fill("3")  # abandons the first search
    expect(user.part("progress")).to_be_hidden()
    user.click('[data-part="progress"] button')
    expect(user.page.locator('[id="input.power"]')).to_contain_text("3 kW")
    assert json.loads(user.download("Results as JSON")[1])["kind"] == "belt.v"  # with no new search


def test_variants_and_marking(user):
    page = user.page
    _open_belt(user)
    page.click('summary:text-is("Study")')
    page.click('button:text-is("Table of variants")')
    page.select_option("dialog select", "html")
    user.upload(
        "Choose the table…", "group.csv", "Варіант;power, кВт\nа;2,2\nб;-1\n".encode("cp1251")
    )
    expect(page.locator(".variants .passes")).to_have_count(1)
    expect(page.locator(".variants .refused")).to_contain_text("above zero")
    archive = zipfile.ZipFile(io.BytesIO(user.download("Download all (ZIP)", menu=None)[1]))
    assert sorted(archive.namelist()) == ["1-а.html", "summary.csv", "summary.xlsx"]
    page.keyboard.press("Escape")

    page.click('summary:text-is("Study")')
    page.click('button:text-is("Check my own figures")')
    assert user.download("Download a blank sheet", menu=None)[1].startswith(b"PK")
    speed = drivewright.run(tomllib.loads(BELT))["belt_speed"]
    user.upload("Choose the answers…", "mine.toml", f'belt_speed = "{60 * speed:.1f} m/s"'.encode())
    expect(page.locator("dialog table").first).to_contain_text("slip")
    with page.expect_download() as download:
        page.click('dialog button:text-is("Note as PDF")')
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_drawings_are_downloaded(user):
    user.open("belt.pulley")
    names = zipfile.ZipFile(io.BytesIO(user.download("Drawings (DXF and PDF)")[1])).namelist()
    assert {name.rpartition(".")[2] for name in names} == {"dxf", "pdf"}


# In the page itself, since a round trip for each click would take minutes.
OPEN_AND_UNFOLD = """async (kind) => {
    const until = async (selector, end = Date.now() + 60_000) => {
        while (!document.querySelector(selector)) {
            if (Date.now() > end) throw new Error(`${kind}: no ${selector}`);
            await new Promise((resolve) => setTimeout(resolve, 10));
        }
    };
    document.querySelector(`[data-kind="${kind}"]`).click();
    await until('[data-view="work"] .paper[aria-busy="false"], [data-part="notice"]:not([hidden])');
    const form = document.querySelector('[data-part="form"]');
    form.querySelector(':scope > .more')?.click();
    const paths = [...form.querySelectorAll(":scope > [data-path]")]
        .map((field) => field.dataset.path);
    const shown = document.querySelector(".status .holds") && document.querySelector(".paper h1");
    const trouble = [...document.querySelectorAll(".faults, .banner span")]
        .map((one) => one.textContent).join("");
    location.hash = "";
    await until('[data-view="gallery"]');
    return { paths, trouble: trouble || (shown ? "" : "no passing note") };
}"""


def test_every_form_opens_and_runs_its_example(user):
    user.page.goto(user.served.address)
    expect(user.page.locator("[data-kind]")).to_have_count(len(drivewright.kinds()))
    troubles = {}
    for kind in drivewright.kinds():
        outcome = user.page.evaluate(OPEN_AND_UNFOLD, kind)
        if trouble := outcome["trouble"] or set(load_kind(kind).example) - set(outcome["paths"]):
            troubles[kind] = trouble
    assert troubles == {}
