"""Why the explorer cannot answer a query."""

from contours.model.messages import Catalogue
from contours.model.text import Text

message = Catalogue(
    "explorer",
    too_many_requirements=Text(
        "The explorer takes {most} requirements at most, not {count}.",
        "Здесь можно задать не больше {most} требований, а задано {count}.",
    ),
    too_many_pinned=Text(
        "The explorer pins {most} contours at most, not {count}.",
        "Здесь можно закрепить не больше {most} контуров, а задано {count}.",
    ),
    too_many_teeth=Text(
        "The explorer outlines gears of up to {most} teeth; use contours mesh.",
        "Здесь профили строятся при числе зубьев до {most}; воспользуйтесь командой contours mesh.",
    ),
    no_such_axis=Text("The plane {plane} has no axis {name}.", "В плоскости {plane} нет оси {name}."),
    point_of_a_section=Text(
        "With other axes, the point is at1 and at2, and a shift goes in hold.",
        "При других осях точка задаётся через at1 и at2, а смещения — через hold.",
    ),
    no_point=Text("Choose a point first.", "Сначала выберите точку."),
    unknown_aim=Text(
        "aim must be margin, or such as 'minimise sliding', not {value}.",
        "Цель задаётся как margin или, например, 'minimise sliding', а задано {value}.",
    ),
    not_a_sweep=Text(
        "A figure compares contours that differ in the value of one option.",
        "На рисунке сравниваются контуры, которые различаются значением одного параметра.",
    ),
)
