"""The robust denoiser against the paper's baseline."""

import inputs
from harness import row
from table import Race, Target, faster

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
