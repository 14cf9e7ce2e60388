"""Measure how soon the marking desk answers a key press: python benchmarks/desk.py [--students 300] [--presses 30].

One paper of the demo's exam stands for the whole class, scanned and graded. The time is taken in Chromium, from the
key press until the decision is on disk and the next box or screen is in place. Pictures load after that.
The processor time of the desk and of the page's own thread, pictures included, depends less on what else is running.
"""

import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import psutil
from PIL import Image
from playwright.sync_api import sync_playwright

import freebody
from freebody.exams.sample.demo import DEMO_EXAM
from freebody.graders.pile.records import BoxAnswer, Page
from freebody.graders.pile.store import Pile
from freebody.keys.store import read_key, write_key

# It resolves to the milliseconds from the next key press until the desk is free again.
STOPWATCH = """() => { window.taken = new Promise((resolve) => {
  addEventListener("keydown", ({ timeStamp }) => {
    document.addEventListener("desk:free", () => resolve(performance.now() - timeStamp), { once: true });
  }, { once: true, capture: true });
}); }"""


def made_up_class(home: Path, students: int) -> Path:
    """Every box has a row, a third of them wait, and each student has an unreadable answer to review."""
    folder = freebody.build(shutil.copy(DEMO_EXAM, home), copies=1).folder
    key = read_key(folder)
    (paper,) = key.students
    names = ({"id": f"{n:07}", "name": f"Made-up {n}", "code": f"C-{n}"} for n in range(1, students + 1))
    write_key(folder, key := key.model_copy(update={"students": [paper.model_copy(update=own) for own in names]}))
    parts = [part for part in paper.parts if part.kind != "hand"]
    with Pile(folder, key).change() as draft:
        for student in key.students:
            for number in range(1, paper.printed.pages + 1):
                draft.put(Page(f"{student.id}.pdf", number, student.id, number, "placed", "page.jpg", student.id))
            for at, part in enumerate(parts):
                answer, status = ("no idea", "confirmed") if at == 0 else (part.answer, "read" if at % 3 else "check")
                draft.put(BoxAnswer(student.id, part.label, answer, status, "box.png", "A made-up doubt."))
    for name, size in {"page.jpg": (1240, 1754), "box.png": (280, 90)}.items():
        Image.effect_noise(size, 8).save(folder / "scan" / name)
    freebody.grade(folder)
    return folder


def measure(page, server: psutil.Process, name: str, key: str, presses: int) -> None:
    tab = page.context.new_cdp_session(page)
    tab.send("Performance.enable", {"timeDomain": "threadTicks"})

    def cpu_seconds() -> tuple[float, float]:
        metrics = {metric["name"]: metric["value"] for metric in tab.send("Performance.getMetrics")["metrics"]}
        return sum(server.cpu_times()[:2]), metrics["ThreadTime"]

    times, before = [], cpu_seconds()
    for _ in range(presses):
        page.evaluate(STOPWATCH)
        page.keyboard.press(key)
        times.append(page.evaluate("window.taken"))
        if fault := page.inner_text("#fault"):
            sys.exit(fault)
        # Nobody decides faster than this.
        page.wait_for_timeout(150)
    desk, browser = (1000 * (end - start) / presses for start, end in zip(before, cpu_seconds(), strict=True))
    tab.detach()
    print(f"| {name} | {statistics.median(times):.0f} | {max(times):.0f} | {desk:.0f} + {browser:.0f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--presses", type=int, default=30)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as home, sync_playwright() as playwright:
        folder = made_up_class(Path(home), options.students)
        command = [sys.executable, "-m", "freebody", "mark", folder, "--no-browser"]
        with psutil.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
            try:
                address = server.stdout.readline().strip()
                page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
                print("| key press | median, ms | slowest, ms | CPU of desk + page, ms |\n|---|---|---|---|")
                for name, screen, key in (
                    ("confirm a reading", "readings", "Enter"),
                    ("confirm a screenful", "readings", "Shift+Enter"),
                    ("finish a hand mark", "hand", "Enter"),
                    ("undo it", "hand", "u"),
                    ("settle a row", "review", "f"),
                ):
                    page.goto(address + screen)
                    measure(page, server, name, key, options.presses)
            finally:
                server.kill()


if __name__ == "__main__":
    main()
