"""The parameters of the friction wave drive."""

from contours.drives._tabled import with_defaults_in_help
from contours.drives._words import NEWTON
from contours.model.parameter import Parameter
from contours.model.text import Text
from contours.model.units import MM, MPA, NEWTON_METRES
from contours.model.validation import number, whole

_MATERIAL = "Material and limits"

PARAMETERS = with_defaults_in_help({
    "radius": Parameter(number, "Drive", "Mid-radius of the flexible ring, mm.",
        Text("ring's mid-radius", "средний радиус кольца"), MM, 50.0, (20, 150, 1), low=0.1, high=1e4, symbol="$r$"),
    "width": Parameter(number, "Drive", "Width of the ring and the rollers, mm.",
        Text("width", "ширина"), MM, 15.0, (5, 50, 0.5), low=0.01, high=1e4, symbol="$b$"),
    "torque": Parameter(number, "Drive", "Torque at the output, N·m.",
        Text("output torque", "момент на выходе"), NEWTON_METRES, 20.0, (1, 100, 1), low=1e-9, high=1e9, symbol="$T$"),
    "rollers": Parameter(whole, "Drive", "Rollers, and so waves: 2 or 3.",
        Text("rollers", "число роликов"), "", 2, (2, 3, 1), low=2, high=3, symbol="$n$"),
    "roller_radius": Parameter(number, "Drive", "Radius of a roller, mm (default: a quarter of the ring's).",
        Text("roller radius", "радиус ролика"), MM, None, (2, 21, 0.5), low=1e-4, high=4700, symbol="$r_r$"),
    "friction": Parameter(number, "Drive", "Coefficient of friction between the rings.",
        Text("coefficient of friction", "коэффициент трения"), "", 0.12, (0.03, 0.3, 0.005),
        low=0.001, high=1, symbol="$f$"),
    "slip_safety": Parameter(number, "Drive", "Friction available over friction needed.",
        Text("safety against slip", "запас сцепления"), "", 2.0, (1, 4, 0.05), low=1, high=100, symbol="$k$"),

    "max_spring_force": Parameter(number, _MATERIAL, "The most that the spring of one roller can give, N.",
        Text("greatest spring force", "наибольшая сила пружины"), NEWTON, 4000.0, (500, 10_000, 50),
        low=1e-6, high=1e9, symbol="$F$"),
    "youngs_modulus": Parameter(number, _MATERIAL, "Young's modulus of the ring and the rollers, MPa.",
        Text("elastic modulus", "модуль упругости"), MPA, 210_000.0, (180_000, 220_000, 1000),
        low=500, high=1e6, symbol="$E$"),
    "poisson_ratio": Parameter(number, _MATERIAL, "Poisson's ratio of the ring and the rollers.",
        Text("Poisson's ratio", "коэффициент Пуассона"), "", 0.3, (0.2, 0.5, 0.01), low=0, high=0.5, symbol=r"$\nu$"),
    "tensile_strength": Parameter(number, _MATERIAL, "Tensile strength of the ring, MPa.",
        Text("tensile strength", "предел прочности"), MPA, 1100.0, (500, 2000, 10),
        low=1, high=1e4, symbol=r"$\sigma_u$"),
    "endurance_limit": Parameter(number, _MATERIAL,
        "Of the finished ring in reversed bending, MPa (default: as for steel).",
        Text("endurance limit", "предел выносливости"), MPA, None, (150, 700, 5),
        low=0.1, high=1e4, symbol=r"$\sigma_{-1}$"),
    "max_contact_pressure": Parameter(number, _MATERIAL,
        "Limit on the pressure under a roller, MPa (default: as for steel).",
        Text("greatest contact pressure", "наибольшее контактное давление"), MPA, None, (300, 2000, 10),
        low=0.1, high=1e4, symbol="$p_0$"),
    "min_fatigue_safety": Parameter(number, _MATERIAL, "Least safety against fatigue in bending.",
        Text("least fatigue safety", "наименьший запас выносливости"), "", 1.5, (1, 3, 0.05),
        low=1, high=100, symbol="$S$"),
})  # fmt: skip
