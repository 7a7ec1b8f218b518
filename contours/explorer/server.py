"""The routes. Each answer is a function of the query alone."""

import asyncio
import contextvars
import os
from collections.abc import Awaitable, Callable
from importlib.resources import files
from pathlib import PurePosixPath
from types import FrameType
from typing import Any

import jinja2
import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from contours import _json
from contours.explorer import chart, hints, point, recipe, teeth
from contours.explorer.downloads import FILES, MEDIA_TYPES
from contours.explorer.form import form
from contours.explorer.listening import guarded
from contours.explorer.problems import refusal
from contours.explorer.view import AXES, CASE, MOST_PINNED, View
from contours.explorer.words import WORDS
from contours.mapping.memory import tracing_once
from contours.model.errors import InputError
from contours.model.text import LANGUAGES, translate

Endpoint = Callable[[Request], Awaitable[Response]]

_SLOW: dict[str, Callable[[View], Any]] = {
    "lines": chart.fine_lines, "best": point.best_point, "sheet": point.sheet, "teeth": teeth.teeth,
    "turning": teeth.turning, "recipe": recipe.recipe, "emptied": hints.why_empty,
}  # fmt: skip
_SCRIPTS = (
    "plot.js", "state.js", "address.js", "sliders.js", "controls.js", "axes.js", "chart.js", "panels.js", "point.js",
    "main.js",
)  # fmt: skip
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_MOST_CONNECTIONS = 64


def _page_file(name: str) -> str:
    """plot.js and plot.css are the atlas's."""
    package = "contours.atlas.site" if name.startswith("plot.") else "contours.explorer"
    return (files(package) / "page" / name).read_text("utf-8")


def _page(start: str, lang: str) -> str:
    say = {name: translate(words, lang) for name, words in WORDS.items()}
    data = form(lang) | {"say": say, "start": start, "model": CASE, "axes": AXES, "mostPinned": MOST_PINNED}
    downloads: dict[str, list[str]] = {}
    for name in FILES:
        downloads.setdefault(name.partition(".")[0], []).append(name)
    template = jinja2.Template(_page_file("index.html"), autoescape=True, undefined=jinja2.StrictUndefined)
    return template.render(lang=lang, say=say, data=data, downloads=downloads)


def _fixed(text: str, kind: str) -> Endpoint:
    async def endpoint(request: Request) -> Response:
        return Response(text, headers=_HEADERS, media_type=kind)

    return endpoint


def _answer(work: Callable[[View], Any], request: Request) -> Response:
    query = request.scope["query_string"].decode(errors="replace")
    try:
        result = work(View.read(query))
    except InputError as error:
        return Response(_json.dumps(refusal(query, error)), 422, _HEADERS, "application/json")
    if not isinstance(result, bytes):
        return Response(_json.dumps(result, None), 200, _HEADERS, "application/json")
    path = PurePosixPath(request.scope["path"])
    headers = _HEADERS | {"Content-Disposition": f'attachment; filename="{path.name}"'}
    return Response(result, 200, headers, MEDIA_TYPES[path.suffix])


def application(start: str, lang: str = "en") -> Starlette:
    """`start` is the query for an address that has none."""
    with tracing_once():
        remembering = contextvars.copy_context()

    def working(work: Callable[[View], Any], lane: asyncio.Lock) -> Endpoint:
        """A lane works on one request at a time, and skips those that the page has withdrawn while they waited."""

        async def endpoint(request: Request) -> Response:
            async with lane:
                if await request.is_disconnected():
                    return Response(status_code=204)
                return await run_in_threadpool(remembering.copy().run, _answer, work, request)

        return endpoint

    pages = {each: _page(start, each) for each in LANGUAGES}

    async def page(request: Request) -> Response:
        return Response(pages.get(request.query_params.get("lang", lang), pages[lang]), 200, _HEADERS, "text/html")

    # The contour has a lane to itself, so that it never waits for a sheet or a download.
    quick, slow, saving = asyncio.Lock(), asyncio.Lock(), asyncio.Lock()
    script = '"use strict";\n' + "\n".join(map(_page_file, _SCRIPTS))
    return Starlette(
        routes=[
            Route("/", page),
            Route("/page.js", _fixed(script, "text/javascript")),
            Route("/page.css", _fixed(_page_file("plot.css") + _page_file("style.css"), "text/css")),
            Route("/api/contour", working(chart.contour, quick)),
            *(Route(f"/api/{name}", working(work, slow)) for name, work in _SLOW.items()),
            *(Route(f"/download/{name}", working(work, saving)) for name, work in FILES.items()),
        ]
    )


class _Server(uvicorn.Server):
    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        """End the process at once, with a shell's code for the signal.

        There is nothing to save. A thread that traces or compiles cannot be stopped, and an orderly exit would wait
        for it, or pull the libraries from under it.
        """
        os._exit(128 + sig)


def server(start: str, lang: str = "en") -> uvicorn.Server:
    """Run it on a socket from `listen`. Ctrl+C then ends the process."""
    config = uvicorn.Config(
        guarded(application(start, lang)), interface="asgi3", http="h11", ws="none", lifespan="off", log_config=None,
        access_log=False, proxy_headers=False, server_header=False, limit_concurrency=_MOST_CONNECTIONS,
        timeout_keep_alive=60,
    )  # fmt: skip
    return _Server(config)
