"""One table gives the limits, the symbols, the help and the values in effect."""

import math

import pytest
from matplotlib.mathtext import MathTextParser

import contours as ct
from contours.gears.parameters import PARAMETERS
from contours.model.parameter import GEAR

PAIR = ct.InternalPair(
    30, 60, pinion_tool=ct.Shaper(20, 0.1, tip_radius="full"), ring_tool=ct.Shaper.new(25), module=2, face_width=20
)
MODELS = [
    PAIR,
    ct.ExternalPair(20, 40, wheel_tool=ct.Formed(root_radius="full"), pressure_angle=25, chamfer=(0.1, 0.2)),
    ct.toleranced(ct.require(PAIR, "sliding <= 2", "working_pressure_angle >= 18"), runout=0.02, thickness=(-0.1, 0)),
]


@pytest.mark.parametrize("model", MODELS)
def test_each_number_has_a_symbol_and_a_value_that_changes_nothing(model):
    numbers = {name: row for name, row in model._parameter_table().items() if row.slider}
    assert {"z1", "module", "dp", "pinion_tip_radius"} <= numbers.keys() <= {*model.parameters()}
    for name, row in numbers.items():
        assert MathTextParser("path").parse(row.symbol).width > 0
        if (value := model._parameter_value(name)) is not None:
            assert row.checked(name, value) == value
            assert model.vary(**{name: value})._parameter_value(name) == pytest.approx(value)
            assert model.vary(**{name: value}).tools[1].__class__ is model.tools[1].__class__


def test_values_in_effect_are_numbers():
    # Published (SDP/SI): a new shaper has x0 = 0.0075 z0 + 0.05. The rest is as given above.
    internal, external, wrapped = (model._parameter_value for model in MODELS)
    assert [*map(internal, ("z0", "x0", "pinion_x0", "dp", "tooth_difference"))] == [25, 0.2375, 0.1, 12.7, 30]
    assert [*map(external, ("chamfer", "wheel_chamfer", "root_radius", "z0"))] == [None, 0.2, None, None]
    assert [*map(wrapped, ("sliding_max", "runout", "tolerance_runout_2", "z0"))] == [2, 0.02, 0.02, 25]


def test_a_table_has_only_what_its_model_takes():
    rows = MODELS[2]._parameter_table()
    assert "wheel_z0" not in rows
    assert (rows["ring_z0"].symbol, rows["ring_z0"].owner) == ("$z_{02}$", GEAR)
    assert rows["working_pressure_angle_min"].unit == "°"
    assert [bool(rows[name].slider) for name in ("runout", "thickness", "tip_diameter")] == [True, False, True]


@pytest.mark.parametrize("name", [name for name, row in PARAMETERS.items() if row.slider])
def test_a_pair_refuses_what_lies_beyond_the_limits_of_a_row(name):
    row = PARAMETERS[name]
    pair = MODELS[1].vary(z0=25) if name.startswith(("x0", "tool_dedendum", "shaper_")) else MODELS[1]
    for beyond in (row.low - 1, 2 * row.high + 1):
        with pytest.raises(ct.InputError, match="must be"):
            pair.vary(**{name: beyond if math.isfinite(beyond) else math.copysign(1e9, beyond)})


def test_help_has_the_default_of_the_row():
    assert PARAMETERS["clearance"].help.endswith("for clearance tips (default 0.25).")
    assert PARAMETERS["youngs_modulus"].help.endswith("(default 206000, steel).")
    assert "default" not in PARAMETERS["torque"].help
