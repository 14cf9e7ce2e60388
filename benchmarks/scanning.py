"""Lays real handwriting on built pages, damages them, and measures `freebody scan`. Prints Markdown.

The zip holds pictures of 32 x 9 mm boxes at 200 dpi, and labels.csv with the columns file, label and writer.
As the writing is given, the key is made to fit it: each box's answer is right, or a slip away from right.
"""

import argparse
import csv
import io
import subprocess
import sys
import tempfile
import zipfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle
from pathlib import Path

import cv2
import damage
import numpy as np
from numpy.random import Generator

import freebody
from freebody.graders.marking import mark_student
from freebody.graders.pile.records import BoxAnswer
from freebody.graders.pile.store import Pile
from freebody.graders.readings import Typed
from freebody.keys.boxes import Box, boxes_of
from freebody.keys.model import Key, PartKey, StepKey, VariantKey
from freebody.keys.store import read_key, write_key
from freebody.scans.accepting import judged
from freebody.scans.filing import rules_of
from freebody.scans.findings import findings_of
from freebody.scans.pages.grey import Array
from freebody.scans.papers import BlankPaper

PARTS, TOLERANCE = 16, Fraction(1, 100)
BLANK, WRONG = 0.05, 1 / 3
OTHER_KEYS = 20
CAPTURES = {"photo": damage.photographed, "black-and-white": damage.in_black_and_white, "smoothed": damage.smoothed}
CONDITIONS = ("grey", "photo", "pencil", "black-and-white", "struck-out", "outside", "follow-through", "smoothed")


@dataclass(frozen=True)
class Sample:
    number: str
    ink: Array


@dataclass(frozen=True)
class Written:
    """What a box means, and the number that its key is made from. `must_be_seen` if accepting it is a fault."""

    meant: str = ""
    keyed: str = "1"
    must_be_seen: bool = False


def samples(path: Path, writers: str) -> list[Sample]:
    """Zeros are left out, as no slip can be made of them."""
    with zipfile.ZipFile(path) as archive:
        rows = list(csv.DictReader(io.StringIO(archive.read("labels.csv").decode())))
        names = sorted({row["writer"] for row in rows})
        chosen = {"tuning": names[::2], "held-out": names[1::2], "all": names}[writers]
        rows = [row for row in rows if row["writer"] in chosen and float(row["label"].replace(",", "."))]
        pictures = [cv2.imdecode(np.frombuffer(archive.read(row["file"]), np.uint8), 0) for row in rows]
    return [Sample(row["label"].replace(",", "."), damage.ink_of(one)) for row, one in zip(rows, pictures, strict=True)]


def dense_exam(folder: Path, papers: int) -> Path:
    steps = "".join(
        f'[[step]]\nname = "F_{n}"\nformula = "{n + 1} * F"\nunit = "kN"\nask = "Force in member {n}."\n'
        for n in range(1, PARTS + 1)
    )
    given = '[given]\nF = { from = 10, to = 99, step = 0.1, unit = "kN" }\n'
    (folder / "dense.toml").write_text(f'title = "Forces"\ntext = "The load is {{F}}."\n{given}{steps}')
    exam = 'title = "Dense"\nseed = "dense"\nscan = true\n[layout]\ncover = false\n[[problem]]\nuse = "dense.toml"\n'
    (folder / "exam.toml").write_text(exam)
    return freebody.build(folder / "exam.toml", copies=papers).folder


def fill(page: Array, box: Box, condition: str, supply: Iterator[Sample], draw: Generator) -> Written:
    # Writing that misses its box needs room, so there every other box stays blank.
    if draw.random() < BLANK or (condition == "outside" and ord(box.part[-1]) % 2):
        return Written()
    sample = next(supply)
    if condition == "struck-out":
        ink, new, how = damage.struck(sample.ink, draw), next(supply), draw.integers(3)
        damage.write(page, damage.side_by_side(ink, new.ink, box) if how == 1 else ink, box, 0 if how == 1 else 0.5)
        if how == 2:
            damage.write(page, damage.trimmed(new.ink), box, box.width + 1)
        return Written(new.number if how else "", sample.number, must_be_seen=True)
    if condition == "outside":
        ink = damage.trimmed(sample.ink)
        width = ink.shape[1] / damage.MM
        places = [(-2.5, 0), (box.width - width + 2.5, 0), (2, 4), (2, -4), (box.width + 1, 0), (-width - 12, 0)]
        damage.write(page, ink, box, *places[draw.integers(len(places))])
        return Written(sample.number, sample.number)
    is_pencil = condition == "pencil" or (condition in ("black-and-white", "smoothed") and draw.random() < 0.25)
    damage.write(
        page, damage.as_pencil(sample.ink, draw) if is_pencil else sample.ink, box, *draw.uniform(-0.2, 0.2, 2)
    )
    return Written(sample.number, sample.number)


