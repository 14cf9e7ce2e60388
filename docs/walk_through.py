"""Follows walk-through.md with made-up students, and remakes its pictures: python docs/walk_through.py [MODEL].

It prints what the commands print, for the page to quote. It needs the extra `test`, and Chromium.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from io import BytesIO
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps
from playwright.sync_api import Page, sync_playwright

from freebody.desk.exam import digest
from freebody.exams.sample.made_up_class import worked_values
from freebody.exams.sample.made_up_scans import Corrected, made_up_scans
from freebody.keys.store import read_key
from freebody.quantities.numbers import number_text

DOCS = Path(__file__).resolve().parent
FREEBODY = [sys.executable, "-m", "freebody"]
ROD = Path("generators/tie-rod.toml")
RIGHT_AREA, WRONG_AREA = "pi * d^2 / 4", "pi * d^2 / 2"
# The students work with the right area, so their stress is twice the wrong key's. One also slips in a reaction.
SLIPPING = "0002"
SLIPS = {"0001": {"2a": 2}, SLIPPING: {"2a": 2, "1a": 1.12}, "0003": {"2a": 2}}
WORKSHEET = """Identifier,Full name,Email address,Status,Grade,Maximum Grade
Participant 1,Amara Okafor,amara@example.edu,No submission,,20.00
Participant 2,Jonas Lindqvist,jonas@example.edu,No submission,,20.00
Participant 3,Priya Raman,priya@example.edu,No submission,,20.00
"""


def run(*arguments: str) -> None:
    print("\n$ freebody", *arguments, flush=True)
    subprocess.run([*FREEBODY, *arguments], check=True)


def block(language: str) -> str:
    return re.findall(rf"(?s)```{language}\n(.*?)```", (DOCS / "walk-through.md").read_text("utf-8"))[0]


def save(picture: Image.Image, name: str) -> None:
    picture.convert("RGB").quantize(256, Image.Quantize.MEDIANCUT).save(DOCS / f"{name}.png", optimize=True)


def save_pages(pdf: str, numbers: tuple[int, ...], name: str, share_of_height: float = 1) -> None:
    """Side by side, each in a grey frame."""
    with pypdfium2.PdfDocument(pdf) as document:
        pages = [document[number - 1].render(scale=1.05).to_pil() for number in numbers]
    width, height = pages[0].width, round(pages[0].height * share_of_height)
    row = Image.new("RGB", ((width + 12) * len(pages), height + 12))
    for at, page in enumerate(pages):
        row.paste(ImageOps.expand(page.crop((0, 0, width, height)), 6, "lightgrey"), (at * (width + 12), 0))
    save(row, f"walk-through/{name}")


def set_the_exam() -> None:
    run("list", "beams")
    run("preview", "beams/overhang")
    save_pages("preview.pdf", (1, 2), "preview", 0.6)
    Path("exam.toml").write_text(f'seed = "a made-up class"\nscan = true\n{block("toml")}', "utf-8")
    Path("roster.csv").write_text(block("csv"), "utf-8")
    ROD.write_text(ROD.read_text("utf-8").replace(RIGHT_AREA, WRONG_AREA), "utf-8")
    run("check", "exam.toml")
    run("build", "exam.toml", "--roster", "roster.csv")
    save_pages("build/print.pdf", (1, 2), "paper")


def sit_the_exam() -> str:
    """Returns the answer that one student writes beside another that is struck out."""
    answers: dict[str, dict[str, str | Corrected]] = {}
    for student in read_key(Path("build")).students:
        worked = (worked_values(problem, SLIPS[student.id]) for problem in student.problems)
        answers[student.id] = {label: number_text(value, 3) for values in worked for label, value in values.items()}
        answers[student.id]["1d"] = "flipped" if student.id == SLIPPING else "right"
    corrected = str(answers["0003"]["1b"])
    answers["0003"]["1b"] = Corrected("12.5", corrected)
    Path("scans.pdf").write_bytes(made_up_scans(Path("build"), answers))
    return corrected


@contextmanager
def desk() -> Iterator[Page]:
    command = [*FREEBODY, "mark", "build", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            assert server.stdout
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(viewport={"width": 1200, "height": 700})
            page.goto(server.stdout.readline().strip())
            yield page
        finally:
            server.kill()


def press(page: Page, *keys: str) -> None:
    for key in keys:
        page.keyboard.press(key)
        page.wait_for_timeout(2500)


def photograph(page: Page, name: str, height: int = 700) -> None:
    for line in page.get_by_text(Path.cwd().parent.name).all():  # It names the scratch folder.
        line.evaluate("line => line.remove()")
    save(Image.open(BytesIO(page.screenshot())).crop((0, 0, 1200, height)), name)


def mark(page: Page, corrected: str) -> None:
    photograph(page, "walk-through/overview", 640)
    press(page, "r")
    photograph(page, "walk-through/readings", 510)
    while page.get_by_text("Confirm all in view").count():
        if page.locator("form:focus-within", has_text="struck out").count():
            page.keyboard.type(corrected)
        press(page, "Enter")
    press(page, "h")
    upside_down = next(digest(one.id, one.code) for one in read_key(Path("build")).students if one.id == SLIPPING)
    for _ in SLIPS:
        if page.url.endswith(upside_down):
            press(page, "1", "n")
            page.keyboard.type("The shape is right, but upside down.")
            press(page, "Escape")
            photograph(page, "desk")
        else:
            press(page, "a")
        press(page, "Enter")
    press(page, "c", "g")
    page.get_by_text("Make the files to return").wait_for()


def correct_the_key() -> None:
    ROD.write_text(ROD.read_text("utf-8").replace(WRONG_AREA, RIGHT_AREA), "utf-8")
    run("rekey", "exam.toml")


def return_the_marks(page: Page) -> None:
    Path("worksheet.csv").write_text(WORKSHEET, "utf-8")
    press(page, "c")
    page.get_by_text("things have changed since").wait_for()
    page.set_input_files("[name=gradebook]", "worksheet.csv")
    press(page, "Escape", "f")
    page.set_input_files("[name=worksheet]", "worksheet.csv")
    page.get_by_text("Zip for Moodle").click()
    page.get_by_text("Nothing was sent").wait_for()
    page.set_viewport_size({"width": 1200, "height": 1100})
    page.evaluate("scrollTo(0, 0)")
    photograph(page, "walk-through/class", 805)
    save_pages(f"build/results/feedback/{SLIPPING}.pdf", (1, 2), "feedback", 0.8)


def main() -> None:
    model = ["--model", str(Path(sys.argv[1]).resolve())] if sys.argv[1:] else []
    (DOCS / "walk-through").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as documents, chdir(documents):
        run("init", "midterm")
        with chdir("midterm"):
            set_the_exam()
            corrected = sit_the_exam()
            run("scan", "build", "scans.pdf", *model)
            with desk() as page:
                mark(page, corrected)
            correct_the_key()
            with desk() as page:
                return_the_marks(page)


if __name__ == "__main__":
    main()
