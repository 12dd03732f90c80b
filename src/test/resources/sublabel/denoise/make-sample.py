"""Renders test-images/cells-noisy.tif: cells with filaments and vesicles, as a camera sees them.

Run it from the project's root. The benchmark takes the clean scene from here too.
"""

import numpy as np
import tifffile
from scipy import ndimage

SIDE = 384
OFFSET, GAIN, READ_NOISE, HOT_SHARE = 100, 2, 3, 0.0005


def deposit(image, y, x, photons):
    inside = (y >= 0) & (y < SIDE - 1) & (x >= 0) & (x < SIDE - 1)
    y, x = y[inside], x[inside]
    for row, row_share in (y.astype(int), 1 - y % 1), (y.astype(int) + 1, y % 1):
        for column, share in (x.astype(int), 1 - x % 1), (x.astype(int) + 1, x % 1):
            np.add.at(image, (row, column), photons * row_share * share)


def scene():
    """Returns the mean photons of each pixel."""
    rng = np.random.default_rng(4)
    rows, columns = np.indices((SIDE, SIDE))
    photons = np.full((SIDE, SIDE), 2.0)
    for y, x, radius in (110, 105, 115), (270, 265, 135), (60, 330, 75), (345, 50, 70):
        distance = np.hypot(rows - y, columns - x) / radius
        grain = ndimage.gaussian_filter(rng.normal(size=photons.shape), 2.5)
        photons += 5 * np.exp(-(distance**6))
        photons += (distance < 0.24) * (22 + 5 * grain / grain.std()).clip(0)
        for _ in range(radius // 4):
            steps = int(2 * radius * rng.uniform(0.4, 0.75))
            start = rng.uniform(0, 2 * np.pi)
            heading = start + rng.normal(0, 0.5) + np.cumsum(rng.normal(0, 0.025, steps))
            path = 0.26 * radius * np.exp(1j * start) + np.cumsum(0.5 * np.exp(1j * heading))
            deposit(photons, y + path.imag, x + path.real, rng.uniform(12, 30))
        spots = radius * rng.uniform(0.3, 0.9, 20) * np.exp(2j * np.pi * rng.random(20))
        deposit(photons, y + spots.imag, x + spots.real, 420)
    return ndimage.gaussian_filter(photons, 1.3)


def frame(photons):
    rng = np.random.default_rng(5)
    counts = OFFSET + GAIN * rng.poisson(photons) + READ_NOISE * rng.normal(size=photons.shape)
    counts += (rng.random(photons.shape) < HOT_SHARE) * rng.uniform(70, 160, photons.shape)
    return counts.round().astype("u2")


if __name__ == "__main__":
    tifffile.imwrite(
        "test-images/cells-noisy.tif",
        frame(scene()),
        imagej=True,
        resolution=(10, 10),
        metadata={"unit": "micron", "min": OFFSET, "max": 190},
    )
