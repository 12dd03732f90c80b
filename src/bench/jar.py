"""Builds Sublabel and its last release, and runs them as a user would, from the command line."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path
from statistics import median
from typing import NamedTuple

import tifffile

from table import Times

ROOT = Path(__file__).resolve().parents[2]
TARGET = ROOT / "target"
CLASSPATH = TARGET / "benchmark.classpath"
CLI = Path("target") / "sublabel-cli.jar"

# The runs in a JVM that come before those that count as warm.
WARM_UP = 2

# These take a folder for one stack, unless they are told that it is a batch.
STACK_JOBS = ("focus", "surface", "volume")


class Failure(Exception):
    """A program that the benchmark runs has failed."""


class Run(NamedTuple):
    """The report of a run, and the file of its main result."""

    report: dict
    result: Path

    @property
    def seconds(self):
        return self.report["seconds"]

    def pixels(self):
        return tifffile.imread(self.result).astype(float)


def execute(*words):
    """Returns what a command prints."""
    try:
        done = subprocess.run(list(map(str, words)), capture_output=True, text=True)
    except FileNotFoundError as missing:
        raise Failure(f"{words[0]} is not installed.") from missing
    if done.returncode:
        raise Failure((done.stdout[-1000:] + done.stderr[-1000:]).strip())
    return done.stdout


def build():
    goals = ["package", "dependency:build-classpath", f"-Dmdep.outputFile={CLASSPATH}"]
    execute("mvn", "-B", "-q", "-f", ROOT, "-DskipTests", *goals)


def build_release():
    """Returns the jar of the commit that pom.xml names as released. It is built once."""
    commit = re.search(r"<release.commit>(\w+)<", (ROOT / "pom.xml").read_text())[1]
    folder = TARGET / f"benchmark-{commit[:7]}"
    if not (folder / CLI).exists():
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        execute("git", "-C", ROOT, "archive", "-o", folder / "source.zip", commit)
        with zipfile.ZipFile(folder / "source.zip") as source:
            source.extractall(folder)
        execute("mvn", "-B", "-q", "-f", folder, "-Dmaven.test.skip", "package")
    return folder / CLI


def java_main(name, *arguments):
    """Returns what a main class of the tests prints."""
    if not CLASSPATH.exists():
        raise Failure("There is no last build; leave out --no-build.")
    path = [TARGET / "test-classes", TARGET / "classes", CLASSPATH.read_text().strip()]
    classpath = os.pathsep.join(map(str, path))
    return execute("java", "-Djava.awt.headless=true", "-cp", classpath, name, *arguments)


class Jar:
    """Runs the jobs of one build, with their files in a scratch folder."""

    def __init__(self, file, scratch, repeats):
        self.file = file
        self.scratch = scratch
        self.repeats = repeats

    def run(self, job, inputs, options=(), java=(), count=1):
        """Returns so many runs in one fresh JVM, as a batch of links to the inputs."""
        folder = Path(tempfile.mkdtemp(dir=self.scratch))
        batches = [folder / f"input-{index}" for index in range(len(inputs))]
        for batch, source in zip(batches, inputs):
            batch.mkdir()
            for index in range(count):
                (batch / f"{index}{source.suffix}").symlink_to(source.resolve())
        words = [job, *batches, "-o", folder / "out", "--report", "-", *options]
        words += ["--backend", "cpu"] + ["--batch"] * (job in STACK_JOBS)
        reports = execute("java", *java, "-jar", self.file, *words)
        return [Run(report, Path(report["output"])) for report in json.loads(reports)]

    def time(self, job, inputs, options=()):
        """Returns the times of a job, and one of its runs."""
        runs = []

        def seconds(count):
            runs[:] = self.run(job, inputs, options, count=count)
            return [run.seconds for run in runs]

        return self.medians(seconds), runs[0]

    def medians(self, seconds):
        """Takes a function that starts a JVM and returns the times of so many runs."""
        first = seconds(WARM_UP + self.repeats)
        fresh = [first[0]] + [seconds(1)[0] for _ in range(self.repeats - 1)]
        return Times(median(fresh), median(first[WARM_UP:]))

    def peak_heap(self, job, inputs, options, seconds):
        """Returns the most megabytes left by a full collection, of about 50 in a run."""
        log = self.scratch / "gc.log"
        java = [
            "-XX:+UseG1GC",
            "-XX:-G1PeriodicGCInvokesConcurrent",
            f"-XX:G1PeriodicGCInterval={max(10, round(1000 * seconds / 50))}",
            f"-Xlog:gc:file={log}::filecount=0",
        ]
        self.run(job, inputs, options, java)
        return max(map(int, re.findall(r"Pause Full .*->(\d+)M", log.read_text())))
