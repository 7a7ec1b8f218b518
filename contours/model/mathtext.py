"""Labels for pages that have no mathtext. It needs no matplotlib, which is slow to import."""

import re
import unicodedata
from contextlib import suppress


def without_mathtext(text: str) -> str:
    r"""The nearest plain text: "αw" for "$\alpha_w$"."""

    def letter(found: re.Match[str]) -> str:
        name = found[1].removeprefix("var").replace("ambda", "amda")
        with suppress(KeyError):
            return unicodedata.lookup(f"GREEK {'CAPITAL' if name[:1].isupper() else 'SMALL'} LETTER {name.upper()}")
        return ""

    def formula(found: re.Match[str]) -> str:
        return re.sub(r"[\\_^{}]", "", re.sub(r"\\([A-Za-z]+)", letter, found[1]))

    return re.sub(r"(?<!\\)\$([^$]*)\$", formula, text).replace(r"\$", "$")
