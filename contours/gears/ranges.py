"""The range over which a section shows an option whose usual values depend on the pair."""

from contours.gears.design import Design
from contours.gears.options import stem
from contours.gears.tools import Shaper

_SHIFT = 1.5  # the most that a diameter or a distance is taken to differ from that of unshifted gears, in modules


def usual_range(pair: Design, name: str) -> tuple[float, float] | None:
    """In the option's own unit. None where its row's range will do."""
    gear, option, module = pair.gears[not name.startswith("pinion_")], stem(name), pair.module
    if option == "z0" and gear.internal:
        return min(10, gear.teeth // 2 + 2), min(gear.teeth, 150)
    if option == "z1" and pair.internal:
        return max(5, pair.z2 - 150), pair.z2
    if option == "z2" and pair.internal:
        return pair.z1, pair.z1 + 100
    if option == "tooth_difference":
        return 1, max(20, 2 * (pair.z2 - pair.z1))
    if option == "housing":
        nominal = pair.reference_radius(pair.z2 + pair.sign * pair.z1)
        return module * max(pair.least_distance, nominal - _SHIFT), module * (nominal + _SHIFT)
    if option == "tip_diameter":
        return 2 * module * (gear.radius + gear.sign - _SHIFT), 2 * module * (gear.radius + gear.sign + _SHIFT)
    if option == "shaper_diameter" and (shapers := [t for t in (gear.tool, *pair.tools) if isinstance(t, Shaper)]):
        unshifted = float(shapers[0].outside_diameter(module, pair.helix_angle)) - 2 * module * shapers[0].x0
        return unshifted - 2 * module, unshifted + 2 * module
    return None
