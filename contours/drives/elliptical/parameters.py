"""The parameters of the elliptical drive."""

from contours.drives._tabled import with_defaults_in_help
from contours.model.parameter import Parameter
from contours.model.text import Text
from contours.model.units import DEGREES, MM, MODULES
from contours.model.validation import number, whole

PARAMETERS = with_defaults_in_help({
    "semi_major": Parameter(number, "Drive", "Semi-major axis of the ellipses, mm.",
        Text("semi-major axis", "большая полуось"), MM, 25.0, (5, 100, 0.5), low=1e-3, high=1e5, symbol="$a$"),
    "lobes": Parameter(whole, "Drive", "Lobes of each ring, and swings per turn of the carrier: 2 to 12.",
        Text("lobes", "число выступов"), "", 2, (2, 12, 1), low=2, high=12, symbol="$n$"),
    # Within the limits of these two, a tooth that is free of undercut has a tip at least 0.25 modules thick.
    "pressure_angle": Parameter(number, "Drive", "Pressure angle of the rack: 14 to 25 degrees.",
        Text("pressure angle", "угол профиля"), DEGREES, 20.0, (14, 25, 0.5), low=14, high=25, symbol=r"$\alpha$"),
    "addendum": Parameter(number, "Drive", "Addendum of the ellipse's teeth: 0.5 to 1.1 modules.",
        Text("ellipse's addendum", "высота головки зуба эллипса"), MODULES, 1.0, (0.5, 1.1, 0.01),
        low=0.5, high=1.1, symbol="$h_a$"),
    "max_pressure_angle": Parameter(number, "Drive",
        "Limit on the pressure angle plus the centrode's obliquity, degrees.",
        Text("greatest pressure angle", "наибольший угол давления"), DEGREES, 60.0, (30, 85, 0.5),
        low=14, high=90, symbol=r"$\alpha + \arcsin e$"),
})  # fmt: skip
