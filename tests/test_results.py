"""Public results can be copied and sent to other processes, and are refused where another kind is meant."""

import copy
import json
import pickle
from pathlib import Path

import numpy as np
import pytest
from every_model import MODELS

import contours as ct
from contours.drives import elliptical, friction_wave, planetary, precessional, wave

PAIR = MODELS["spur"]


def copies(result):
    return pickle.loads(pickle.dumps(result)), copy.deepcopy(result)


@pytest.fixture(scope="module")
def results():
    verdict = ct.check(PAIR, 0.2, 0.1)
    return {
        "model": PAIR,
        "verdict": verdict,
        "simulation": ct.simulate(verdict),
        "contour": ct.trace(PAIR),
        "comparison": ct.compare(PAIR, {"z1": [20, 21]}),
        "dataset": ct.evaluate(PAIR, points=3),
        "sizes": ct.gear(20, shift=0),
        "sheet": ct.data_sheet(verdict),
    }


@pytest.mark.parametrize("name", MODELS)
def test_a_model_its_verdict_and_its_measures_are_copied(name):
    model = MODELS[name]
    axes = model.axes(model.resolve_plane(None))
    verdict = ct.check(model, *((a.low + a.high) // 2 if a.whole else (a.low + a.high) / 2 for a in axes))
    assert copies(verdict) == (verdict, verdict)
    for measured in copies(model.measure(*np.array(verdict.point)[:, None], verdict.plane)):
        np.testing.assert_equal({key: values[0] for key, values in measured.items()}, dict(verdict.geometry))


@pytest.mark.parametrize("name", ["drawn", "shaped", "formed"])
def test_a_copy_of_a_simulation_has_the_same_teeth(name):
    simulation = ct.simulate(MODELS[name], 0.2, 0.3)
    for other in copies(simulation):
        np.testing.assert_equal(other.to_dict(), simulation.to_dict())
        for gear, same in zip(simulation._layout.gears, other._layout.gears, strict=True):
            if gear.machine:
                np.testing.assert_array_equal(same.machine.cut(gear.radii).space, gear.machine.cut(gear.radii).space)


def test_other_results_are_copied(results):
    verdict = results["verdict"]
    sheets = ct.data_sheet(verdict, simulation=results["simulation"]), ct.gear_sheet(results["sizes"])
    coupling = MODELS["planetary wave"].meshes(0, 1, "feed")["coupling"]
    for result, content in (
        *((sheet, str) for sheet in sheets),
        (results["contour"], lambda contour: contour.region.wkb),
        (results["comparison"], ct.Comparison.table),
        (results["dataset"], lambda dataset: dataset.violations.values.tolist()),
        (ct.find_teeth(3.1, centre_distance=92, module=3, top=1), ct.Shortlist.table),
        (wave.simulate_wave(coupling.check()), repr),
        ((coupling, ct.span(verdict, 1), ct.over_pins(verdict, 1), results["sizes"]), repr),
        ((MODELS["elliptical"].motion(0.5), MODELS["friction wave"].bending(2, 0.5)), repr),
        (ct.InfeasibleError.of_distance(40, [(30, 32)]), lambda error: (str(error), vars(error))),
        (ct.Text("ring", "колесо"), lambda text: (str(text), text.ru)),
    ):
        expected = content(result)  # first, since what a result has worked out is copied with it
        np.testing.assert_equal([content(other) for other in copies(result)], [expected, expected])


@pytest.mark.parametrize(
    ("call", "accepted"),
    [
        (lambda given: ct.save(given, "a.nc"), "dataset"),
        (lambda given: ct.save_arcs(given, "a.csv"), "contour comparison"),
        (lambda given: ct.save_mesh(given, "a.dxf"), "verdict simulation"),
        (lambda given: ct.save_figure(given, "a.png"), ""),
        (lambda given: ct.save_arcs("a.csv", given), ""),
        (lambda given: planetary.save_train(given, "a.dxf"), ""),
        (ct.load, ""),
        (ct.trace, "model dataset"),
        (ct.compare, ""),
        (ct.evaluate, "model"),
        (ct.best, "model contour comparison"),
        (ct.simulate, "verdict"),
        (ct.data_sheet, "verdict"),
        (ct.gear_sheet, "sizes"),
        (ct.plot, "model contour comparison dataset"),
        (ct.plot_panels, "comparison"),
        (ct.plot_mesh, "verdict simulation"),
        (lambda given: ct.span(given, 1), "verdict"),
        (planetary.plot_train, ""),
        (wave.module_ratios, ""),
        (wave.simulate_wave, ""),
        (wave.plot_path, ""),
        (lambda given: elliptical.plot_centrodes(given, 0.5), ""),
        (lambda given: elliptical.plot_motion(given, 0.5), ""),
        (lambda given: friction_wave.plot_bending(given, 2, 0.5), ""),
        (lambda given: precessional.plot_surface(given, 2, 0.5), ""),
    ],
)
def test_a_result_of_another_kind_is_refused(results, call, accepted, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for kind in results.keys() - accepted.split():
        with pytest.raises(ct.InputError):
            call(results[kind])
    assert not list(tmp_path.iterdir())


def test_the_arcs_of_a_comparison_are_those_that_the_command_writes(cli):
    assert cli("compare 20 40 --sweep z1=20,21 -o command.csv -o command.json").code == 0
    comparison = ct.compare(ct.ExternalPair(20, 40), {"z1": [20, 21]})
    for ending in ("csv", "json"):
        ct.save_arcs(comparison, f"python.{ending}")
        assert Path(f"python.{ending}").read_text() == Path(f"command.{ending}").read_text()
    assert json.loads(Path("python.json").read_text())["common"]["area"] == comparison.common.area
