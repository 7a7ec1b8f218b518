"""The page's names for things: a control's label where a program would write `z0` or `--torque`."""

from collections.abc import Sequence

from contours.atlas.sectioning import SHIFTS
from contours.explorer.form import CONTROLS, QUANTITIES, choice_words, label
from contours.explorer.view import MODEL, View
from contours.explorer.words import WORDS
from contours.model.messages import Spelling, in_words
from contours.model.text import Text, listing, numeral, translate
from contours.sheets.cells import Reading

_QUOTED = Text("“{}”", "«{}»")
_SUBSCRIPTS = str.maketrans("012", "₀₁₂")


def control_name(name: str, lang: str) -> str:
    """For a sentence."""
    return translate(_QUOTED, lang).format(label(name, lang) if name in CONTROLS else name)


class _Labels(Spelling):
    def name(self, name: str, lang: str) -> str:
        if name in CONTROLS:
            return control_name(name, lang)
        if name in QUANTITIES:
            return translate(_QUOTED, lang).format(translate(QUANTITIES[name], lang))
        return SHIFTS.get(name, name)

    def flag(self, name: str, lang: str) -> str:
        """One that the page has no control for stays."""
        return control_name(name, lang) if name in CONTROLS else super().flag(name, lang)

    def flag_hint(self, names: Sequence[str], lang: str) -> str:
        return ""

    def symbol(self, name: str, lang: str) -> str:
        return name.translate(_SUBSCRIPTS)

    def settings(self, name: str, parts: Sequence[tuple[str, str]], lang: str) -> str:
        return " ".join(f"{control_name(f'{name}_{part}', lang)} {value}" for part, value in parts)


LABELS = _Labels()


def page_reading(view: View) -> Reading:
    """For the notes of a sheet."""
    return Reading(view.lang, view.units, LABELS)


def page_words(message: str, lang: str) -> str:
    """A message as the page shows it."""
    return capitalised(in_words(message, lang, LABELS))


def capitalised(sentence: str) -> str:
    """A label that opens a sentence gets a capital."""
    return sentence[:2].upper() + sentence[2:] if sentence.startswith(("“", "«")) else sentence


def _option_words(name: str, value: str | None, lang: str) -> str:
    if name in SHIFTS:
        return (
            f"{SHIFTS[name]} {translate(WORDS['free'], lang) if value is None else numeral(float(value), lang, '.15g')}"
        )
    text = translate(WORDS["unset"], lang) if value is None else choice_words(name, value, lang)
    return f"{translate(MODEL[name].label, lang) or name} {text}"


def case_names(view: View) -> list[str]:
    """What sets each of `view.cases` apart, such as "shaper teeth 25"."""
    return [
        listing((_option_words(name, case.values.get(name), view.lang) for name in view.differing), view.lang)
        for case in view.cases
    ]
