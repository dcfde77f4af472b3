"""Reads Cusplab's exports with surfalize and x3pio, and times surfalize. Prints JSON."""

import json
import statistics
import sys
import time
from pathlib import Path

import numpy
import x3pio
from surfalize import Surface

NAMES = "Sa Sq Sp Sv Sz Ssk Sku Sdq Sdr Sal Str Std Sk Spk Svk".split()


def parameters(surface: Surface, filtered: bool) -> dict[str, float]:
    surface = surface.level()
    if filtered:
        surface = surface.filter("bandpass", 2.5, 80)
        # Cusplab leaves out half a cut-off at each edge.
        ends = round(40 / surface.step_y), round(40 / surface.step_x)
        inner = surface.data[ends[0] : -ends[0], ends[1] : -ends[1]]
        surface = Surface(inner - inner.mean(), surface.step_x, surface.step_y)
    return {name: float(getattr(surface, name)()) for name in NAMES}


def seconds(surface: Surface) -> float:
    start = time.perf_counter()
    parameters(surface, filtered=True)
    return time.perf_counter() - start


folder = Path(sys.argv[1])
exports = {name: Surface.load(folder / f"surface.{name}") for name in ["x3p", "sdf"]}
heights = numpy.fromfile(folder / "heights.bin").reshape(exports["sdf"].data.shape)
read = {f"surfalize, {name}": surface.data for name, surface in exports.items()}
read["x3pio, x3p"] = 1e6 * x3pio.read(folder / "surface.x3p").layers[0].z
read["numpy, csv"] = numpy.loadtxt(folder / "surface.csv", delimiter=",")
# Readers differ on whether the first row is the top one.
apart = {name: min(float(abs(z - heights).max()), float(abs(z[::-1] - heights).max())) for name, z in read.items()}
surface = Surface(heights, exports["x3p"].step_x, exports["x3p"].step_y)
results = {
    "apart_um": apart,
    "plain": parameters(surface, filtered=False),
    "filtered": parameters(surface, filtered=True),
    "ms": 1e3 * statistics.median(seconds(surface) for _ in range(5)),
}
print(json.dumps(results))
