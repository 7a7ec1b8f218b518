"""What a heading names: an option, nearly an option, or something of the table's own."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

from contours.atlas.entries import FREE_TEXT, KEYS, SECTION, visible
from contours.atlas.reading.units import column_unit, contradicts, find_unit, read_in, split_heading, unit_of
from contours.gears.options import OPTIONS
from contours.model.errors import InputError
from contours.model.text import LANGUAGES, translate
from contours.model.validation import shown, unknown_name
from contours.options import LIMITS, TOLERANCES

_LOOK_ALIKES = str.maketrans("хасеорё", "xaceope")  # a Russian keyboard's х0 looks the same as x0
_ALIASES = {
    "name": "title, название, наименование, имя",
    "series": "серия",
    "kind": "type, тип, вид, зацепление, тип зацепления, вид зацепления, тип передачи, вид передачи",
    "z1": "число зубьев шестерни, зубья шестерни, число зубьев z1, число зубьев шестерни z1",
    "z2": "число зубьев колеса, зубья колеса, число зубьев z2, число зубьев колеса z2",
    "tooth_difference": "разность зубьев, разность чисел зубьев",
    "module": "модуль, нормальный модуль",
    "pressure_angle": "угол профиля",
    "helix_angle": "угол наклона, угол наклона зубьев, угол наклона линии зуба",
    "addendum": "коэффициент высоты головки",
    "clearance": "радиальный зазор, коэффициент радиального зазора",
    "backlash": "боковой зазор",
    "pinion_tool": "инструмент шестерни",
    "z0": "число зубьев долбяка, зубья долбяка",
    "x0": "смещение долбяка, коэффициент смещения долбяка",
    "min_contact_ratio": "наименьший коэффициент перекрытия",
    "min_tip_thickness": "наименьшая толщина вершины",
    "radial_assembly": "радиальная сборка",
    "allow_undercut": "допускать подрезание",
    "face_width": "ширина венца",
    "chamfer": "фаска",
    "require": "requirement, requirements, требование, требования",
    "dp": "diametral pitch, питч",
    "rack": "basic rack, исходный контур",
    "housing": "межосевое расстояние корпуса",
    "tolerance": "tolerances, допуск, допуски",
    "thickness_allowance": "отклонение толщины, отклонение толщины зуба",
    "pinion_tip_diameter": "диаметр вершин шестерни",
    "x1": "pinion shift, смещение шестерни, коэффициент смещения шестерни",
    "x2": "wheel shift, ring shift, смещение колеса, коэффициент смещения колеса",
    "plane": "плоскость",
}
# These are read only as they stand, like every option's label. A heading that is merely near one stays foreign.
_TRADE_NAMES = {
    "housing": "centre distance, center distance, centre dist, center dist, centres, centers, межосевое расстояние, "
    "межцентровое расстояние, межосевое",
    "torque": "input torque, крутящий момент, вращающий момент, момент, крутящий момент на шестерне",
    "youngs_modulus": "Young's modulus, Young’s modulus, modulus of elasticity, модуль Юнга",
    "poisson": "Poisson ratio, Poisson’s ratio",
    "face_width": "width, tooth width, ширина, ширина зубчатого венца",
    "z2": "wheel teeth, ring teeth, gear teeth",
    "axes": "оси карты",
    "hold": "закрепить",
    "tolerance_runout": "runout, radial runout, биение, радиальное биение",
    "tolerance_runout_1": "runout 1, pinion runout, биение шестерни",
    "tolerance_runout_2": "runout 2, wheel runout, ring runout, биение колеса",
    "tolerance_thickness": "thickness tolerance, tooth thickness tolerance, допуск на толщину, допуск на толщину зуба",
    "tolerance_tip_diameter": "tip diameter tolerance, допуск на диаметр вершин",
    "tolerance_centre_distance": "centre distance tolerance, center distance tolerance, tolerance center distance, "
    "допуск на межосевое расстояние, отклонение межосевого расстояния",
}
# Symbols and short forms. They are too uncertain to be read, and too likely an option to be passed over.
_HINTS = {
    "module": "m, mn, mt, mod, м",
    "pressure_angle": "α, αn, alpha, alpha n, alfa, pa, угол зацепления",
    "helix_angle": "β, beta",
    "addendum": "ha",
    "clearance": "c",
    "backlash": "j, jn, jt",
    "kind": "internal, external",
    "z0": "cutter, shaper, долбяк, cutter teeth, shaper teeth, tool teeth",
    "x0": "cutter shift, shaper shift, tool shift",
    "min_contact_ratio": "ε, εα, ε min, eps, epsilon",
    "min_tip_thickness": "sa, sa min",
    "housing": "a, aw, cd, distance",
    "face_width": "b, bw",
    "torque": "t1, mкр, load, нагрузка",
    "tolerance_runout": "fr",
    "pinion_tip_diameter": "da1",
    "wheel_tip_diameter": "da2",
}
# A heading with one of these in it says something that the verdict depends on.
_STEMS = {
    r"toleran|допуск\b|допуски": "tolerance", r"run-?\s?out|биени": "tolerance_runout", r"torque|момент": "torque",
    r"cent(re|er)\W*(to\W*cent(re|er)|dist)|межос|межцентр": "housing",
}  # fmt: skip
REMARK = r"\b(notes?|remarks?|comments?|примечани[ея]|комментари[ий])\b"
_COMMON = {"ratio", "min", "max", "pinion", "ring", "wheel", "число", "передачи", "колеса", "шестерни", "коэффициент"}
_COMMON_ENDINGS = {"a", "b", "distance", "load", "нагрузка"}  # as in "Line A": a hint only by themselves
_ALIKE = 0.75


def _words(heading: Any) -> list[str]:
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", visible(str(heading))).casefold())


def plain_name(heading: Any) -> str:
    """A heading without its case, spaces and subscripts: ` Z₁ ` is z1."""
    text = unicodedata.normalize("NFKC", visible(str(heading))).casefold()
    return re.sub(r"[\s_-]+", "", text).translate(_LOOK_ALIKES)


def by_name(table: Mapping[str, str]) -> dict[str, str]:
    """From each key's names, with commas between them, to each name's key."""
    return {name: key for key, names in table.items() for name in names.split(", ")}


def _plain_names(names: Mapping[str, str]) -> dict[str, str]:
    return {plain_name(name): key for name, key in names.items()}


class Headings:
    """The headings of one kind of table. Each mapping leads to a column's key.

    `names` are read, and a heading near one is an error. `labels` and `limits` are read only as they stand. `hints`
    are not read, but refused; so is a heading that one of the patterns `stems` is found in, unless `remark` is too.
    """

    def __init__(
        self, names: Mapping[str, str], labels: Mapping[str, str], hints: Mapping[str, str], stems: Mapping[str, str],
        limits: Iterable[str] = (), remark: str = REMARK,
    ) -> None:  # fmt: skip
        self._spellings, self._labels, self._symbols = map(_plain_names, (names, labels, hints))
        self._limits = {plain_name(key): key for key in limits}
        self._phrases = [(set(_words(name)), key) for name, key in names.items() if key not in FREE_TEXT]
        self._stems, self._remark = stems, remark

    def find_key(self, heading: Any) -> str | None:
        """The option that a heading names, with or without a unit after it."""
        named = self.exact_key(split_heading(heading)[0])
        return self.exact_key(heading) or (named if named and unit_of(named) else None)

    def unit(self, heading: Any) -> str | None:
        """The `column_unit` that a heading states, if it states one."""
        key = None if self.exact_key(heading) else self.find_key(heading)
        return column_unit(key, split_heading(heading)[1]) if key else None

    def exact_key(self, heading: Any) -> str | None:
        name = plain_name(heading)
        return self._spellings.get(name) or self._limits.get(name) or self._labels.get(name)

    def near_keys(self, heading: Any) -> list[str]:
        """The options that a heading may be meant for, the likeliest first: misspelt, shortened, or with a unit."""
        text, spellings = str(heading)[:100], self._spellings
        if re.search(self._remark, " ".join(_words(text))):
            return []
        words = _words(re.split(r"[(\[,/]", text)[0]) or _words(text)
        plain = plain_name("".join(words))
        if (
            (side := re.fullmatch("(min|max)?(.+?)(min|max)?", plain))
            and (side[1] or side[3])
            and plain not in spellings
        ):
            limit = side[2] + (side[1] or side[3])
            if close := difflib.get_close_matches(limit, self._limits, 2, 0.85):
                rival = difflib.get_close_matches(plain, spellings, 1, 0.85)
                return [*(spellings[name] for name in rival), *(self._limits[name] for name in close if not rival)]
        last = plain_name("".join(words[-1:]))
        for typed in (plain, plain.replace("o", "0"), re.sub("[li]", "1", plain), last * (last not in _COMMON_ENDINGS)):
            if (key := (spellings | self._symbols).get(typed)) and key not in (*FREE_TEXT, "kind", "clearance"):
                return [key]
        if plain in self._symbols:
            return [self._symbols[plain]]
        if re.fullmatch(r"[zx]\w?|teeth\d?", plain):
            return [
                key for key in (("x0", "x1", "x2") if plain[0] == "x" else ("z1", "z2", "z0")) if self.exact_key(key)
            ]
        if plain.removesuffix("s") in _COMMON:
            return []
        near = [spellings[name] for name in difflib.get_close_matches(plain, spellings, 3, _ALIKE)]
        near += [key for stem, key in self._stems.items() if re.search(stem, text, re.I)]
        whole, telling = set(_words(text)), set(words) - _COMMON
        for phrase, key in self._phrases:
            if (telling and set(words) <= phrase) or (phrase <= whole and key != "kind"):
                near.append(key)
        return list(dict.fromkeys(near))[:3]

    def read_key(self, heading: Any) -> str | None:
        """The option that heads a column; None for a foreign column. One that is nearly an option is an error."""
        if (key := self.find_key(heading)) is None and (near := self.near_keys(heading)):
            text = unicodedata.normalize("NFKC", str(heading)).strip()
            advice = "To keep it as a remark, put the word note in its heading."
            if any(contradicts(near[0], find_unit(word)) for word in _words(text)[1:]):
                advice = f"Without a unit in brackets, {read_in(near[0])}."
            raise InputError(f"Unknown column {shown(text)}; did you mean {' or '.join(near)}? {advice}", text)
        return key


_LABELS = {
    translate(option.label, lang): key
    for lang in LANGUAGES
    for key, option in reversed(OPTIONS.items())
    if not key.startswith(("ring_", "wheel_"))  # Russian has one word for those two
}
PAIR_HEADINGS = Headings(
    {key: key for key in KEYS if key not in (*LIMITS, *SECTION)} | by_name(_ALIASES),
    _LABELS | {key: key for key in (*TOLERANCES, *SECTION)} | by_name(_TRADE_NAMES),
    by_name(_HINTS),
    _STEMS,
    LIMITS,  # apart, or the heading of any quantity would be near an option
)


def require_key(written: Any, *others: str) -> str:
    """A study has no foreign keys."""
    if (key := PAIR_HEADINGS.exact_key(written)) is None:
        raise unknown_name("key", written, (*KEYS, *others))
    return key
