import json
import os
import subprocess
import sys
from http.client import HTTPConnection
from typing import NamedTuple
from urllib.parse import urlsplit

import pytest


class Answer(NamedTuple):
    status: int
    body: bytes
    media_type: str

    def json(self):
        return json.loads(self.body)


class Server(NamedTuple):
    address: str
    folder: object
    """Where it runs and would keep temporary files."""

    @property
    def port(self):
        return urlsplit(self.address).port

    def get(self, path, method="GET", body=None, **headers):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        connection.request(method, path, body, {name.replace("_", "-"): value for name, value in headers.items()})
        response = connection.getresponse()
        answer = Answer(response.status, response.read(), response.headers.get_content_type())
        connection.close()
        return answer


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """The real command, on a free port."""
    folder = tmp_path_factory.mktemp("explorer")
    command = [sys.executable, "-m", "contours", "explore", "24", "48", "--port", "0", "--no-browser"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, cwd=folder, env=os.environ | {"TMPDIR": str(folder)}
    ) as process:
        try:
            yield Server(process.stdout.readline().strip(), folder)
        finally:
            process.terminate()


@pytest.fixture
def visit(browser, server):
    """Afterwards requires that no script failed, and that nothing but the server was asked."""
    from .browsing import expect, settled

    pages, errors, asked = [], [], []
    expect.set_options(timeout=90_000)

    def run(query, is_phone=False, until=settled):
        if not pages:
            phone = {"viewport": {"width": 375, "height": 667}, "has_touch": True, "is_mobile": True}
            page = browser.new_page(**phone if is_phone else {"viewport": {"width": 1366, "height": 768}})
            page.asked = asked
            page.on("pageerror", lambda error: errors.append(error))
            page.on("request", lambda request: asked.append(request.url))
            page.set_default_timeout(90_000)
            pages.append(page)
        pages[0].goto(server.address + query)
        return until(pages[0]) if until else pages[0]

    yield run
    for page in pages:
        page.close()
    assert errors == []
    assert [url for url in asked if not url.removeprefix("blob:").startswith(server.address)] == []
