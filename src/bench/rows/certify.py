"""What certify proves, and how long that takes."""

import inputs
from harness import row_on_request
from table import Figure, Target

PAPER = ["--alpha", 25, "--nu", 0.025, "--lambda", 1, "--min", 0, "--max", 1]


@row_on_request
def certify(bench):
    """`robust --certify` on the paper's water castle, with its weights, in a fresh JVM."""
    castle = inputs.existing(bench.data / "paper" / "watercastle-noisy.tif")
    proven, released = bench.beside_release("robust", [castle], PAPER, ["--certify"])
    energy, bound = proven.report["energy"], proven.report["lowerBound"]
    gap = energy / bound - 1
    yield Figure(
        "`robust --certify`, water castle",
        f"energy {energy:.0f}, bound {bound:.0f} ({gap:.2%}), in {proven.seconds:.3g} s",
    )
    yield Target("Water castle, proven within", f"{gap:.2%}", "0.6%", gap <= 0.006)
    ratio = proven.seconds / released.seconds
    yield Target("Its time, over the release's plain run", f"{ratio:.1f}", "60", ratio <= 60)
