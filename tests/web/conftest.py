import threading

import pytest
import support
from playwright.sync_api import expect, sync_playwright
from starlette.testclient import TestClient

from drivewright.web.app import create_app
from drivewright.web.server import address_of, listen, server_for

expect.set_options(timeout=15_000)


class Served:
    """A server in a thread, which can be stopped and started again on its port."""

    def __init__(self, opened=None):
        self.opened, self.port = opened, 0

    def start(self):
        listener = listen(self.port)
        self.port, self.address = listener.getsockname()[1], address_of(listener)
        self.server = server_for(create_app(self.opened))
        self.thread = threading.Thread(target=self.server.run, args=[[listener]], daemon=True)
        self.thread.start()
        return self

    def stop(self):
        self.server.should_exit = True
        self.thread.join()


class User:
    """What a person does on the page."""

    def __init__(self, page, served):
        self.page, self.served = page, served

    def part(self, name):
        return self.page.locator(f'[data-part="{name}"]')

    def field(self, path):
        return self.page.locator(f'[id="field:{path}"]')

    def wait(self):
        self.page.wait_for_selector('[data-view="work"] [data-part="paper"][aria-busy="false"]')

    def choose(self, kind):
        self.page.click(f'[data-kind="{kind}"]')
        self.wait()

    def open(self, kind):
        self.page.goto(self.served.address)
        self.choose(kind)

    def type(self, path, text):
        self.field(path).fill(text)
        self.wait()

    def click(self, selector):
        self.page.click(selector)
        self.wait()

    def text(self):
        self.wait()
        return self.part("text").input_value()

    def download(self, button, menu="Download"):
        if menu:
            self.page.click(f'.menu summary:text-is("{menu}")')
        with self.page.expect_download() as download:
            self.page.click(f'button:text-is("{button}")')
        return download.value.suggested_filename, download.value.path().read_bytes()

    def upload(self, button, name, data):
        with self.page.expect_file_chooser() as chooser:
            self.page.click(f'button:text-is("{button}")')
        chooser.value.set_files(
            {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        )


@pytest.fixture
def client():
    with TestClient(create_app(), base_url="http://127.0.0.1:8765") as client:
        yield client


@pytest.fixture(scope="module")
def browser():
    path = support.program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


@pytest.fixture
def user(browser):
    """Any script error, breach of the content policy or request to another address
    fails the test.
    """
    served, troubles = Served().start(), []
    context = browser.new_context(viewport={"width": 1366, "height": 768}, locale="en-GB")
    page = context.new_page()
    page.on("pageerror", lambda error: troubles.append(error))
    page.on(
        "console",
        lambda message: "Content Security" in message.text and troubles.append(message.text),
    )
    page.on(
        "request",
        lambda request: served.address not in request.url and troubles.append(request.url),
    )
    yield User(page, served)
    context.close()
    served.stop()
    assert troubles == []
