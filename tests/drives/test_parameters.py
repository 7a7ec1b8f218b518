"""The tables of the trains and drives. Expected values are the inputs themselves, or follow from 25.4 mm an inch."""

import dataclasses
import math

import pytest
from every_model import MODELS

import contours as ct
from contours.drives.friction_wave import FrictionWaveDrive
from contours.model.parameter import GEAR, MESH, WHOLE

AA, SET, WAVE, MECHANISM = (MODELS[name] for name in ("aa", "set", "wave", "planetary wave"))
ELLIPTICAL, FRICTION, ROLLERS = (MODELS[name] for name in ("elliptical", "friction wave", "rollers"))
each_model = pytest.mark.parametrize(
    "model", [AA, SET, WAVE, MECHANISM, ELLIPTICAL, FRICTION, ROLLERS], ids=lambda model: type(model).__name__
)


@each_model
def test_every_parameter_has_a_whole_row(model):
    table = model._parameter_table()
    assert {name for name in model.parameters() if not name.startswith("wheel_")} == set(table)
    for name, row in table.items():
        assert row.help, name
        assert row.label.ru, name
        assert row.owner in (GEAR, MESH, WHOLE), name
        if row.slider is None:
            assert row.choices or row.default is False, name
        else:
            assert row.low <= row.slider[0] < row.slider[1] <= row.high, name
            assert row.symbol, name


@each_model
def test_the_value_in_effect_can_be_given_again(model):
    """And it is a plain number wherever the row is one."""
    for name, row in model._parameter_table().items():
        if (value := model._parameter_value(name)) is not None and row.slider:
            assert type(value) in (int, float), name
            assert model.vary(**{name: value})._parameter_value(name) == pytest.approx(value), name


@pytest.mark.parametrize("model", [AA, SET, WAVE, ELLIPTICAL, FRICTION, ROLLERS], ids=lambda m: type(m).__name__)
def test_a_row_has_the_default_and_the_limits_of_its_field(model):
    table = model._parameter_table()
    for field in dataclasses.fields(model):
        if (row := table.get(field.name)) is None or row.slider is None:
            continue
        assert row.default == (None if field.default is dataclasses.MISSING else field.default), field.name
        for beyond in filter(math.isfinite, (row.low - 1, row.high + 1)):
            with pytest.raises(ct.InputError):
                model.vary(**{field.name: beyond})


@pytest.mark.parametrize(
    ("model", "changes", "name", "expected"),
    [
        (AA, {"z0": 20}, "z0", 20),
        (AA, {"planet_chamfer": "100um"}, "planet_chamfer", 0.1),
        (AA, {"planet_chamfer": 0.1}, "chamfer", None),
        (AA, {"tool": "formed"}, "tool", "formed"),
        (SET, {"planet_gap": "1mm"}, "planet_gap", 0.5),
        (SET, {"pinion_z0": 20}, "pinion_z0", 20),
        (SET, {"pinion_z0": 20}, "z0", 25),
        (WAVE, {"ratio": -100}, "ratio", 101),  # 202 / (202 - 200)
        (WAVE, {"module": "0.02in", "rim": "1.016mm"}, "rim", 2),
        (WAVE, {"z0": 60}, "rigid_z0", 60),
        (WAVE, {"z0": 60, "flexspline_z0": 40}, "z0", 60),
        (WAVE, {}, "rigid_dedendum", None),
        (MECHANISM, {"wave_module": 0.5, "coupling_depth": "0.8mm"}, "coupling_depth", 1.6),
        (MECHANISM, {"wave_min_contact_ratio": 1.5}, "coupling_contact_ratio", 1.5),
        (MECHANISM, {"coupling_z0": 70}, "coupling_z0", 70),
        (MECHANISM, {}, "module", 3),
        (ELLIPTICAL, {"semi_major": "1in"}, "semi_major", 25.4),
        (FRICTION, {"radius": "2in"}, "roller_radius", 12.7),  # a quarter of the radius
        (FRICTION, {"torque": "0.03kN·m"}, "torque", 30),
        (ROLLERS, {"module": 4, "depth": "2mm"}, "depth", 0.5),
    ],
)
def test_values_in_effect(model, changes, name, expected):
    assert model.vary(**changes)._parameter_value(name) == expected


@pytest.mark.parametrize("tool", [ct.Shaper(22, 0.1, tip_radius=0.1), ct.Formed(), ct.Formed(1.3)])
@pytest.mark.parametrize(
    ("model", "name", "part"),
    [
        (AA, "tool", None), (SET, "tool", None), (SET, "ring_tool", None), (WAVE, "flexspline_tool", None),
        (WAVE, "rigid_tool", None), (MECHANISM, "rigid_tool", "wave"), (MECHANISM, "ring_tool", "crank"),
        (MECHANISM, "coupling_tool", None),
    ],
)  # fmt: skip
def test_vary_takes_a_tool(model, name, part, tool):
    changes = {part: dataclasses.replace(getattr(model, part), **{name: tool})} if part else {name: tool}
    assert model.vary(**{name: tool}) == dataclasses.replace(model, **changes)


@pytest.mark.parametrize("model", [AA, SET, WAVE], ids=lambda model: type(model).__name__)
def test_vary_takes_limits_and_single_ones_go_before_them(model):
    varied = model.vary(limits=ct.Limits(1.2, 0.2), min_tip_thickness=0.3)
    assert varied == dataclasses.replace(model, limits=ct.Limits(1.2, 0.3))
    with pytest.raises(ct.InputError, match="limits must be a Limits"):
        model.vary(limits=1.2)


@pytest.mark.parametrize(
    ("model", "whose", "module"),
    [
        (AA, "", "module"), (SET, "", "module"), (SET, "pinion_", "module"), (WAVE, "", "module"),
        (WAVE, "flexspline_", "module"), (MECHANISM, "rigid_", "wave_module"), (MECHANISM, "coupling_", "wave_module"),
    ],
)  # fmt: skip
def test_a_shaper_is_given_by_its_outside_diameter(model, whose, module):
    """Derived: da0 = m (z0 + 2 (addendum + x0)) = 0.5 (24 + 2 (1.25 + 0.1)) = 13.35 mm."""
    varied = model.vary(**{module: 0.5, f"{whose}z0": 24, f"{whose}shaper_diameter": "13.35mm"})
    assert varied._parameter_value(f"{whose}x0") == pytest.approx(0.1)
    assert varied._parameter_value(f"{whose}shaper_diameter") == pytest.approx(13.35)


def test_the_field_of_a_subclass_is_a_parameter():
    @dataclasses.dataclass(frozen=True)
    class Cooled(FrictionWaveDrive):
        flow: float = 2.0

    assert Cooled().vary(flow=3.0, width="1in") == Cooled(width=25.4, flow=3.0)
    assert "flow" in Cooled()._parameter_table()
