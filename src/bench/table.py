"""The results of the benchmark, and their Markdown."""

from typing import NamedTuple


class Skipped(Exception):
    """A row cannot run here, for the reason given."""


class Times(NamedTuple):
    """Seconds in a fresh JVM, and once the JIT has done its work."""

    fresh: float
    warm: float

    def __str__(self):
        return f"{self.fresh:.3g} s ({self.warm:.3g} s)"


class Race(NamedTuple):
    """A line of the manual: ours against another way to the same result."""

    work: str
    ours: object
    against: str
    ratio: str
    quality: str = ""


class Figure(NamedTuple):
    """A line of the manual: a measure of ours alone."""

    what: str
    measured: object


class Target(NamedTuple):
    """A line for developers, which stays out of the manual."""

    what: str
    measured: str
    target: str
    met: bool


def faster(times, seconds):
    """Words the ratio to a slower peer."""
    return f"{seconds / times.fresh:.1f} ({seconds / times.warm:.1f}) times as fast"


def slower(times, fresh, warm):
    """Words the ratio to a faster peer."""
    return f"{times.fresh / fresh:.1f} ({times.warm / warm:.1f}) times as long"


def markdown(lines, kind):
    """Returns the table of the lines of one kind; it is empty if there are none."""
    body = [cells(line) for line in lines if isinstance(line, kind)]
    head = [field.capitalize() for field in kind._fields]
    table = [head, ["---"] * len(head), *body] if body else []
    return "\n".join(f"| {' | '.join(row)} |" for row in table)


def cells(line):
    if isinstance(line, Target):
        return [*map(str, line[:-1]), "yes" if line.met else "**no**"]
    return list(map(str, line))
