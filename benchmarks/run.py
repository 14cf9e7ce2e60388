"""Times the demo's exam against pdflatex run once on each document. Prints Markdown; needs pdflatex.

With --against, it times `build` in turns with an earlier release's instead, and needs no pdflatex.
"""

import argparse
import csv
import os
import platform
import random
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

import psutil

from freebody.courses.registry import builtin, builtin_ids

EXAM = Path(__file__).resolve().with_name("exam.toml")
CHECKOUT = EXAM.parents[1]
CLASS, SAMPLE, CORES, ROUNDS = 300, 5, 2, 5


def timed(*arguments: object, cwd: Path | None = None) -> tuple[float, float]:
    """A command's wall time in seconds, and the peak memory of all its processes together in MB."""
    start, peak = time.perf_counter(), 0
    run = psutil.Popen(list(map(str, arguments)), cwd=cwd, stdout=subprocess.DEVNULL)
    while True:
        with suppress(psutil.TimeoutExpired):
            if run.wait(0.25):
                sys.exit(f"{arguments} failed")
            return time.perf_counter() - start, peak / 1e6
        with suppress(psutil.NoSuchProcess):
            peak = max(peak, sum(process.memory_info().rss for process in (run, *run.children(recursive=True))))


def build(folder: Path, students: int, *options: str, checkout: Path = CHECKOUT) -> tuple[float, float]:
    """`python -m` takes the package from the folder that it starts in."""
    roster = folder.with_suffix(".csv")
    roster.write_text("student_id,name\n" + "".join(f"{n:07},Made-up Student {n}\n" for n in range(students)))
    arguments = ["build", EXAM, "--roster", roster, "-o", folder, *options]
    return timed(sys.executable, "-m", "freebody", *arguments, cwd=checkout)


