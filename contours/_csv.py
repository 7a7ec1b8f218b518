"""Text that stays text in a spreadsheet, and numbers that stay numbers."""

import re

# Where lists are separated by semicolons, a spreadsheet starts a new cell after one, even between quotes.
_FORMULA_START = re.compile(r"""(^|;)(?=[\s"]*[=+\-@＝＋－＠])""")
_NUMBER_OR_DASH = re.compile(r" *([+-](\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?%?|-) *", re.ASCII)


def inert(text: str, *, opens_row: bool = False) -> str:
    """An apostrophe keeps a spreadsheet from running the text of a CSV cell as a formula.

    A signed number or a lone dash needs none, unless it `opens_row`: a spreadsheet that expects another separator
    joins it to the cells after it.
    """
    return text if _NUMBER_OR_DASH.fullmatch(text) and not opens_row else _FORMULA_START.sub(r"\1'", text)
