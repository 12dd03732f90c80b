"""The robust denoiser against the paper's baseline, and at a camera's size."""

import tifffile

import inputs
from harness import against_release, row
from table import Figure, Race, Target, faster

WEIGHTS = ("lambda", "alpha", "nu", "min", "max")


def given(run):
    """Returns the options that give the weights and the range of a run."""
    return [f"--{key}={run.report['options'][key]}" for key in WEIGHTS]


@row
def robust(bench):
    work = "`robust`, 512 x 512, 25% outliers"
    files = [bench.save("noisy", inputs.salt_and_pepper(512))]
    times, run = bench.ours.time("robust", files)
    options = [*given(run), "--relaxation=baseline", "--labels=64"]
    for refine, name in (("false", "as in the paper"), ("true", "refined")):
        (baseline,) = bench.ours.run("robust", files, [*options, "--refine", refine])
        energy, their_energy = run.report["energy"], baseline.report["energy"]
        race = Race(
            work,
            times,
            f"our 64-label baseline, {name}: {baseline.seconds:.3g} s",
            faster(times, baseline.seconds),
            f"energy {energy:.0f} against {their_energy:.0f}",
        )
        yield race
        if refine == "false":
            met = energy < their_energy and baseline.seconds >= 10 * times.fresh
            yield Target(work, race.ratio, "10 times as fast as the baseline, lower energy", met)
    yield bench.no_slower(work, times.fresh, "robust", files)


def camera_frame(bench, work, pixels):
    """Yields the lines of a frame. The release takes long, and runs once."""
    files = [bench.save("frame", pixels)]
    # The weights come from a survey, which one iteration on a few labels does not change.
    (survey,) = bench.release.run(
        "robust", files, ["--labels=2", "--iterations=1", "--refine=false"]
    )
    (released,) = bench.release.run("robust", files, given(survey))
    runs = [bench.ours.run("robust", files, given(survey))[0] for _ in range(bench.repeats)]
    run = sorted(runs, key=lambda each: each.seconds)[len(runs) // 2]
    excess = run.report["energy"] / released.report["energy"] - 1
    yield Figure(work, f"{run.seconds:.3g} s; {run.report['details']['lifted']:.1%} lifted")
    yield against_release(work, run.seconds, released.seconds, 5)
    yield Target(f"{work}, energy", f"{excess:+.3%}", "at most 0.1% more", excess <= 1e-3)


@row
def robust_frame(bench):
    work = "`robust`, 2048 x 2048, fluorescence with 0.01% hot pixels"
    yield from camera_frame(bench, work, inputs.fluorescence(2048, hot=1e-4))


@row
def robust_real_frame(bench):
    frame = tifffile.imread(inputs.existing(bench.data / "fluorescence" / "noisy-035_1.tif"))
    work = "`robust`, 2048 x 2048, a very noisy real frame"
    yield from camera_frame(bench, work, inputs.extended(frame, 2048, 2048))