def an_answer_for(number: str, draw: Generator) -> Fraction:
    """The key's answer, of which the written number is a rounding, or else one slip away."""
    value = float(number)
    if draw.random() < WRONG:
        at = draw.choice([at for at, sign in enumerate(number) if sign.isdigit()])
        slips = [
            -value,
            value * 10.0 ** draw.choice([-3, -2, -1, -1, 1, 1, 2, 3]),
            float(f"{number[:at]}{(int(number[at]) + draw.integers(1, 10)) % 10}{number[at + 1 :]}"),
            value * (1 + draw.choice([-1, 1]) * draw.uniform(0.012, 0.06)),
            value * draw.uniform(0.3, 3),
        ]
        value = slips[draw.integers(len(slips))] or value
    return Fraction(f"{value * (1 + draw.uniform(-0.004, 0.004)):.8g}")


def with_answer(part: PartKey, answer: Fraction) -> PartKey:
    text = str(answer)
    return part.model_copy(update={"answer": text, "exact": text, "scale": text.lstrip("-"), "needs": "0"})


def fit_key(problem: VariantKey, answers: list[Fraction], chained: list[str]) -> None:
    """Give the parts these answers. With the written numbers in `chained`, they form chains of four steps.

    There each answer is what the student would get from the number before, so one slip is carried down the chain.
    """
    name, value = "F", Fraction(problem.given["F"]) / 1000
    load = value
    for at, (part, answer) in enumerate(zip(list(problem.parts), answers, strict=True)):
        if chained and at % 4:
            factor = Fraction(f"{float(answer / Fraction(chained[at - 1])):.8f}") or Fraction(1)
        else:
            name, value, factor = "F", load, Fraction(f"{float(answer / load):.12f}")
        problem.steps[at] = StepKey(name=part.name, formula=f"({factor}) * {name}")
        name, value = part.name, factor * value
        problem.parts[at] = with_answer(part, value)


def make_pile(built: Path, scans: Path, condition: str, pool: list[Sample], draw: Generator) -> dict[tuple, Written]:
    key, truth = read_key(built), {}
    supply = cycle([pool[at] for at in draw.permutation(len(pool))])
    for student in key.students:
        paper, (problem,) = BlankPaper(built, student), student.problems
        for number in range(1, paper.printed.pages + 1):
            page = paper.blank(number) / np.float32(255)
            for box in (box for box in boxes_of(student).values() if box.page == number):
                truth[student.id, box.part] = fill(page, box, condition, supply, draw)
            picture = CAPTURES.get(condition, damage.copied)(page, draw)
            quality = [cv2.IMWRITE_JPEG_QUALITY, int(draw.integers(60, 90))]
            (scans / f"{student.file}-{number}.jpg").write_bytes(cv2.imencode(".jpg", picture, quality)[1].tobytes())
        answers = [an_answer_for(truth[student.id, part.label].keyed, draw) for part in problem.parts]
        chained = (
            [truth[student.id, part.label].keyed for part in problem.parts] if condition == "follow-through" else []
        )
        fit_key(problem, answers, chained)
    write_key(built, key)
    return truth


def is_right(number: str, part: PartKey) -> bool:
    answer = Fraction(part.answer)
    return bool(number) and abs(Fraction(number) - answer) <= TOLERANCE * abs(answer)


def tally(counts: Counter, row: BoxAnswer, written: Written, part: PartKey) -> None:
    """Any blank that hides writing counts as a changed mark."""
    right = is_right(written.meant, part)
    try:
        is_same = Fraction(row.answer.replace(",", ".")) == Fraction(written.meant)
    except ValueError:
        is_same = row.answer == written.meant
    counts["boxes"] += 1
    counts["right"] += right
    counts["accepted"] += right and row.status == "read"
    counts["seen"] += row.status not in ("read", "blank")
    counts["typed"] += row.status not in ("read", "blank") and not is_same
    hidden = row.status == "blank" and bool(written.meant or written.must_be_seen)
    counts["silent"] += hidden or (row.status == "read" and not right)


def graded(pile: Pile, truth: dict[tuple, Written]) -> Counter:
    """By the grader: the marks after a person has mended all that they were shown, against those of what was meant."""
    counts: Counter = Counter()
    for student in pile.key.students:
        rows = {label: pile.answers.read()[student.id, label] for label in boxes_of(student)}
        meant = {label: Typed(truth[student.id, label].meant, is_scanned=True) for label in rows}
        accepted = (row for row in rows.values() if row.status in ("read", "blank"))
        unseen = {row.part: Typed(row.answer, is_scanned=True) for row in accepted}
        due, given = (mark_student(student, answers, rules_of(pile)).marks for answers in (meant, meant | unseen))
        for label, mark in due.items():
            hidden = rows[label].status == "blank" and truth[student.id, label] != Written()
            counts["changed"] += hidden or mark.points != given[label].points
            counts[mark.verdict] += 1
            counts[mark.verdict, "accepted"] += label in unseen
    return counts


