"""The rate of one core from OME-Zarr to OME-Zarr, behind the estimates of docs/large-data.md."""

import json

import numpy as np

import inputs
from harness import row_on_request
from jar import execute
from table import Figure, Skipped

SIDE = 2048
FRAMES = {"rof": 8, "robust": 4, "denoise": 2}
PIXELS_IN_A_TERABYTE = 1e12 / 2
CORES = 100


def movie(folder, frames):
    """Writes the cameraman as a camera of 16 bits would see him, in Zarr's default Blosc."""
    try:
        import zarr
    except ImportError as missing:
        raise Skipped("The zarr package is missing.") from missing
    photons = 5 + 200 * np.clip(inputs.photograph(SIDE, noise=0), 0, 1)
    counts = np.random.default_rng(1).poisson(photons, (frames, SIDE, SIDE))
    zarr.save_array(str(folder / "0"), (100 + 4 * counts).astype("u2"), chunks=(1, 512, 512))
    scales = {"axes": [{"name": name} for name in "tyx"], "datasets": [{"path": "0"}]}
    (folder / ".zattrs").write_text(json.dumps({"multiscales": [scales]}))
    return folder


def rate(bench, job):
    store = movie(bench.scratch / f"{job}.zarr", FRAMES[job])
    words = [job, store, "-o", bench.scratch / "result.zarr", "--threads", 1, "--backend", "cpu"]
    seconds, _ = bench.timed(lambda: execute("java", "-Xmx2g", "-jar", bench.ours.file, *words))
    pixels = FRAMES[job] * SIDE**2 / seconds
    hours = PIXELS_IN_A_TERABYTE / pixels / CORES / 3600
    return Figure(
        f"`{job}` on one thread, {FRAMES[job]} frames of {SIDE} x {SIDE} in OME-Zarr",
        f"{pixels / 1e6:.2g} Mpx/s, or {hours:.2g} h for a terabyte on {CORES} cores",
    )


@row_on_request
def zarr_rof(bench):
    """The time of the whole process: its start, reading, solving, writing and the pyramid."""
    yield rate(bench, "rof")


@row_on_request
def zarr_robust(bench):
    yield rate(bench, "robust")


@row_on_request
def zarr_denoise(bench):
    yield rate(bench, "denoise")
