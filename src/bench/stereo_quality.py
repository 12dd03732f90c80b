#!/usr/bin/python3
"""Prints the table of docs/stereo.md: bad pixels of the defaults, and of OpenCV's 8-path SGBM."""

import argparse
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np

import inputs
from jar import CLI, ROOT, Failure, Jar, build

LIMITS = (2, 0.5)


class Pair(NamedTuple):
    """Two 8-bit views, the true disparity (NaN where unknown) and the end of the range."""

    left: np.ndarray
    right: np.ndarray
    truth: np.ndarray
    disparities: int

    def shrunk(self, factor, disparities):
        height, width = (length // factor for length in self.truth.shape)

        def mean(image):
            cropped = image[: height * factor, : width * factor]
            return cv2.resize(cropped, (width, height), interpolation=cv2.INTER_AREA)

        # A mean across a depth edge would be on neither surface.
        blocks = self.truth[: height * factor, : width * factor]
        blocks = blocks.reshape(height, factor, width, factor).swapaxes(1, 2)
        middle = np.sort(blocks.reshape(height, width, -1))[..., factor**2 // 2]
        return Pair(mean(self.left), mean(self.right), middle / factor, disparities)

    def changed(self, left, right):
        def to_bytes(view):
            return np.clip(np.rint(view), 0, 255).astype(np.uint8)

        return self._replace(left=to_bytes(left(self.left)), right=to_bytes(right(self.right)))

    def bad(self, disparity):
        error = abs(disparity - self.truth)[np.isfinite(self.truth)]
        return [f"{np.mean(~(error <= limit)):.1%}" for limit in LIMITS]


def pairs(folder):
    random = np.random.default_rng(0)

    def same(view):
        return view

    def grey(view):
        return cv2.cvtColor(view, cv2.COLOR_BGR2GRAY)

    def noisy(view):
        return view + random.normal(0, 10, view.shape)

    def exposed(view):
        return 190 * (view / 255) ** 0.7

    truth = np.load(inputs.sample("motorcycle_disp.npz"))["arr_0"]
    motorcycle = Pair(*(cv2.imread(str(file)) for file in inputs.motorcycle()), truth, 64)
    yield "Motorcycle", motorcycle
    yield "Motorcycle, half size", motorcycle.shrunk(2, 32)
    yield "Motorcycle, grey", motorcycle.changed(grey, grey)
    yield "Motorcycle, right view with gain 0.75 and gamma 0.7", motorcycle.changed(same, exposed)
    yield "Motorcycle, noise of 10 grey values", motorcycle.changed(noisy, noisy)
    if not (folder / "aloeGT.png").exists():
        print(f"Aloe is skipped: it is not in {folder}; install opencv-doc.", file=sys.stderr)
        return
    truth = cv2.imread(str(folder / "aloeGT.png"), cv2.IMREAD_GRAYSCALE)
    views = [cv2.imread(str(folder / f"aloe{side}.jpg")) for side in "LR"]
    aloe = Pair(*views, np.where(truth > 0, truth, np.nan), 224)
    yield "Aloe", aloe
    yield "Aloe, half size", aloe.shrunk(2, 128)
    yield "Aloe, third size", aloe.shrunk(3, 80)


def sgbm(pair):
    """Matches padded views, and gives each hole the lesser value of its two ends in the row."""
    pixels = 3 * 3 * np.atleast_3d(pair.left).shape[2]
    matcher = cv2.StereoSGBM_create(
        numDisparities=pair.disparities,
        blockSize=3,
        P1=8 * pixels,
        P2=32 * pixels,
        disp12MaxDiff=1,
        uniquenessRatio=10,
        speckleWindowSize=100,
        speckleRange=2,
        mode=cv2.STEREO_SGBM_MODE_HH,
    )
    views = [
        cv2.copyMakeBorder(view, 0, 0, pair.disparities, 0, cv2.BORDER_REPLICATE)
        for view in (pair.left, pair.right)
    ]
    found = np.delete(matcher.compute(*views), range(pair.disparities), axis=1) / 16
    return np.minimum(carried(found), carried(found[:, ::-1])[:, ::-1])


def carried(disparity):
    """Gives each hole, which is negative, the last value before it in the row."""
    columns = np.where(disparity >= 0, np.arange(disparity.shape[1]), 0)
    values = np.take_along_axis(disparity, np.maximum.accumulate(columns, axis=1), 1)
    return np.where(values >= 0, values, np.inf)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--aloe",
        type=Path,
        default=Path("/usr/share/doc/opencv-doc/examples/data"),
        help="the folder that holds aloeL.jpg, aloeR.jpg and aloeGT.png (default: %(default)s)",
    )
    parser.add_argument("--no-build", action="store_true", help="use the last build")
    given = parser.parse_args()
    if not given.no_build:
        build()
    print("| Pair | Size | `max` | Over 2 px | SGBM | Over 0.5 px | SGBM |")
    print("|---" * 7 + "|")
    with tempfile.TemporaryDirectory(prefix="sublabel-") as scratch:
        files = [Path(scratch) / f"{side}.png" for side in ("left", "right")]
        ours = Jar(ROOT / CLI, Path(scratch), 1)
        for name, pair in pairs(given.aloe):
            cv2.imwrite(str(files[0]), pair.left)
            cv2.imwrite(str(files[1]), pair.right)
            run = ours.run("stereo", files, ["--min", 0, "--max", pair.disparities])[0]
            own, theirs = pair.bad(run.pixels()), pair.bad(sgbm(pair))
            size = " x ".join(map(str, pair.truth.shape[::-1]))
            cells = [name, size, pair.disparities, own[0], theirs[0], own[1], theirs[1]]
            print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    try:
        main()
    except Failure as failure:
        sys.exit(str(failure))
