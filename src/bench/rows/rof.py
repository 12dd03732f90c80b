"""The ROF denoiser against scikit-image's, and on a stack."""

import math

import numpy as np
from skimage.restoration import denoise_tv_chambolle

import inputs
from harness import against_release, row
from jar import Failure, execute
from table import Figure, Race, Target, faster

EXCESS = 1e-4
# scikit-image's default. Its cost is (u - f)^2 / 2, so our lambda is twice this.
WEIGHT = 0.1


def rof_energy(image, noisy):
    image = image.astype(float)
    across = np.diff(image, axis=1, append=image[:, -1:])
    down = np.diff(image, axis=0, append=image[-1:])
    return ((image - noisy) ** 2).sum() + 2 * WEIGHT * np.hypot(across, down).sum()


def chambolle_to_excess(bench, noisy, excess_of):
    """Returns the seconds, iterations and excess of a run that ends at about EXCESS.

    Its own stopping rule knows nothing of the optimum, so the count is searched for:
    the excess falls about as a power of it. Only the last run's time counts.
    """
    counts, excesses = [50, 200], []
    while len(excesses) < 8:
        count = counts[len(excesses)]
        seconds, result = bench.timed(
            lambda: denoise_tv_chambolle(noisy, WEIGHT, eps=0, max_num_iter=count), 1
        )
        excesses.append(excess_of(result))
        # Stopping a little short of the goal errs in the peer's favour.
        if EXCESS <= excesses[-1] <= 1.2 * EXCESS:
            return seconds, count, excesses[-1]
        if len(excesses) > 1:
            line = np.polyfit(np.log(excesses[-2:]), np.log(counts[-2:]), 1)
            counts.append(round(math.exp(np.polyval(line, math.log(1.1 * EXCESS)))))
    raise Failure(f"{counts} iterations of scikit-image leave an excess of {excesses}.")


@row
def rof(bench):
    noisy = inputs.photograph(1024, noise=0.1)
    files = [bench.save("noisy", noisy)]
    model = ["--lambda", 2 * WEIGHT, "--min", 0, "--max", 1]
    (best,) = bench.ours.run("rof", files, [*model, "--tolerance", EXCESS / 50])
    optimum = rof_energy(best.pixels(), noisy)
    # The bound allows for rounding, which keeps it some 1e-5 under the optimum.
    if abs(optimum / best.report["lowerBound"] - 1) > EXCESS / 5:
        raise Failure("The lower bound does not confirm the optimum.")

    def excess_of(image):
        return rof_energy(image, noisy) / optimum - 1

    times, run = bench.ours.time("rof", files, [*model, "--tolerance", EXCESS])
    excess = excess_of(run.pixels())
    seconds, count, their_excess = chambolle_to_excess(bench, noisy, excess_of)
    work = "`rof`, 1024 x 1024"
    race = Race(
        work,
        times,
        f"`denoise_tv_chambolle`, {count} iterations: {seconds:.3g} s",
        faster(times, seconds),
        f"excess energy {excess:.1e} against {their_excess:.1e}",
    )
    yield race
    yield Target(
        work, race.ratio, "15 times as fast", excess <= EXCESS and seconds >= 15 * times.fresh
    )
    yield bench.no_slower(work, times.fresh, "rof", files, [*model, "--tolerance", EXCESS])


def serial_share(bench, files):
    """Returns the share of a profile's samples of the job that no second thread could take."""
    profile = bench.scratch / "profile.jfr"
    java = [
        f"-XX:StartFlightRecording=filename={profile},settings=profile",
        "-Xlog:jfr+startup=off",
    ]
    bench.ours.run("rof", files, java=java)
    printed = execute(
        "jfr", "print", "--events", "jdk.ExecutionSample", "--stack-depth", 64, profile
    )
    stacks = printed.split("jdk.ExecutionSample")
    job = [stack for stack in stacks if "Denoising.rof" in stack or "DenoiseRun.solve" in stack]
    # The survey comes before the planes, and they are written one at a time.
    serial = [stack for stack in job if "DenoiseRun.solve" not in stack or "Block.write" in stack]
    return len(serial) / len(job)


@row
def rof_stack(bench):
    work = "`rof`, 100 planes of 512 x 512"
    files = [bench.save("stack", inputs.noisy_planes(100), imagej=True, metadata={"axes": "TYX"})]
    run, released = bench.beside_release("rof", files)
    yield Figure(work, f"{run.seconds:.3g} s; serial share {serial_share(bench, files):.1%}")
    yield against_release(work, run.seconds, released.seconds, 2)
