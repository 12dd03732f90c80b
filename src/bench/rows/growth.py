"""How time and memory grow with the image, and what a small heap costs."""

from statistics import median

import numpy as np
import skimage.io
import tifffile

import inputs
from harness import row_on_request
from jar import ROOT, WARM_UP
from table import Target

# Ten times the work, and a fifth more for what no longer fits the caches.
LINEAR = 12


def usual_inputs(bench):
    """Yields each job with its images, its options and how the images continue."""

    def stack(name):
        return [inputs.extended(tifffile.imread(ROOT / "test-images" / name), 512, 512)]

    wrapped, _ = inputs.terrain(bench.scratch, cycles=12, noise=1.0)
    views = [skimage.io.imread(file).transpose(2, 0, 1) for file in inputs.motorcycle()]
    yield "rof", [inputs.photograph(512, noise=0.1)], [], "symmetric"
    yield "robust", [inputs.salt_and_pepper(512)], [], "symmetric"
    yield "unwrap", [tifffile.imread(wrapped)], [], "symmetric"
    yield "focus", stack("focus-stack.tif"), [], "symmetric"
    yield "volume", stack("volume-costs.tif"), [], "symmetric"
    # In a mirror image the disparities would change their sign.
    yield "stereo", views, ["--min", 0, "--max", 64], "wrap"


def cost(bench, job, images, options):
    """Returns the warm seconds, and the peak heap in megabytes."""
    files = [bench.save(index, image) for index, image in enumerate(images)]
    runs = bench.ours.run(job, files, options, count=WARM_UP + bench.repeats)
    seconds = median(run.report["seconds"] for run in runs[WARM_UP:])
    return seconds, bench.ours.peak_heap(job, files, options, seconds)


@row_on_request
def growth(bench):
    """Warm times are compared, since the JIT's fixed cost would hide any growth."""
    for job, images, options, mode in usual_inputs(bench):
        height, width = images[0].shape[-2:]
        larger = [inputs.extended(each, 5 * height, 2 * width, mode) for each in images]
        seconds, heap = cost(bench, job, images, options)
        more_seconds, more_heap = cost(bench, job, larger, options)
        yield Target(
            f"`{job}`, {width} x {height} and ten times the pixels",
            f"{seconds:.3g} s to {more_seconds:.3g} s, "
            f"{more_seconds / seconds:.1f} times; "
            f"{heap} MB to {more_heap} MB, {more_heap / heap:.1f} times",
            f"each at most {LINEAR} times",
            max(more_seconds / seconds, more_heap / heap) <= LINEAR,
        )


@row_on_request
def heap(bench):
    files = [bench.save("noisy", inputs.salt_and_pepper(4096))]
    (small,) = bench.ours.run("robust", files, java=["-Xmx1g"])
    (large,) = bench.ours.run("robust", files, java=["-Xmx16g"])
    excess = small.report["energy"] / large.report["energy"] - 1
    yield Target(
        "`robust`, 4096 x 4096, in 1 GB against 16 GB",
        f"energy {excess:+.3%}; {summary(small.report)} against {summary(large.report)}",
        "within 0.1%",
        abs(excess) <= 1e-3,
    )
    difference = 255 * abs(small.pixels() - large.pixels())
    seam = max(np.mean(difference, axis).max() for axis in (0, 1))
    yield Target(
        "Seams: the row or column in which those two differ most",
        f"{seam:.2f} of 255 grey levels on average",
        "under 1",
        seam < 1,
    )


def summary(report):
    tiles = report["details"]["tiles"]
    return f"{report['seconds']:.3g} s in {tiles} tile{'s' * (tiles > 1)}"
