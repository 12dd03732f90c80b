"""What a user waits for in ImageJ's dialogs. These rows need Xvfb and the last Maven build."""

import os
import shutil
import zipfile
from statistics import median

import numpy as np
import tifffile
from skimage.restoration import denoise_nl_means, estimate_sigma

from harness import row_on_request
from jar import CLASSPATH, ROOT, TARGET, Failure, execute
from table import Figure, Skipped, Target

# The waits in one ImageJ; the last three count as warm.
WAITS = 6

SAMPLES = {
    "Sublabel Denoise": ["cells-noisy.tif"],
    "Sublabel ROF Denoise": ["camera-noisy.png"],
    "Sublabel Robust Denoise": ["camera-salt-pepper.png"],
    "Sublabel Depth from Focus": ["focus-stack.tif"],
    "Sublabel Project Surface": ["epithelium.tif"],
    "Sublabel Unwrap Phase": ["terrain-wrapped.tif"],
    "Sublabel Stereo": ["stereo-left.png", "stereo-right.png"],
}


def install(bench):
    """Returns a folder with the zip unpacked into it."""
    if not shutil.which("xvfb-run"):
        raise Skipped("xvfb-run is not installed.")
    archives = sorted(TARGET.glob("Sublabel-*.zip"))
    if not archives or not CLASSPATH.exists():
        raise Failure("There is no last build; leave out --no-build.")
    with zipfile.ZipFile(archives[-1]) as archive:
        archive.extractall(bench.scratch / "ImageJ")
    return bench.scratch / "ImageJ"


def session(home, action, entry, files):
    """Returns the seconds of each wait in a new ImageJ."""
    jars = CLASSPATH.read_text().strip().split(os.pathsep)
    (imagej,) = [jar for jar in jars if "net/imagej/ij/" in jar]
    path = os.pathsep.join([imagej, str(TARGET / "test-classes")])
    java = ["java", f"-Dplugins.dir={home}", f"-Duser.home={home}", "-cp", path]
    program = ["sublabel.imagej.DialogTimes", action, entry, WAITS, *files]
    return [float(line) for line in execute("xvfb-run", "-a", *java, *program).split()[-WAITS:]]


def shot_noise(bench, side):
    """Returns a file of 30 photons a pixel at most, on a pattern of spots."""
    wave = np.sin(np.arange(side) / 9) ** 2
    counts = np.random.default_rng(1).poisson(3 + 27 * np.outer(wave, wave))
    return bench.save(f"spots-{side}", counts.astype(np.uint16))


@row_on_request
def first_ok(bench):
    """From OK until the results are open, in a fresh ImageJ whose dialog was open for 3 s. A warm
    run is a later one, whose dialog was open for 0.3 s. Each job has its sample, whose result is
    made while the dialog is open; denoise also has a frame that is too large for that."""
    home = install(bench)
    inputs = [
        (entry, "its sample", [ROOT / "test-images" / name for name in names])
        for entry, names in SAMPLES.items()
    ]
    inputs.append(("Sublabel Denoise", "2048 x 2048", [shot_noise(bench, 2048)]))
    for entry, name, files in inputs:
        sessions = [session(home, "ok", entry, files) for _ in range(bench.repeats)]
        first = median(times[0] for times in sessions)
        warm = median(time for times in sessions for time in times[-3:])
        what = f"First OK of {entry}, on {name}"
        measured = f"{first:.2g} s; a later one takes {warm:.2g} s"
        yield Figure(what, measured)
        yield Target(what, measured, "at most 1.3 times as long", first <= 1.3 * warm)


@row_on_request
def preview(bench):
    """From a move of the Strength slider until the new preview of 512 x 512 is drawn, against
    scikit-image's fast non-local means with its default patches."""
    file = shot_noise(bench, 512)
    ours = median(session(install(bench), "slider", "Sublabel Denoise", [file])[-3:])
    image = tifffile.imread(file).astype(np.float32)
    sigma = estimate_sigma(image)
    peer, _ = bench.timed(lambda: denoise_nl_means(image, h=0.8 * sigma, sigma=sigma))
    what = "Preview of Sublabel Denoise after the slider moves, 512 x 512"
    measured = f"{ours:.2g} s; non-local means takes {peer:.2g} s"
    yield Figure(what, measured)
    yield Target(what, measured, "under half of that", ours < peer / 2)
