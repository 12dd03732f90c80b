"""What a row of the benchmark is written with.

A row is a function in a file under rows/, marked with @row. It gets a Bench, and yields the lines
of table.py. Its name, with hyphens, selects it on the command line.
"""

import time
from statistics import median

import tifffile

from jar import Jar
from table import Target

ROWS = {}
ON_REQUEST = set()

# Times vary by a fifth between runs, so a ratio to the release above this is no slowdown.
NO_SLOWER = 0.8


def row(function):
    """Adds a row to the benchmark."""
    ROWS[function.__name__.replace("_", "-")] = function
    return function


def row_on_request(function):
    """Adds a row that runs only where it is named."""
    ON_REQUEST.add(function.__name__.replace("_", "-"))
    return row(function)


class Bench:
    """Our build, the release, a scratch folder, and the folder of other people's data."""

    def __init__(self, jar, release_jar, scratch, data, repeats):
        self.ours = Jar(jar, scratch, repeats)
        self.release = Jar(release_jar, scratch, repeats)
        self.scratch = scratch
        self.data = data
        self.repeats = repeats

    def save(self, name, pixels, **options):
        """Returns the file of a new input; the options are those of tifffile.imwrite."""
        file = self.scratch / f"{name}.tif"
        tifffile.imwrite(file, pixels, **options)
        return file

    def timed(self, function, repeats=None):
        """Returns the median seconds of a function, and its result."""
        seconds = []
        for _ in range(repeats or self.repeats):
            start = time.perf_counter()
            result = function()
            seconds.append(time.perf_counter() - start)
        return median(seconds), result

    def beside_release(self, job, inputs, options=(), own_options=()):
        """Returns our run and the release's with the median time, of fresh JVMs that take turns."""
        pairs = [
            self.ours.run(job, inputs, [*options, *own_options])
            + self.release.run(job, inputs, options)
            for _ in range(self.repeats)
        ]
        return [sorted(runs, key=lambda run: run.seconds)[len(runs) // 2] for runs in zip(*pairs)]

    def no_slower(self, work, seconds, job, inputs, options=()):
        """Returns the target that our fresh time is within noise of the release's, or better."""
        runs = [self.release.run(job, inputs, options)[0] for _ in range(self.repeats)]
        return against_release(work, seconds, median(run.seconds for run in runs))


def against_release(work, seconds, released_seconds, factor=NO_SLOWER):
    """Returns the target of being so many times as fast as the release."""
    ratio = released_seconds / seconds
    return Target(
        f"{work}, against the release",
        f"{seconds:.3g} s against {released_seconds:.3g} s: {ratio:.2f} times as fast",
        "no slower" if factor == NO_SLOWER else f"{factor} times as fast",
        ratio >= factor,
    )
