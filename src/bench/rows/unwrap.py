"""Phase unwrapping against scikit-image's and SNAPHU."""

import math
import os
from pathlib import Path

import numpy as np
import tifffile
from scipy import ndimage
from skimage.restoration import unwrap_phase

import inputs
from harness import against_release, row, row_on_request
from jar import execute
from table import Race, Skipped, Target, faster, slower

CONGRUENT = ["--output", "congruent"]

# Metres a cycle, looks, and the least and the greatest coherence.
TERRAINS = [
    (70, 16, 0.7, 0.95),
    (70, 4, 0.5, 0.9),
    (100, 4, 0.4, 0.9),
    (150, 2, 0.3, 0.9),
    (200, 1, 0.5, 0.95),
]


def wrong_cycles(phase, truth):
    """Returns the share of pixels that are not on the most common cycle."""
    _, counts = np.unique(np.rint((phase - truth) / math.tau), return_counts=True)
    return 1 - counts.max() / truth.size


@row
def unwrap(bench):
    """The hills of the unwrapping tests; defaults, which smooth the result."""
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
        congruent = bench.ours.run("unwrap", [file], CONGRUENT)[0]
        yield bench.no_slower(f"{work}, congruent", congruent.seconds, "unwrap", [file], CONGRUENT)


@row
def unwrap_large(bench):
    """Twelve Gaussian hills of 60 cycles in all, with noise of 0.7 rad; the congruent output."""
    random = np.random.default_rng(1)
    axis = np.linspace(0, 1, 2048)
    truth = 0
    for radius in random.uniform(0.08, 0.25, 12):
        bells = np.exp(-(((axis - random.random((2, 1))) / radius) ** 2) / 2)
        truth += random.uniform(-1, 1) * np.outer(*bells)
    truth *= 60 * math.tau / np.ptp(truth)
    phase = wrap(truth + 0.7 * random.normal(size=truth.shape))
    run, released = bench.beside_release("unwrap", [bench.save("large", phase)], CONGRUENT)
    seconds, result = bench.timed(lambda: unwrap_phase(phase), repeats=1)
    work = "`unwrap`, congruent, 2048 x 2048, 60 cycles, noise 0.7 rad"
    yield Race(
        work,
        f"{run.seconds:.3g} s",
        f"`unwrap_phase`: {seconds:.3g} s",
        f"{seconds / run.seconds:.1f} times as fast",
        f"on a wrong cycle: {wrong_cycles(run.pixels(), truth):.3%}"
        f" against {wrong_cycles(result, truth):.3%}",
    )
    yield against_release(work, run.seconds, released.seconds, 1.5)


@row
def unwrap_snaphu(bench):
    """A simulated interferogram of real terrain, 403 x 344; the congruent output.

    Both get the true coherence. SNAPHU has its smooth cost, a start by minimum-cost flow, and the
    number of looks.
    """
    yield from beside_snaphu(bench, *TERRAINS[0])


@row_on_request
def unwrap_snaphu_noisy(bench):
    """The same with more noise."""
    for terrain in TERRAINS[1:]:
        yield from beside_snaphu(bench, *terrain)


def beside_snaphu(bench, metres, looks, least, most):
    heights = tifffile.imread(inputs.existing(bench.data / "phase" / "elevation.tif"))
    truth = math.tau / metres * heights.astype(float)
    phase, coherence = interferogram(truth, looks, least, most)
    seconds, result = snaphu(bench.scratch, phase, coherence, looks)
    options = [*CONGRUENT, "--weights", bench.save("coherence", coherence)]
    times, run = bench.ours.time("unwrap", [bench.save("interferogram", phase)], options)
    own, theirs = wrong_cycles(run.pixels(), truth), wrong_cycles(result, truth)
    work = f"`unwrap`, terrain at {metres} m a cycle, {looks} looks, coherence {least} to {most}"
    errors = f"on a wrong cycle: {own:.2%} against {theirs:.2%}"
    yield Race(work, times, f"SNAPHU: {seconds:.3g} s", faster(times, seconds), errors)
    yield Target(work, errors, "no worse than SNAPHU", own <= theirs)


def wrap(phase):
    return np.angle(np.exp(1j * phase)).astype(np.float32)


def interferogram(truth, looks, least, most):
    """Returns the phase with the speckle of a coherence that varies in patches, and that."""
    random = np.random.default_rng(1)
    patches = ndimage.gaussian_filter(random.normal(size=truth.shape), 15)
    coherence = least + (most - least) * (1 + np.tanh(patches / patches.std() + 0.5)) / 2
    signal, other = random.normal(size=(2, looks, *truth.shape, 2)) @ [1, 1j]
    echo = coherence * signal + np.sqrt(1 - coherence**2) * other
    return wrap(truth + np.angle(np.mean(signal * echo.conj(), 0))), coherence.astype(np.float32)


def snaphu(folder, phase, coherence, looks):
    """Returns SNAPHU's seconds and its result."""
    cache = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"))
    home = Path(os.environ.get("SUBLABEL_SNAPHU", cache / "sublabel" / "snaphu"))
    if not (home / "bin" / "python").exists():
        raise Skipped(f"there is no SNAPHU: micromamba create -p {home} -c conda-forge snaphu")
    given, result = folder / "snaphu-input.npz", folder / "snaphu-result.npz"
    np.savez(given, phase=phase, coherence=coherence, looks=looks)
    execute(home / "bin" / "python", Path(__file__).parents[1] / "snaphu_unwrap.py", given, result)
    with np.load(result) as stored:
        return float(stored["seconds"]), stored["phase"]
