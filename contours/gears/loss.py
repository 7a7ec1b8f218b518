"""The mean distance of the load from the pitch point, which sets the friction loss. Lengths are in base pitches."""

import numpy as np

from contours.model import Floats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_NARROW = 1e-6
_LEAST_COMPILED = 2048  # points


def _moment(low: Floats, high: Floats) -> Floats:
    """∫ |ξ| dξ."""
    return (high * np.abs(high) - low * np.abs(low)) / 2


def mean_distance(start: Floats, ratio: Floats, overlap: Floats | float = 0.0) -> Floats:
    """The mean over a pitch of ∫ |ξ| dl / ∫ dl along the lines of contact, at a uniform load per length.

    The path runs from ξ = `start` for the transverse contact `ratio`, and each line spans the `overlap` ratio.
    """
    from contour_kernels.loss.shared import shared_distance, shared_distances

    if np.any(is_narrow := overlap < _NARROW) and not np.all(is_narrow):
        return np.where(
            is_narrow, mean_distance(start, ratio), mean_distance(start, ratio, np.maximum(overlap, _NARROW))
        )
    if np.all(is_narrow) and len(ratio) >= _LEAST_COMPILED:
        shared_distances(start, ratio, found := np.empty(len(ratio)))
        return found
    most = int(np.nanmax(ratio, initial=0))
    if np.all(is_narrow):
        return shared_distance(start, ratio, most)
    # Whole pitches of overlap cover the path evenly; the rest is a line that travels along it.
    whole, rest = divmod(overlap, 1)
    end = start + ratio
    kinks = [(place - start - lag) % 1 for place in (start, end, 0) for lag in (0, rest)]
    edges = np.sort([*kinks, 0 * ratio + 1], axis=0)[:, None]
    half = np.diff(edges, axis=0) / 2
    first = start + edges[:-1] + half * (1 + _NODES[:, None])
    moment, length = whole * _moment(start, end), whole * ratio
    for i in range(-1, most + 1):
        low, high = np.clip(first + i, start, end), np.clip(first + i + rest, start, end)
        moment, length = moment + _moment(low, high), length + high - low
    terms = moment / np.maximum(length, 1e-300) * half * _WEIGHTS[:, None]
    return sum(np.concatenate(terms), 0 * ratio)  # in one order, however many points there are
