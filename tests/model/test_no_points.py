"""The tracer may ask a model for no points at all, or only for points at which nothing is defined."""

import numpy as np
import pytest
from every_model import MODELS


@pytest.mark.parametrize("points", [[], [np.nan]], ids=["none", "undefined"])
@pytest.mark.parametrize("name", MODELS)
def test_every_margin_and_quantity_has_one_value_a_point(name, points):
    model, u = MODELS[name], np.array(points, float)
    for plane in model.planes:
        with np.errstate(all="ignore"):
            margins, measured = (
                (model.margins(u, u, plane), model.continued_margins(u, u, plane)),
                model.measure(u, u, plane),
            )
            shapes = {quantity.name: np.shape(measured[quantity.name]) for quantity in model.quantities()}
        assert {np.shape(rows) for rows in margins} == {(len(model.conditions()), len(u))}
        assert shapes == dict.fromkeys(shapes, u.shape)


def test_a_bound_on_the_loss_of_a_helical_pair_can_be_traced(cli):
    result = cli("map 44 85 --helix-angle 10 --face-width 20 --min-tip-thickness 0.4 --require loss_factor<=0.2")
    assert (result.code, "loss_factor" in result.out) == (0, True)