def under_other_keys(pile: Pile, truth: dict[tuple, Written], draw: Generator) -> Counter:
    """The same readings, judged against more keys, and as if no page's condition had been noticed."""
    counts: Counter = Counter()
    for page in pile.pages.read().values():
        if found := page.status == "placed" and findings_of(pile.scan_folder, page.image):
            found.doubt = ""
            for seen in found.boxes * OTHER_KEYS:
                written = truth[page.student_id, seen.part]
                part = with_answer(pile.parts[page.student_id, seen.part], an_answer_for(written.keyed, draw))
                tally(counts, judged(seen, found, [], part, TOLERANCE, "."), written, part)
    return counts


def measured_scan(built: Path, scans: Path, model: Path | None) -> tuple[float, float]:
    """Seconds of CPU and peak megabytes of the command, from its start, with one process."""
    command = [sys.executable, "-m", "freebody", "scan", built, scans, "--jobs", "1"]
    command += ["--model", model] if model else []
    # A child starts with its parent's peak, so a small process stands between.
    between = "import resource as r, subprocess as s, sys; s.run(sys.argv[1:], check=True, stdout=s.DEVNULL); "
    between += "used = r.getrusage(r.RUSAGE_CHILDREN); print(used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)"
    seconds, megabytes = subprocess.check_output([sys.executable, "-c", between, *command], text=True).split()
    return float(seconds), float(megabytes)


def measure(folder: Path, condition: str, options: argparse.Namespace) -> str:
    draw = np.random.default_rng([options.seed, CONDITIONS.index(condition)])
    (scans := folder / "scans").mkdir(parents=True)
    built = dense_exam(folder, -(-options.boxes // PARTS))
    truth = make_pile(built, scans, condition, samples(options.handwriting, options.writers), draw)
    seconds, megabytes = measured_scan(built, scans, options.model)
    pile, counts = Pile(built, read_key(built)), Counter()
    for identity, written in truth.items():
        tally(counts, pile.answers.read()[identity], written, pile.parts[identity])
    marks = graded(pile, truth)
    if condition == "follow-through":
        accepted = f"{marks['follow-through', 'accepted']} of {marks['follow-through']} that follow through"
        return f"In chains, {accepted} were accepted, and {marks['changed']} of {counts['boxes']} marks changed."
    others = under_other_keys(pile, truth, draw)
    pages, placed = len(list(scans.iterdir())), sum(page.status == "placed" for page in pile.pages.read().values())
    print(Counter(box.why for box in pile.answers.read().values()).most_common(), file=sys.stderr)
    cells = [condition, f"{placed} of {pages}", counts["boxes"], marks["changed"]]
    cells += [f"{100 * counts['accepted'] / max(counts['right'], 1):.1f} %"]
    cells += [f"{100 * counts[name] / counts['boxes']:.1f} %" for name in ("seen", "typed")]
    cells += [f"{100 * others['silent'] / others['boxes']:.3f} %", f"{seconds / pages:.2f} s", f"{megabytes:.0f} MB"]
    return f"| {' | '.join(map(str, cells))} |"


def grown(built: Path, size: int) -> Key:
    """The key with its papers repeated under other ids, up to so many."""
    key = read_key(built)
    more = zip(range(len(key.students), size), cycle(key.students))
    key.students.extend([one.model_copy(update={"id": f"copy-{n}", "code": f"copy-{n}"}) for n, one in more])
    return key


def measure_demo(folder: Path, model: Path | None) -> Iterator[str]:
    """An ordinary exam has fewer boxes on a page. Its scans are a PDF."""
    demo = freebody.demo(folder)
    write_key(demo.built.folder, grown(demo.built.folder, 3000))
    for built in (demo.to_mark, demo.built.folder):
        seconds, megabytes = measured_scan(built, demo.scans, model)
        pile = Pile(built, read_key(built))
        pages = sum(bool(page.file) for page in pile.pages.read().values())
        yield f"The demo's {pages} pages, in a class of {len(pile.papers)}: {seconds:.1f} s, {megabytes:.0f} MB."


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("handwriting", type=Path, nargs="?", help="without it, only the demo's made-up scans are timed")
    parser.add_argument("--model", type=Path, help="the recogniser, which is otherwise fetched once")
    parser.add_argument("--condition", choices=[*CONDITIONS, "demo"], action="append")
    parser.add_argument("--boxes", type=int, default=3008)
    parser.add_argument("--writers", choices=["held-out", "tuning", "all"], default="held-out")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, help="a new folder to leave the piles in")
    options = parser.parse_args()
    conditions = options.condition or ([*CONDITIONS, "demo"] if options.handwriting else ["demo"])
    cv2.setNumThreads(1)
    if set(conditions) != {"demo"}:
        if not options.handwriting:
            parser.error("these conditions need the zip of handwriting")
        print("| condition | pages placed | boxes | changed unseen | right accepted | seen | typed ", end="")
        print("| changed under other keys | CPU a page | peak memory |")
        print("|---" * 10 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for condition in conditions:
            # Deep enough that a build does not find its seed in the neighbouring exams.
            folder = (options.keep or Path(scratch)) / condition / "course" / "exam"
            lines = (
                measure_demo(folder, options.model) if condition == "demo" else [measure(folder, condition, options)]
            )
            print(*lines, sep="\n", flush=True)


if __name__ == "__main__":
    main()
