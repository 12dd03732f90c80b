"""The lifted iteration alone, from the JMH benchmarks among the tests."""

import re

from harness import row
from jar import Failure, java_main
from table import Figure, Target

# The key that KernelRatios prints, the figure's name and unit, and its target.
FIGURES = [
    (
        "reference",
        "Iteration against the scalar reference",
        "times as fast",
        "least",
        3,
    ),
    ("pass", "Iteration against a pass over its state", "times as long", "most", 2),
    ("threads", "Two threads against one", "times as fast", "least", 1.7),
    ("bytes", "State for each pixel and interval", "bytes", "most", 40),
]


@row
def kernels(_):
    printed = java_main("sublabel.internal.solver.cpu.KernelRatios")
    for key, what, unit, side, limit in FIGURES:
        found = re.search(rf"^{key} +([\d.]+)", printed, re.MULTILINE)
        if not found:
            raise Failure(f"KernelRatios printed no {key}.")
        value = float(found[1])
        met = value >= limit if side == "least" else value <= limit
        figure = Figure(what, f"{value:.3g} {unit}")
        yield figure
        yield Target(*figure, f"at {side} {limit}", met)
