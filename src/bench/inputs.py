"""The inputs of the benchmark. All noise is seeded."""

from pathlib import Path

import numpy as np
import skimage.io
import tifffile

from jar import java_main
from table import Skipped


def existing(path):
    if not path.exists():
        raise Skipped(f"there is no {path}.")
    return path


def sample(name):
    """Returns a file that scikit-image ships."""
    return existing(Path(skimage.__file__).parent / "data" / name)


def extended(pixels, height, width, mode="symmetric"):
    """Continues the last two axes to a greater size, by default with mirror images."""
    more = [(0, height - pixels.shape[-2]), (0, width - pixels.shape[-1])]
    return np.pad(pixels, [(0, 0)] * (pixels.ndim - 2) + more, mode)


def photograph(size, noise, outliers=0.0):
    """Returns the cameraman in [0, 1], with Gaussian noise and salt and pepper."""
    random = np.random.default_rng(1)
    clean = extended(skimage.io.imread(sample("camera.png")) / 255, size, size)
    noisy = np.clip(random.normal(clean, noise), 0, 1)
    hit = random.random(noisy.shape) < outliers
    noisy[hit] = random.integers(0, 2, hit.sum())
    return noisy.astype(np.float32)


def salt_and_pepper(size):
    """Returns the photograph with the noise of the paper's robust experiment."""
    return photograph(size, noise=0.05, outliers=0.25)


def fluorescence(size, hot):
    """Returns 16-bit counts of the cell: up to 200 photons, read noise and some hot pixels."""
    random = np.random.default_rng(1)
    clean = extended(skimage.io.imread(sample("cell.png"))[:512, :512] / 255, size, size)
    counts = random.poisson(200 * clean) + random.normal(100, 2, clean.shape)
    hit = random.random(counts.shape) < hot
    counts[hit] = random.uniform(counts.max(), 4095, hit.sum())
    return counts.round().astype(np.uint16)


def noisy_planes(count):
    """Returns 8-bit planes of the cameraman, each with its own Gaussian noise of 0.1."""
    random = np.random.default_rng(1)
    clean = skimage.io.imread(sample("camera.png"))
    return np.stack(
        [random.normal(clean, 25.5).round().clip(0, 255).astype(np.uint8) for _ in range(count)]
    )


def motorcycle():
    """Returns the files of Middlebury's Motorcycle pair."""
    return [sample("motorcycle_left.png"), sample("motorcycle_right.png")]


def terrain(folder, cycles, noise):
    """Returns the file of a wrapped 512 x 512 terrain, and its true phase."""
    wrapped, truth = folder / "wrapped.tif", folder / "truth.tif"
    java_main("sublabel.bench.TerrainFiles", cycles, noise, wrapped, truth)
    return wrapped, tifffile.imread(truth)