def grade(folder: Path) -> float:
    """Of a class that gets a quarter of its numbers wrong."""
    chance, answers = random.Random(1), {}
    with (folder / "keys" / "key.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            slip = chance.choice([-1, 1000, chance.uniform(0.5, 2)]) if chance.random() < 0.25 else 1
            typed = f"{float(row['answer']) * slip:.4g}" if row["kind"] == "number" else row["answer"]
            answers.setdefault(row["student_id"], {"student_id": row["student_id"]})[row["part"]] = typed
    with (folder / "answers.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, list(next(iter(answers.values()))))
        writer.writeheader()
        writer.writerows(answers.values())
    return timed(sys.executable, "-m", "freebody", "grade", folder, folder / "answers.csv")[0]


def baseline(sample: Path) -> float:
    """From a build of a few students with --tex."""
    start = time.perf_counter()
    for source in sorted((sample / "keys" / "tex").glob("*.tex")):
        subprocess.run(["pdflatex", "-halt-on-error", source.name], cwd=source.parent, capture_output=True, check=True)
    return (time.perf_counter() - start) * CLASS / SAMPLE


def one_round(folder: Path, sample: Path) -> dict[str, float]:
    """A shared machine's speed drifts, so each build is set against the baseline just before and just after it."""
    folder.mkdir()
    before = baseline(sample)
    full, memory = build(folder / "class", CLASS)
    between = baseline(sample)
    latex = build(folder / "latex", CLASS, "--engine", "latex")[0]
    after = baseline(sample)
    times = {
        "grade": grade(folder / "class"),
        "late": build(folder / "class", CLASS + 1)[0],
    }
    return {
        "baseline": statistics.mean([before, between, after]),
        "build": full,
        "build memory": memory,
        "build gain": (before + between) / 2 / full,
        "latex": latex,
        "latex gain": (between + after) / 2 / latex,
        **times,
        **{f"{name} share": 100 * spent / full for name, spent in times.items()},
    }


def generator_times() -> dict[str, float]:
    """Milliseconds to draw and solve a variant, with its discarded draws and its tolerances."""
    times = {}
    for name in builtin_ids():
        builtin(name).variant("warm")
        start = time.process_time()
        for seed in range(20):
            builtin(name).variant(str(seed))
        times[name] = (time.process_time() - start) * 1000 / 20
    return times


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def build_times(checkout: Path, students: int, jobs: int) -> tuple[float, float]:
    """Seconds of wall time, and of processor time in all processes, which Windows does not tell."""
    with tempfile.TemporaryDirectory() as name:
        # Deep enough that a build does not look for its seed in other temporary folders.
        (course := Path(name, "apart", "course")).mkdir(parents=True)
        before = os.times()
        wall = build(course / "class", students, "--jobs", str(jobs), checkout=checkout)[0]
        after = os.times()
    return wall, after.children_user + after.children_system - before.children_user - before.children_system


def compare(earlier: Path, students: int, jobs: int, rounds: int) -> None:
    """Each build is set against the earlier release's just before and just after it."""
    theirs, ours = [build_times(earlier, students, jobs)], []
    for _ in range(rounds):
        ours.append(build_times(CHECKOUT, students, jobs))
        theirs.append(build_times(earlier, students, jobs))
    row(f"`build --jobs {jobs}`, {students} students", "earlier release", "this one", "this one's speed")
    row("---", "---", "---", "---")
    for at, what in enumerate(("wall time", "processor time")):
        old, new = [times[at] for times in theirs], [times[at] for times in ours]
        if all(new):
            gains = [statistics.mean(around) / spent for around, spent in zip(pairwise(old), new, strict=True)]
            gain = f"{statistics.median(gains):.2f} times ({min(gains):.2f} to {max(gains):.2f})"
            row(what, f"{statistics.median(old):.1f} s", f"{statistics.median(new):.1f} s", gain)


def against_pdflatex(quick: bool) -> None:
    row("what", "measured", "compared")
    row("---", "---", "---")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        build(folder / "sample", SAMPLE, "--tex")
        rounds = [one_round(folder / str(n), folder / "sample") for n in range(1 if quick else ROUNDS)]
        usual = {key: statistics.median(found[key] for found in rounds) for key in rounds[0]}

        def spread(key: str, form: str, word: str) -> str:
            values = [found[key] for found in rounds]
            return f"{usual[key]:{form}} {word} ({min(values):{form}} to {max(values):{form}})"

        row(f"baseline, {2 * CLASS} documents", spread("baseline", ".0f", "s"), "")
        measured = f"{usual['build']:.1f} s, {usual['build memory']:.0f} MB"
        row(f"`build`, {CLASS} students", measured, spread("build gain", ".1f", "times faster"))
        row("`build --engine latex`", f"{usual['latex']:.1f} s", spread("latex gain", ".1f", "times faster"))
        for key, what in ("late", "one late student"), ("grade", "`grade`"):
            row(what, f"{usual[key]:.1f} s", spread(f"{key} share", ".0f", "% of the build"))
        if not quick:
            large, memory = build(folder / "large", 10 * CLASS)
            measured = f"{large:.0f} s, {memory:.0f} MB"
            row(f"`build`, {10 * CLASS:,} students", measured, f"{large / usual['build']:.1f} times {CLASS}")
            more = grade(folder / "large")
            row(f"`grade`, {10 * CLASS:,} students", f"{more:.1f} s", f"{more / usual['grade']:.1f} times {CLASS}")
    times = generator_times()
    median = statistics.median(times.values())
    row("median generator, one variant", f"{median:.1f} ms", "")
    for rank, (name, spent) in enumerate(sorted(times.items(), key=lambda item: -item[1])):
        if rank < 3 or spent > 5 * median:
            row(name, f"{spent:.1f} ms", f"{spent / median:.1f} times the median")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one round, and no class of 3,000")
    parser.add_argument("--against", type=Path, metavar="DIR", help="a checkout of an earlier release")
    parser.add_argument("--students", type=int, default=CLASS, help="with --against")
    parser.add_argument("--jobs", type=int, default=CORES, help="with --against")
    options = parser.parse_args()
    if options.against and not (options.against / "freebody" / "__main__.py").is_file():
        parser.error(f"{options.against} is not a checkout of Freebody")
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:CORES])
    # As in a build's workers.
    os.environ.setdefault("RAYON_NUM_THREADS", "1")
    print(f"{platform.machine()}, {CORES} cores, Python {platform.python_version()}\n")
    if options.against:
        compare(options.against, options.students, options.jobs, 1 if options.quick else ROUNDS)
    else:
        against_pdflatex(options.quick)


if __name__ == "__main__":
    main()
