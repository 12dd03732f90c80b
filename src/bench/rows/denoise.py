"""`denoise` against the filters that microscopists use: in time, and on real frames."""

import tempfile
from pathlib import Path
from statistics import median

import numpy as np
import tifffile
from scipy import ndimage
from skimage.restoration import denoise_nl_means

import inputs
from harness import row, row_on_request
from jar import WARM_UP, execute, java_main
from table import Figure, Race, Target, faster

BLURS = (0.5, 0.6, 0.7, 0.85, 1, 1.2, 1.4, 1.7, 2, 2.4, 2.8, 3.4, 4, 5)


def non_local_means(image, sigma, cutoff=0.6):
    return denoise_nl_means(image, 7, 11, h=cutoff * sigma, sigma=sigma)


def fitted_psnr(image, clean):
    """PSNR after the best gain and offset, since a frame and its average differ in brightness."""
    explained = np.corrcoef(image.ravel(), clean.ravel())[0, 1] ** 2
    return 10 * np.log10(255**2 / (clean.var(dtype=float) * (1 - explained)))


@row
def denoise(bench):
    """The 512 x 512 photograph with noise of 0.08, against scikit-image's `denoise_nl_means` with
    patch 7 and distance 11, on one thread as it comes. The preview is a run with another strength
    that reuses the survey."""
    clean, noisy = inputs.photograph(512, 0), inputs.photograph(512, 0.08)
    file = bench.save("denoise", noisy)
    times, run = bench.ours.time("denoise", [file])
    seconds, theirs = bench.timed(lambda: non_local_means(noisy, 0.08))
    own, other = (-10 * np.log10(np.mean((x - clean) ** 2)) for x in (run.pixels(), theirs))
    work = "`denoise`, 512 x 512"
    peer = f"`denoise_nl_means`: {seconds:.3g} s"
    yield Race(work, times, peer, faster(times, seconds), f"{own:.1f} dB against {other:.1f} dB")
    printed = java_main("sublabel.bench.DenoisePreviewTime", file, WARM_UP + bench.repeats)
    preview = median(map(float, printed.split()[WARM_UP:]))
    yield Figure(f"{work}, preview at another strength", f"{preview:.3g} s")
    limits = ("fresh", times.fresh, 2), ("warm", times.warm, 1), ("preview", preview, 0.5)
    for name, time, most in limits:
        measured = f"{time / seconds:.2f} of non-local means' time"
        yield Target(f"{work}, {name}", measured, f"at most {most}", time <= most * seconds)


def results(bench, job, files):
    """Returns a job's default result for each file, from one batch."""
    folder = Path(tempfile.mkdtemp(dir=bench.scratch))
    (folder / "in").mkdir()
    for file in files:
        (folder / "in" / file.name).symlink_to(file.resolve())
    words = [job, folder / "in", "-o", folder / "out", "--output", "float"]
    execute("java", "-jar", bench.ours.file, *words)
    return [tifffile.imread(file) for file in sorted((folder / "out").glob("*.tif"))]


def tuned_non_local_means(noisy, clean):
    """It is told the true noise, and takes the best of three cutoffs on the frame's middle."""
    sigma = np.std(noisy - np.polyval(np.polyfit(clean.ravel(), noisy.ravel(), 1), clean))
    middle = np.s_[160:-160, 160:-160]
    cutoff = max(
        (0.3, 0.55, 1),
        key=lambda h: fitted_psnr(non_local_means(noisy[middle], sigma, h), clean[middle]),
    )
    return non_local_means(noisy, sigma, cutoff)


@row_on_request
def denoise_quality(bench):
    """Real frames against their averages, in dB over each frame's best Gaussian blur."""
    for name in "fluorescence", "confocal", "widefield":
        files = sorted(inputs.existing(bench.data / name).glob("noisy-*.tif"))
        gains = {}
        jobs = [results(bench, job, files) for job in ("denoise", "rof")]
        for file, ours, rof in zip(files, *jobs):
            noisy = np.float32(tifffile.imread(file))
            clean = np.float32(tifffile.imread(file.with_name(file.name.replace("noisy", "clean"))))
            blurred = max(fitted_psnr(ndimage.gaussian_filter(noisy, s), clean) for s in BLURS)
            candidates = {
                "`denoise`": [ours],
                "`rof`": [rof],
                "best median": [ndimage.median_filter(noisy, side) for side in (3, 5, 7, 9)],
                "non-local means": [tuned_non_local_means(noisy, clean)],
                "untouched": [noisy],
            }
            for method, images in candidates.items():
                best = max(fitted_psnr(image, clean) for image in images)
                gains.setdefault(method, []).append(best - blurred)
        for method, each in gains.items():
            figures = f"{np.mean(each):+.2f} dB ({min(each):+.2f} to {max(each):+.2f})"
            yield Figure(f"{method} on {len(files)} {name} frames", figures)
