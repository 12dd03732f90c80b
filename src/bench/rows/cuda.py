"""What a GPU leaves to the CPU, behind the stand-in driver of the tests."""

import json
import os
import shutil

import inputs
from harness import row_on_request
from jar import ROOT, execute
from table import Figure, Skipped, Target

SIDE = 2048


def stand_in(folder):
    """Compiles the driver, without the tests' controls."""
    if not shutil.which("g++"):
        raise Skipped("g++ is not installed.")
    sources = [ROOT / "src/test/cpp" / f"{name}.cpp" for name in ("driver", "kernels", "memory")]
    flags = ["-std=c++17", "-O3", "-ffp-contract=off", "-fno-math-errno", "-shared", "-fPIC"]
    execute("g++", *flags, "-Wl,-soname,libcuda.so.1", "-o", folder / "libcuda.so.1", *sources)


def run(bench, file, backend, *environment):
    """Returns the report of a run on one thread, and the CPU seconds of its whole process."""
    before = os.times()
    words = ["robust", file, "-o", bench.scratch / f"{backend}.tif", "--report", "-"]
    words += ["--backend", backend, "--threads", 1]
    report = json.loads(execute("env", *environment, "java", "-jar", bench.ours.file, *words))
    after = os.times()
    user = after.children_user - before.children_user
    return report, user + after.children_system - before.children_system


@row_on_request
def cuda(bench):
    """Default `robust` on 2048 x 2048 with 25% outliers, on one thread of a fresh JVM. The CPU's
    share is the report's `seconds` less the time within the stand-in driver, over the `seconds` of
    `backend=cpu`. That of the process adds Java's start, its compilers and the files to both.
    The stand-in runs a launch's threads one by one, so this takes minutes."""
    stand_in(bench.scratch)
    file = bench.save("outliers", inputs.salt_and_pepper(SIDE))
    totals = bench.scratch / "totals.txt"
    cpu, cpu_process = run(bench, file, "cpu")
    gpu, gpu_process = run(
        bench, file, "cuda", f"LD_LIBRARY_PATH={bench.scratch}", f"STAND_IN_TOTALS={totals}"
    )
    driver, driver_cpu, copied = map(float, totals.read_text().split())
    outside = gpu["seconds"] - driver
    share, per_pixel = outside / cpu["seconds"], copied / SIDE**2
    yield Figure(
        "`robust`, 2048 x 2048, 25% outliers: what a GPU leaves to the CPU",
        f"{outside:.2g} s of {cpu['seconds']:.2g} s ({share:.0%};"
        f" of the process {(gpu_process - driver_cpu) / cpu_process:.0%}),"
        f" and {per_pixel:.1f} bytes a pixel to copy",
    )
    yield Target("CPU time outside the driver", f"{share:.1%}", "15%", share <= 0.15)
    yield Target("Bytes copied for each pixel", f"{per_pixel:.1f}", "16", per_pixel <= 16)
    difference = abs(gpu["energy"] / cpu["energy"] - 1)
    yield Target("Its energy against the CPU's", f"{difference:.1e}", "1e-4", difference <= 1e-4)
