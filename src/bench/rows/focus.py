"""Depth from focus against the focus measure alone."""

import inputs
from harness import against_release, row
from jar import java_main
from table import Race, Target, slower


@row
def focus(bench):
    folder = inputs.existing(bench.data / "focus" / "pcb")

    def measure_seconds(count):
        printed = java_main("sublabel.bench.FocusMeasureTime", folder, count)
        return [float(line) for line in printed.split()]

    times, _ = bench.ours.time("focus", [folder])
    measure = bench.ours.medians(measure_seconds)
    work = "`focus`, circuit board, 7 x 2048 x 1536"
    race = Race(
        work,
        times,
        f"our focus measure alone: {measure}",
        slower(times, *measure),
    )
    yield race
    yield Target(work, race.ratio, "at most 5 times as long", times.fresh <= 5 * measure.fresh)
    ours, released = bench.beside_release("focus", [folder])
    yield against_release(work, ours.seconds, released.seconds, factor=0.67)
