#!/usr/bin/python3
"""Runs Sublabel beside its peers and its last release, and prints the tables of docs/speed.md."""

import argparse
import importlib
import os
import platform
import re
import sys
import tempfile
import time
from pathlib import Path

try:
    import cv2
    import skimage
except ImportError as missing:
    sys.exit(
        f"{missing}. On Debian, install the peers with\n"
        "  sudo apt-get install python3-skimage python3-opencv\n"
        "and run this with /usr/bin/python3."
    )

from harness import ON_REQUEST, ROWS, Bench
from jar import CLI, ROOT, Failure, build, build_release, execute
from table import Figure, Race, Skipped, Target, markdown

# It stands before and after the figures in the manual.
MARK = "<!-- figures -->"


def find_rows():
    """Returns the names of the rows that run by default."""
    for file in sorted((Path(__file__).parent / "rows").glob("*.py")):
        importlib.import_module(f"rows.{file.stem}")
    return [name for name in ROWS if name not in ON_REQUEST]


def arguments(usual):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "rows",
        nargs="*",
        metavar="ROW",
        help=f"by default {', '.join(usual)}; on request {', '.join(sorted(ON_REQUEST))}",
    )
    parser.add_argument(
        "--repeats", type=int, default=3, help="runs behind each median (default: 3)"
    )
    parser.add_argument(
        "--data",
        type=Path,
        default=ROOT.parent / "shared" / "data",
        help="the folder that holds the real data (default: ../shared/data)",
    )
    parser.add_argument("--no-build", action="store_true", help="use the last build")
    parser.add_argument("--jar", type=Path, help="time this command-line jar, and build none")
    parser.add_argument("--release-jar", type=Path, help="take this jar for the release")
    parser.add_argument(
        "--update", action="store_true", help="replace the figures of docs/speed.md"
    )
    given = parser.parse_args()
    given.rows = given.rows or usual
    for name in given.rows:
        if name not in ROWS:
            parser.error(f"{name} is no row; the rows are {', '.join(ROWS)}")
    if given.repeats < 1:
        parser.error("--repeats must be at least 1")
    return given


def hardware():
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores; "
        f"{execute('java', '--version').splitlines()[0]}; "
        f"scikit-image {skimage.__version__}; OpenCV {cv2.__version__}."
    )


def paragraphs(*texts):
    return "\n\n".join(filter(None, texts))


def update_manual(figures):
    page = ROOT / "docs" / "speed.md"
    before, _, after = page.read_text(encoding="utf-8").split(MARK)
    page.write_text(f"{before}{MARK}\n\n{figures}\n\n{MARK}{after}", encoding="utf-8")


def main():
    """Exits with 1 if a row could not run. A missed target is a result, not an error."""
    given = arguments(find_rows())
    print("Building", file=sys.stderr)
    if not (given.no_build or given.jar):
        build()
    jars = given.jar or ROOT / CLI, given.release_jar or build_release()
    lines, notes, failed = [], [], False
    for name in given.rows:
        print(f"Running {name}", file=sys.stderr)
        start = time.perf_counter()
        with tempfile.TemporaryDirectory(prefix="sublabel-") as scratch:
            try:
                for line in ROWS[name](Bench(*jars, Path(scratch), given.data, given.repeats)):
                    print("", *line, sep="  ", file=sys.stderr)
                    lines.append(line)
            except Skipped as reason:
                notes.append(f"Skipped `{name}`: {reason}")
            except Failure as cause:
                notes.append(f"Failed `{name}`: {cause}")
                failed = True
        print(f"  took {time.perf_counter() - start:.0f} s", file=sys.stderr)
    figures = paragraphs(hardware(), markdown(lines, Race), markdown(lines, Figure))
    print(paragraphs(figures, markdown(lines, Target), *notes))
    if given.update and not failed:
        update_manual(figures)
    return int(failed)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Failure as cause:
        sys.exit(str(cause))
