"""Why an entry was not built, and how a table writes the names of options."""

from collections.abc import Sequence

from contours.model.messages import Catalogue, Spelling
from contours.model.text import Text


class _Columns(Spelling):
    """A table has columns where a command has flags."""

    def flag(self, name: str, lang: str) -> str:
        return name

    def flag_hint(self, names: Sequence[str], lang: str) -> str:
        return ""

    def settings(self, name: str, parts: Sequence[tuple[str, str]], lang: str) -> str:
        return "; ".join(f"{part}={value}" for part, value in parts)


COLUMNS = _Columns()

message = Catalogue(
    "atlas",
    wrong_difference=Text("{name} {value} is not z2 - z1.", "Значение {name} {value} не равно z2 − z1."),
    half_a_point=Text(
        "{name} is missing; a point needs both x1 and x2.", "Не задано значение {name}: для точки нужны и x1, и x2."
    ),
    point_in_delta=Text(
        "x1 and x2 are no point of the delta plane.", "В плоскости Δ точку нельзя задать через x1 и x2."
    ),
    not_a_hold=Text(
        "Only shifts can be held, as in x1=0.3; x2=0.8, not {value}.",
        "Закрепить можно только смещения, например x1=0,3; x2=0,8, а задано {value}.",
    ),
    held_twice=Text("{name} is held twice; give it once.", "Значение {name} закреплено дважды; задайте его один раз."),
    held_in_other_plane=Text(
        "This plane has no {name}; hold {names}.", "В этой плоскости нет {name}; закрепите {names}."
    ),
    hold_without_axes=Text(
        "A shift can be held only if it is no axis; choose other axes.",
        "Закрепить можно только смещение, которое не служит осью; выберите другие оси.",
    ),
    timed_out=Text(
        "The entry was stopped after {seconds:g} s; --timeout allows longer.",
        "Расчёт остановлен через {seconds:g} с; увеличьте --timeout.",
    ),
    worker_died=Text("The worker process died on this entry.", "Процесс, считавший эту передачу, завершился аварийно."),
    workers_died=Text(
        "Every worker that was given this entry died.", "Все узлы, получившие эту передачу, завершились аварийно."
    ),
)
