"""Regression only: models keep the answers that benchmarks/freeze.py froze. New names may join them."""

import json
import lzma

import freeze
import numpy as np
import pytest

FROZEN = json.loads(lzma.decompress(freeze.FILE.read_bytes()))


@pytest.mark.parametrize("kind", freeze.KINDS)
def test_models_keep_their_answers(kind):
    for *case, then in (row for row in FROZEN["models"] if row[0] == kind):
        now, then = freeze.answers(*case), dict(then)
        assert now.keys() == then.keys(), (case, now.get("error"), then.get("error"))
        if "error" not in then:
            assert set(now.pop("parameters")) >= set(then.pop("parameters")), case
            for name in ("margins", "geometry"):
                old, new = then.pop(name), now.pop(name)
                were, are = (np.array([values[key] for key in old], float) for values in (old, new))
                assert are == pytest.approx(were, rel=1e-7, abs=1e-9, nan_ok=True), (case, [*old])
        assert now == then, case


@pytest.mark.parametrize("command", freeze.COMMANDS)
def test_commands_keep_their_flags(command, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    assert set(freeze.flags(command)) >= set(FROZEN["flags"][command])
