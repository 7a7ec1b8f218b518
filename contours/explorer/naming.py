"""The page's names for things: a control's label where a program would write `z0` or `--torque`."""

import re
from functools import cache

from contours.atlas.reasons import reason_text
from contours.explorer.form import CONTROLS, QUANTITIES, choice_words, label
from contours.explorer.view import MODEL, View
from contours.explorer.words import WORDS
from contours.gears.tolerances.model import PREFIX
from contours.model.text import Text, listing, translate

_QUOTED = Text("“{}”", "«{}»")
_SYMBOLS = {"x1": "x₁", "x2": "x₂", "delta1": "Δ₁", "delta2": "Δ₂"}
_FLAG = re.compile(r"--tolerance (?P<tolerance>\w+)=|--(?P<flag>[a-z][\w-]*)")
_NAME = re.compile(r"(?<!\w)'[^']*'(?!\w)|(?<![\w-])[a-z][a-z0-9_]*")  # the user's own text is in quotes
_FLAGS_AGAIN = re.compile(r" \(--[\w-]+( and --[\w-]+)*\)")
_TEETH_AGAIN = re.compile(r"(его )?число зубьев,? (?=«число зубьев)")
_OFFERS_WORDS = re.compile(r"^Unknown | must be one of ")  # which are to be typed as they stand
_SUBSCRIPTS = str.maketrans("012", "₀₁₂")


def control_name(name: str, lang: str) -> str:
    """For a sentence."""
    return translate(_QUOTED, lang).format(label(name, lang) if name in CONTROLS else name)


@cache
def _page_names(lang: str) -> dict[str, str]:
    titles = {name: translate(_QUOTED, lang).format(translate(title, lang)) for name, title in QUANTITIES.items()}
    return titles | {name: control_name(name, lang) for name in CONTROLS} | _SYMBOLS


def without_flags(sentence: str, lang: str) -> str:
    """A flag that the page has no control for stays."""

    def renamed(found: re.Match[str]) -> str:
        if found["tolerance"]:
            return f"{control_name(PREFIX + found['tolerance'], lang)} "
        name = found["flag"].replace("-", "_")
        return control_name(name, lang) if name in CONTROLS else found[0]

    return _FLAG.sub(renamed, sentence)


def page_words(message: str, lang: str, field: str | None = None, control: str | None = None) -> str:
    """An error's message as the page shows it. The error calls its option `field`, and the page `control`."""
    own = {field: control_name(control, lang)} if field and control in CONTROLS else {}
    return " ".join(_page_sentence(english, lang, own) for english in re.split(r"(?<=\.) (?=[A-Z])", message))


def _page_sentence(english: str, lang: str, own: dict[str, str]) -> str:
    sentence = reason_text(english, lang)
    names = own if _OFFERS_WORDS.search(english) else _page_names(lang) | own
    flagged = {found["flag"] for found in _FLAG.finditer(english)}

    def renamed(found: re.Match[str]) -> str:
        word = found[0]
        if re.fullmatch(r"[xz]\d", word) and found.string.startswith(" = ", found.end()):
            return word.translate(_SUBSCRIPTS)  # a formula's symbol
        # In English, "module" or "rack" is mostly just a word.
        is_name = sentence != english or found.start() == 0 or not word.isalpha() or word in {*flagged, "dp"}
        return names.get(word, word) if is_name else word

    named = without_flags(_NAME.sub(renamed, _FLAGS_AGAIN.sub("", sentence)), lang)
    return re.sub(r"^[“«]\w", lambda opening: opening[0].upper(), _TEETH_AGAIN.sub("", named))


def _option_words(name: str, value: str | None, lang: str) -> str:
    text = translate(WORDS["unset"], lang) if value is None else choice_words(name, value, lang)
    return f"{translate(MODEL[name].label, lang) or name} {text}"


def case_names(view: View) -> list[str]:
    """What sets each of `view.cases` apart, such as "shaper teeth 25"."""
    return [
        listing((_option_words(name, case.values.get(name), view.lang) for name in view.differing), view.lang)
        for case in view.cases
    ]
