"""How time and memory grow with the image, and what a small heap costs."""

import numpy as np
import skimage.io
import tifffile

import inputs
from harness import row, row_on_request
from jar import ROOT, WARM_UP
from table import Figure, Target

# Ten times the work, and a tenth more for the margins of tiles.
LINEAR = 11


def stack(name):
    return [inputs.extended(tifffile.imread(ROOT / "test-images" / name), 512, 512)]


def warm_seconds(bench, job, images, options, runs):
    files = [bench.save(index, image) for index, image in enumerate(images)]
    return bench.ours.run(job, files, options, count=runs)[-1].seconds, files


def tenfold(bench, job, images, options=(), mode="symmetric", with_heap=False):
    """Warm times are compared, since the JIT's fixed cost would hide any growth."""
    height, width = images[0].shape[-2:]
    larger = [inputs.extended(each, 5 * height, 2 * width, mode) for each in images]
    seconds, heaps = [], []
    for sized, runs in ((images, WARM_UP + 2), (larger, 2)):
        warm, files = warm_seconds(bench, job, sized, options, runs)
        seconds.append(warm)
        if with_heap:
            heaps.append(bench.ours.peak_heap(job, files, options, warm))
    measured = "{:.3g} s to {:.3g} s, {:.1f} times".format(*seconds, seconds[1] / seconds[0])
    if with_heap:
        measured += "; {} MB to {} MB".format(*heaps)
    figure = Figure(f"`{job}`, {width} x {height} and ten times the pixels", measured)
    yield figure
    yield Target(*figure, f"at most {LINEAR} times", seconds[1] <= LINEAR * seconds[0])


@row
def growth(bench):
    yield from tenfold(bench, "robust", [inputs.salt_and_pepper(512)])
    yield from tenfold(bench, "volume", stack("volume-costs.tif"))


@row_on_request
def growth_and_heap(bench):
    wrapped, _ = inputs.terrain(bench.scratch, cycles=12, noise=1.0)
    for job, images in (
        ("rof", [inputs.photograph(512, noise=0.1)]),
        ("robust", [inputs.salt_and_pepper(512)]),
        ("unwrap", [tifffile.imread(wrapped)]),
        ("focus", stack("focus-stack.tif")),
        ("volume", stack("volume-costs.tif")),
    ):
        yield from tenfold(bench, job, images, with_heap=True)
    views = [skimage.io.imread(file).transpose(2, 0, 1) for file in inputs.motorcycle()]
    # In a mirror image the disparities would change their sign.
    yield from tenfold(bench, "stereo", views, ["--min", 0, "--max", 64], "wrap", with_heap=True)


@row_on_request
def heap(bench):
    files = [bench.save("noisy", inputs.salt_and_pepper(4096))]
    (small,) = bench.ours.run("robust", files, java=["-Xmx1g"])
    (large,) = bench.ours.run("robust", files, java=["-Xmx16g"])
    same = np.array_equal(small.pixels(), large.pixels())
    pixels = "the same pixels" if same else "other pixels"
    figure = Figure(
        "`robust`, 4096 x 4096, in 1 GB against 16 GB",
        f"{small.seconds:.3g} s against {large.seconds:.3g} s; {pixels}",
    )
    yield figure
    yield Target(*figure, "the same pixels", same)
