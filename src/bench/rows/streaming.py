"""A movie that is larger than the heap, from TIFF to TIFF."""

import filecmp
from statistics import median

import numpy as np

import inputs
from harness import row_on_request
from table import Figure, Target

SIDE = 512

# So many frames of 32-bit pixels take 500 MB.
FRAMES = 500

SMALL_HEAP = "-Xmx256m"


def movie(bench, frames):
    """Returns a file of the cameraman, who moves by a pixel in each frame."""
    still = inputs.photograph(SIDE, noise=0.05)
    return bench.save(
        f"movie-{frames}",
        (np.roll(still, frame, axis=1) for frame in range(frames)),
        shape=(frames, SIDE, SIDE),
        dtype=np.float32,
        imagej=True,
        metadata={"axes": "TYX"},
    )


def timed_rof(bench, file, heap):
    """Returns the seconds of the whole process, and the result's file."""
    seconds, (run,) = bench.timed(lambda: bench.ours.run("rof", [file], java=[heap]), 1)
    return seconds, run.result


@row_on_request
def streaming(bench):
    short, long = movie(bench, FRAMES // 10), movie(bench, FRAMES)
    times, same = [], True
    for _ in range(bench.repeats):
        tenth, tight, roomy = (
            timed_rof(bench, file, heap)
            for file, heap in ((short, SMALL_HEAP), (long, SMALL_HEAP), (long, "-Xmx8g"))
        )
        times.append((tenth[0], tight[0], roomy[0]))
        same &= filecmp.cmp(tight[1], roomy[1], shallow=False)
        for _, result in tenth, tight, roomy:
            result.unlink()
    tenth, tight, roomy = map(median, zip(*times))
    work = f"`rof`, {FRAMES} frames of {SIDE} x {SIDE} floats, in a heap of 256 MB against 8 GB"
    measured = (
        f"{tight:.3g} s against {roomy:.3g} s, {tight / roomy:.2f} times; "
        f"{'the same' if same else 'another'} file"
    )
    yield Figure(work, measured)
    yield Target(work, measured, "the same, in at most 1.2 times", same and tight <= 1.2 * roomy)

    # Both are collected as often as the short run, or the long one would hardly be.
    heap, more_heap = (bench.ours.peak_heap("rof", [file], [], tenth) for file in (short, long))
    work = f"The same, {FRAMES // 10} frames and ten times as many"
    measured = (
        f"{tenth:.3g} s to {tight:.3g} s, {tight / tenth:.1f} times; "
        f"peak heap {heap} MB to {more_heap} MB"
    )
    yield Figure(work, measured)
    # Collections fall at random moments, so the peak is known to about one frame.
    met = tight <= 11 * tenth and more_heap <= heap + 2
    yield Target(work, measured, "the same heap, at most 11 times the time", met)
