"""The public route, the guards and the command."""

import json
import re
import socket
import threading
import webbrowser

import httpx
import pytest
from support import example

import drivewright
from drivewright.cli.app import execute
from drivewright.note.summary import Summary
from drivewright.web import server
from drivewright.web.app import STATIC
from drivewright.words import vocabulary


def test_run_gives_what_the_library_gives(client):
    response = client.post("/api/run", json=example("belt.v"))
    assert response.status_code == 200
    assert response.json() == drivewright.run(example("belt.v")).to_dict()


def test_a_refusal_lists_its_faults_by_field(client):
    task = example("belt.v", power="5 kg", colour="red", document={"language": "uk"})
    response = client.post("/api/run", json=task)
    assert response.status_code == 422
    assert set(response.json()["faults"]) == {"power", "colour"}
    assert re.search("[а-я]", response.json()["faults"]["power"])


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"{",
        b"[1]",
        b"null",
        b"\xff\x00\x98",
        b'{"kind": 1}',
        b'{"kind": "fit", "\\ud800": NaN}',
        b'{"a":' * 9999,
    ],
    ids=range(8),
)
def test_a_body_that_is_no_task_is_refused(client, body):
    response = client.post("/api/run", content=body)
    assert response.status_code == 422
    assert response.json()["faults"]


@pytest.mark.parametrize("route", ["/api/run", "/page/edit"])
def test_size_is_capped_even_with_no_declared_length(client, route):
    assert client.post(route, content=(b" " * 500_000 for _ in range(9))).status_code == 413


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"origin": "http://127.0.0.1:8765"}, 200),
        ({"host": "localhost:8765", "origin": "http://localhost:8765"}, 200),
        ({"host": "[::1]:8765"}, 200),
        ({"host": "example.test"}, 403),
        ({"host": "127.0.0.1.example.test", "origin": "http://127.0.0.1.example.test"}, 403),
        ({"origin": "http://example.test"}, 403),
        ({"origin": "http://127.0.0.1:9999"}, 403),
        ({"origin": "null"}, 403),
    ],
)
def test_only_this_computer_and_this_page_are_answered(client, headers, status):
    assert client.get("/", headers=headers).status_code == status
    assert client.post("/api/run", json=example("fit"), headers=headers).status_code == status


def test_no_request_opens_a_file(client, tmp_path):
    (file := tmp_path / "motors.csv").write_text(
        "name,power kW,speed rpm\nPrivate,5,1400\n", encoding="utf-8"
    )
    for field, change in [
        ("motor_catalog", {"motor_catalog": str(file)}),
        ("document.template", {"document": {"template": str(file)}}),
    ]:
        task = example("drive.kinematics", **change)
        page_question = {"text": json.dumps(task), "format": "docx"}
        for response in (
            client.post("/api/run", json=task),
            client.post("/page/download", json=page_question),
        ):
            assert "command line" in response.json()["faults"][field]
    assert client.post("/api/run", json=str(file)).status_code == 422
    assert client.get("/static/..%2Fapp.py").status_code == 404


@pytest.mark.parametrize(
    "body", [[], {"text": 1}, {"file": "?", "format": "exe", "kind": "none", "table": []}]
)
def test_the_pages_routes_refuse_what_the_page_never_sends(client, body):
    for name in ("example", "rows", "edit", "download"):
        assert client.post(f"/page/{name}", json=body).status_code == 400


def test_the_page_runs_only_its_own_scripts(client):
    policy = client.get("/").headers["content-security-policy"]
    assert (
        "default-src 'none'" in policy and "script-src 'self';" in policy and "unsafe" not in policy
    )
    assert client.get("/static/main.js").headers["content-type"].startswith("text/javascript")


def test_only_changed_blocks_are_sent_and_text_stays_text(client):
    task = example("belt.v", document={"title": "<script>\n<p>"})
    first = client.post("/page/note", json={"text": json.dumps(task)}).json()
    assert "&lt;script&gt;\n&lt;p&gt;" in first["blocks"][first["order"][0]]
    task["document"]["title"] = "Another"
    second = client.post(
        "/page/note", json={"text": json.dumps(task), "known": " ".join(first["order"])}
    ).json()
    assert list(second["blocks"]) == second["order"][:1]
    assert second["order"][1:] == first["order"][1:]


def test_every_word_of_the_page_exists():
    source = "".join(path.read_text(encoding="utf-8") for path in STATIC.iterdir())
    used = set(re.findall(r'(?:say\(|action\(|data-say=|data-name=)"(\w+)"', source))
    assert len(used) > 50
    assert used <= set(vocabulary.load("web")["text"])


def test_serve_opens_the_browser_at_its_task(tmp_path, monkeypatch, capsys):
    (task := tmp_path / "belt.json").write_text(json.dumps(example("belt.v")), encoding="utf-8")
    servers, seen, make = [], {}, server.server_for
    monkeypatch.setattr(server, "server_for", lambda app: servers.append(make(app)) or servers[0])

    def browse(address):
        try:
            seen.update(
                httpx.post(f"{address}page/start", json={}, trust_env=False).json(), address=address
            )
        finally:
            servers[0].should_exit = True

    monkeypatch.setattr(webbrowser, "open", browse)
    thread = threading.Thread(
        target=lambda: seen.update(status=execute(["serve", str(task), "--port", "0"]))
    )
    thread.start()
    thread.join()
    assert seen["status"] == 0
    assert (
        seen["address"].startswith("http://127.0.0.1:")
        and seen["address"] in capsys.readouterr().out
    )
    assert 'kind = "belt.v"' in seen["opened"]["text"]


def test_serve_says_why_it_cannot_start(tmp_path, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        assert execute(["serve", "--port", port]) == 2
        assert f"Port {port} is taken" in capsys.readouterr().err
        assert execute(["serve", str(tmp_path / "absent.toml"), "--port", port]) == 2
        assert "absent.toml" in capsys.readouterr().err
    assert execute(["serve", "--port", "70000"]) == 2
    assert "65535" in capsys.readouterr().err


def test_the_page_prints_the_summary(client, monkeypatch):
    monkeypatch.setattr(Summary, "outcome", "as the summary says")
    answer = client.post("/page/note", json={"text": json.dumps(example("belt.v"))}).json()
    assert answer["verdict"] == "as the summary says"
    assert answer["unchecked"].startswith("Not checked: ")
