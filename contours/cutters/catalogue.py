"""What is said of a shop's cutters."""

from contours.model.messages import Catalogue
from contours.model.text import Text

message = Catalogue(
    "cutters",
    missing=Text("A cutter needs {names}.", "Для долбяка нужно задать {names}."),
    both=Text("Give a cutter {names}, not both.", "Для долбяка задайте что-то одно: {names}."),
    least_too_small=Text(
        "{name} {least:g} mm is far too small for {teeth} teeth of module {module:.6g}.",
        "Значение {name} {least:g} мм слишком мало при числе зубьев {teeth} и модуле {module:.6g}.",
    ),
    size=Text(
        "module {module:.6g} mm and pressure angle {angle:g}°", "модуль {module:.6g} мм и угол профиля {angle:g}°"
    ),
    helical_size=Text("{size}, with helix angle {angle:g}°", "{size} при угле наклона {angle:g}°"),
    none_of_size=Text("No cutter in the list has {size}.", "В списке нет долбяка, имеющего {size}."),
    size_mapped=Text(
        "Each cutter in the list has its own {name}, so that cannot be an axis.",
        "У каждого долбяка из списка своё значение {name}, и оно не может быть осью.",
    ),
    other_module=Text(
        "Its module is {own:.6g} mm, not {wanted:.6g}.", "Его модуль равен {own:.6g} мм, а не {wanted:.6g}."
    ),
    other_pressure_angle=Text(
        "Its pressure angle is {own:g}°, not {wanted:g}°.", "Его угол профиля равен {own:g}°, а не {wanted:g}°."
    ),
    other_helix_angle=Text(
        "Its helix angle is {own:g}°, not {wanted:g}°.", "Его угол наклона равен {own:g}°, а не {wanted:g}°."
    ),
    worn_out=Text(
        "The cutter is worn out: {diameter:.7g} mm is below its least diameter, {least:.7g} mm.",
        "Долбяк сточен: его диаметр {diameter:.7g} мм меньше наименьшего, {least:.7g} мм.",
    ),
    fails=Text("The point fails {names}.", "В этой точке нарушены условия: {names}."),
    nothing_to_draw=Text(
        "No cutter in the list can be set to this pair, so there is no figure.",
        "Ни один долбяк из списка не подходит к этой передаче, поэтому рисунка нет.",
    ),
    panel=Text(
        "Cutters with addendum {addendum:.4g}{dedendum} and {tip}",
        "Долбяки: высота головки {addendum:.4g}{dedendum}, {tip}",
    ),
    dedendum=Text(", dedendum {dedendum:.4g}", ", высота ножки {dedendum:.4g}"),
    sharp=Text("a sharp tip", "вершина без скругления"),
    full_round=Text("a full round", "полное скругление"),
    round=Text("tip radius {radius:.4g}", "радиус вершины {radius:.4g}"),
    worn_name=Text("{name} (worn out)", "{name} (сточен)"),
    not_shown=Text(
        "not shown, as of another size or impossible: {names}",
        "не показаны (другой размер или невозможны): {names}",
    ),
    and_more=Text("{names} and {count} more", "{names} и ещё {count}"),
)  # fmt: skip
