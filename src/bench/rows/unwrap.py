"""Phase unwrapping against scikit-image's."""

import math

import numpy as np
import tifffile
from skimage.restoration import unwrap_phase

import inputs
from harness import row
from table import Race, Target, slower


def wrong_cycles(phase, truth):
    """Returns the share of pixels that are not on the most common cycle."""
    _, counts = np.unique(np.rint((phase - truth) / math.tau), return_counts=True)
    return 1 - counts.max() / truth.size


@row
def unwrap(bench):
    for cycles, noise in ((12, 1.0), (40, 0.8)):
        file, truth = inputs.terrain(bench.scratch, cycles, noise)
        times, run = bench.ours.time("unwrap", [file])
        wrapped = tifffile.imread(file).astype(float)
        seconds, result = bench.timed(lambda: unwrap_phase(wrapped))
        own, theirs = wrong_cycles(run.pixels(), truth), wrong_cycles(result, truth)
        work = f"`unwrap`, 512 x 512, {cycles} cycles, noise {noise} rad"
        race = Race(
            work,
            times,
            f"`unwrap_phase`: {seconds:.3g} s",
            slower(times, seconds, seconds),
            f"on a wrong cycle: {own:.2%} against {theirs:.2%}",
        )
        yield race
        yield Target(
            work,
            race.ratio,
            "at most 10 times as long",
            own <= theirs and times.fresh <= 10 * seconds,
        )
        yield bench.no_slower(work, times.fresh, "unwrap", [file])
