"""Times the demo's exam against pdflatex run once on each document. Prints Markdown; needs pdflatex."""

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
from pathlib import Path

import psutil

import freebody
from freebody.exams.exam_file import read_exam
from freebody.exams.variants import FIRST_TURN, draw_variant, numbered
from freebody.generators.registry import builtin, builtin_ids
from freebody.render.documents import Sheet
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_writer import TypstWriter

EXAM = Path(freebody.__file__).parent / "exams" / "demo.toml"
CLASS, SAMPLE, CORES = 300, 5, 2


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


def build(folder: Path, students: int, *options: str) -> tuple[float, float]:
    roster = folder.with_suffix(".csv")
    roster.write_text("student_id,name\n" + "".join(f"{n:07},Made-up Student {n}\n" for n in range(students)))
    return timed(sys.executable, "-m", "freebody", "build", EXAM, "--roster", roster, "-o", folder, *options)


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


def baseline(folder: Path) -> float:
    build(folder, SAMPLE, "--tex")
    start = time.perf_counter()
    for source in sorted((folder / "keys" / "tex").glob("*.tex")):
        subprocess.run(["pdflatex", "-halt-on-error", source.name], cwd=source.parent, capture_output=True, check=True)
    return (time.perf_counter() - start) * CLASS / SAMPLE


def engine_time() -> float:
    """The PDF engine's own processor time for the class, shared among the cores."""
    exam, writer, spent = read_exam(EXAM), TypstWriter(), []
    for n in range(4 * SAMPLE):
        problems = [numbered(slot, draw_variant(exam, slot, str(n), FIRST_TURN)) for slot in exam.slots]
        sheet = Sheet(problems, f"Student {n}", str(n), "K7M-4QD")
        sources = [writer.document(name, front=exam.front, sheet=sheet) for name in ("paper", "solution")]
        start = time.process_time()
        for source in sources:
            compile_typst(source)
        spent.append(time.process_time() - start)
    return statistics.mean(spent[SAMPLE:]) * CLASS / CORES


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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="leave out the LaTeX build and the class of 3,000")
    quick = parser.parse_args().quick
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:CORES])

    def row(*cells: str) -> None:
        print("|", " | ".join(cells), "|", flush=True)

    print(f"{platform.machine()}, {CORES} cores, Python {platform.python_version()}\n")
    row("what", "measured", "compared")
    row("---", "---", "---")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        slow = baseline(folder / "sample")
        row(f"baseline: pdflatex on {2 * CLASS} documents", f"{slow:.0f} s", f"{2 * SAMPLE} timed and scaled")
        full, memory = build(folder / "class", CLASS)
        row(f"`build`, {CLASS} students", f"{full:.1f} s, {memory:.0f} MB", f"{slow / full:.1f} times faster")
        engine = engine_time()
        row("of which the PDF engine", f"{engine:.1f} s", f"{engine / full:.0%} of the build")
        marking = grade(folder / "class")
        row(f"`grade`, {CLASS} students", f"{marking:.1f} s", f"{marking / full:.0%} of the build")
        late = build(folder / "class", CLASS + 1)[0]
        row("one late student", f"{late:.1f} s", f"{late / full:.0%} of the build")
        if not quick:
            latex = build(folder / "latex", CLASS, "--engine", "latex")[0]
            row("`build --engine latex`", f"{latex:.0f} s", f"{slow / latex:.1f} times faster")
            large, memory = build(folder / "large", 10 * CLASS)
            row(
                f"`build`, {10 * CLASS:,} students",
                f"{large:.0f} s, {memory:.0f} MB",
                f"{large / full:.1f} times {CLASS}",
            )
            more = grade(folder / "large")
            row(f"`grade`, {10 * CLASS:,} students", f"{more:.1f} s", f"{more / marking:.1f} times {CLASS}")
    times = generator_times()
    median = statistics.median(times.values())
    row("median generator, one variant", f"{median:.1f} ms", "")
    for rank, (name, spent) in enumerate(sorted(times.items(), key=lambda item: -item[1])):
        if rank < 3 or spent > 5 * median:
            row(name, f"{spent:.1f} ms", f"{spent / median:.1f} times the median")


if __name__ == "__main__":
    main()
