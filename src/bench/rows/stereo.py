"""Stereo against OpenCV's semi-global matcher."""

import cv2
import numpy as np

import inputs
from harness import row
from table import Race, Target, slower

DISPARITIES = 64


def sgbm(left, right):
    """OpenCV's 8-path matcher. The padding lets it match the left border too."""
    block = 3
    matcher = cv2.StereoSGBM_create(
        numDisparities=DISPARITIES,
        blockSize=block,
        P1=8 * 3 * block**2,
        P2=32 * 3 * block**2,
        disp12MaxDiff=1,
        uniquenessRatio=10,
        speckleWindowSize=100,
        speckleRange=2,
        mode=cv2.STEREO_SGBM_MODE_HH,
    )
    padding = [(0, 0), (DISPARITIES, 0), (0, 0)]
    views = [np.pad(view, padding, "edge") for view in (left, right)]
    return matcher.compute(*views)[:, DISPARITIES:] / 16


def filled(disparity):
    """Gives each hole, which is negative, the lesser of the values at its two ends."""

    def from_the_left(rows):
        columns = np.where(rows >= 0, np.arange(rows.shape[1]), 0)
        values = np.take_along_axis(rows, np.maximum.accumulate(columns, axis=1), 1)
        return np.where(values >= 0, values, DISPARITIES)

    from_the_right = from_the_left(disparity[:, ::-1])[:, ::-1]
    return np.minimum(from_the_left(disparity), from_the_right)


@row
def stereo(bench):
    files = inputs.motorcycle()
    truth = np.load(inputs.sample("motorcycle_disp.npz"))["arr_0"]

    def bad(disparity):
        error = abs(disparity - truth)[np.isfinite(truth)]
        return np.array([np.mean(~(error <= limit)) for limit in (2, 0.5)])

    times, run = bench.ours.time("stereo", files, ["--min", 0, "--max", DISPARITIES])
    views = [cv2.imread(str(file)) for file in files]
    seconds, result = bench.timed(lambda: sgbm(*views))
    own, theirs = bad(run.pixels()), bad(filled(result))
    work = "`stereo`, Motorcycle"
    race = Race(
        work,
        times,
        f"`StereoSGBM`, 8 paths: {seconds:.3g} s",
        slower(times, seconds, seconds),
        f"over 2 px off: {own[0]:.1%} against {theirs[0]:.1%}; "
        f"over 0.5 px: {own[1]:.1%} against {theirs[1]:.1%}",
    )
    yield race
    yield Target(
        work,
        race.ratio,
        "at most 10 times as long, fewer bad pixels",
        all(own < theirs) and times.fresh <= 10 * seconds,
    )
    yield bench.no_slower(work, times.fresh, "stereo", files, ["--min", 0, "--max", DISPARITIES])
