"""The page's controls, from the table of options and the quantities of a pair."""

from typing import Any

from contours.explorer.view import MODEL, SWITCHES
from contours.explorer.words import CHOICES, SHIFT_LABELS, WORDS
from contours.figures.wording import value_words
from contours.gears.design import PLANES
from contours.gears.options import GROUPS
from contours.gears.pairs import ExternalPair
from contours.gears.tolerances.ranges import read_range
from contours.mapping.goal import MARGIN
from contours.model.parameter import Parameter
from contours.model.text import translate
from contours.model.units import MM
from contours.model.validation import flag, number
from contours.options import LIMITS

_PAIR = ExternalPair(20, 40)
QUANTITIES = {q.name: q.title for q in sorted(_PAIR.quantities(), key=lambda quantity: not quantity.quality)}
_LINES = WORDS["lines"]
_OWN = {
    "plane": Parameter(number, "Pair", "", WORDS["plane"], choices=PLANES, common=True),
    **{name: Parameter(flag, _LINES, "", WORDS[name]) for name in SWITCHES},
    "isolines": Parameter(number, _LINES, "", WORDS["isolines"], choices=tuple(QUANTITIES)),
    "levels": Parameter(number, _LINES, "", WORDS["levels"]),
    "centre_distance": Parameter(number, _LINES, "", WORDS["centre_distance"], MM),
    "units": Parameter(number, "Drawing", "", WORDS["units"], default="mm", choices=("mm", "in")),
}
"""Controls that are no options of the model. `View` reads them."""
CONTROLS = MODEL | _OWN
_EXAMPLES = {"require": "sliding <= 2", "tolerance": "runout=0.02", "levels": "1.2; 1.4"}


def choice_words(name: str, value: str, lang: str) -> str:
    words = QUANTITIES.get(value) if name == "isolines" else CHOICES.get(f"{name}={value}")
    return translate(words, lang) if words else value_words(name, value, lang)


def label(name: str, lang: str) -> str:
    return translate(CONTROLS[name].label, lang) or name.replace("_", " ")


def _control(name: str, option: Parameter, lang: str) -> dict[str, Any]:
    kind = "switch" if option.read is flag else "choice" if option.choices and not option.slider else "text"
    return {
        "name": name,
        "kind": "range" if option.read is read_range else kind,
        "label": label(name, lang),
        "unit": translate(option.unit, lang),
        "help": option.help if lang == "en" else "",
        "usual": option.default,
        "example": _EXAMPLES.get(name, ""),
        "slider": option.slider,
        "choices": [(value, choice_words(name, value, lang)) for value in option.choices],
        # Most limits, and the one text of all tolerances, get a control only when they are asked for.
        "spare": (name in LIMITS and not option.slider) or name == "tolerance",
    }


def form(lang: str) -> dict[str, Any]:
    """The common controls, then each group with the rest."""
    groups: dict[str, list[dict[str, Any]]] = {str(WORDS["common"]): [], str(_LINES): [], "Requirements": []}
    titles = GROUPS | {str(words): words for words in (WORDS["common"], _LINES)}
    for name, option in CONTROLS.items():
        groups.setdefault(WORDS["common"] if option.common else option.group, []).append(_control(name, option, lang))
    groups["One gear"] = groups.pop("One gear")
    usual = [f"{'maximise' if aim.maximise else 'minimise'} {aim.quantity}" for aim in _PAIR.objectives()]
    aims = {
        f"{way} {name}": f"{translate(title, lang)} → {way[:3]}"
        for name, title in QUANTITIES.items()
        for way in ("minimise", "maximise")
    }
    return {
        "groups": [
            {"name": name, "title": translate(titles.get(name, name), lang), "controls": controls}
            for name, controls in groups.items()
        ],
        "shifts": {name: translate(words, lang) for name, words in SHIFT_LABELS.items()},
        "aims": [(MARGIN, translate(WORDS["margin"], lang)), *((aim, aims.pop(aim)) for aim in usual)],
        "moreAims": list(aims.items()),
    }
