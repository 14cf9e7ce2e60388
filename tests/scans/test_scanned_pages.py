"""Every page ends as placed or listed."""

import shutil
import zipfile

import cv2
import numpy as np
import pytest
from course import contents, write_exam
from paper_pile import MM, MODEL, RIGHT, Sheet, answers_of, blank_sheet, encoded, pages_of
from PIL import Image, ImageDraw
from running import freebody as run
from running import rows

import freebody
from freebody.graders.pile.store import Pile
from freebody.keys.boxes import answer_area
from freebody.keys.store import read_key
from freebody.scans.by_hand import lay_page, place_page, take_back
from freebody.scans.looking import BLACK_AND_WHITE

ALL_READ = {part: (text, "read") for part, text in RIGHT.items()} | {"1d": ("", "blank")}


def confirm(built, who, part, answer):
    pile = Pile(built, read_key(built))
    with pile.change() as draft:
        draft.put(pile.answers.read()[who, part]._replace(answer=answer, status="confirmed"))


def test_a_pile_in_disorder_is_scanned_and_graded(built, tmp_path):
    note, holed = blank_sheet(), blank_sheet()
    ImageDraw.Draw(note).text((700, 900), "12", 205, font_size=40)
    for y in (800, 1430):
        ImageDraw.Draw(holed).ellipse((70, y, 117, y + 47), 30)
    other = freebody.build(write_exam(tmp_path, head="scan = true\ncourse = 'Other'"), copies=1).folder
    pile = [
        Sheet(built, "02", 2, RIGHT | {"1c": "24"}).without_codes([0, 1]).scanned(turn=2),
        holed,
        Sheet(built, "01", 2, RIGHT).scanned(turn=1, scale=0.88),
        note,
        Sheet(built, "01", 1).without_codes([0, 1, 3]).scanned(turn=3),
        Sheet(other, read_key(other).students[0].file).scanned(),
    ]
    (scans := tmp_path / "pile.pdf").write_bytes(before := encoded(pile, "PDF", resolution=200))
    done = run("scan", built, scans, "--model", MODEL, "--jobs", 2)
    assert done.returncode == 0, done.stderr
    assert [pages_of(built)["pile.pdf", n] for n in range(1, 7)] == [
        ("02", "2", "placed"),
        ("", "", "empty"),
        ("01", "2", "placed"),
        ("", "", "unknown"),
        ("01", "1", "placed"),
        ("", "", "other-exam"),
    ]
    missing = [(row["student_id"], row["page"]) for row in rows(built / "scan/pages.csv") if row["status"] == "missing"]
    assert missing == [("02", "1"), ("03", "1"), ("03", "2")]
    assert "missing from 1 paper: 02 (p. 1)" in done.stdout and "No page came of 1 paper: 03" in done.stdout
    assert answers_of(built, "01") == ALL_READ
    assert answers_of(built, "02") == ALL_READ | {"1c": ("24", "check")}
    assert set(answers_of(built, "03").values()) == {("", "missing")}
    assert scans.read_bytes() == before

    freebody.grade(built)
    grades = {row["student_id"]: (row["status"], row["total"]) for row in rows(built / "results/grades.csv")}
    assert grades == {"01": ("graded", "3"), "02": ("incomplete", ""), "03": ("absent", "")}


def test_a_curled_photo_is_straightened_into_the_papers_millimetres(built, tmp_path):
    sheet = Sheet(built, "01", 2, RIGHT)
    height, width = sheet.picture.shape
    y, x = np.indices((height, width), np.float32)
    curled = cv2.remap(sheet.picture, x, y + 16 * np.sin(np.pi * x / width), cv2.INTER_LINEAR, borderValue=255)
    corners = np.float32([[0, 0], [width, 0], [width, height], [0, height]])
    slant = cv2.getPerspectiveTransform(corners, np.float32([[260, 200], [1800, 260], [1950, 2600], [120, 2520]]))
    photo = cv2.warpPerspective(curled, slant, (2100, 2800), borderValue=30) * np.linspace(0.6, 0.95, 2100)
    exif = Image.Exif()
    exif[0x0112] = 6
    Image.fromarray(np.rot90(photo.astype(np.uint8))).convert("RGB").save(tmp_path / "photo.jpg", exif=exif)
    freebody.scan(built, tmp_path / "photo.jpg", model=MODEL)
    assert answers_of(built, "01") == ALL_READ
    straight = np.asarray(Image.open(built / "scan" / rows(built / "scan/pages.csv")[0]["image"]))
    corner = sheet.boxes["1d"] * MM
    column = straight[round(corner.imag) - 6 : round(corner.imag) + 20, round(corner.real) + 100]
    assert abs(column.argmin() - 6) <= 2


def test_folders_zips_and_tiffs_and_scanning_again(built, tmp_path):
    (folder := tmp_path / "batch").mkdir()
    tiff = encoded([Sheet(built, "01", 1).scanned(), Sheet(built, "01", 2, RIGHT).scanned()], "TIFF")
    with zipfile.ZipFile(tmp_path / "inner.zip", "w") as inner:
        inner.writestr("two.tif", tiff)
    with zipfile.ZipFile(folder / "mail.zip", "w") as outer:
        outer.write(tmp_path / "inner.zip", "inner.zip")
        outer.writestr("../../up.png", encoded([blank_sheet()], "PNG"))
        outer.writestr("__MACOSX/._two.tif", "litter")
    first = freebody.scan(built, folder, model=MODEL)
    assert (first.new, first.refused) == (3, [])
    assert pages_of(built)["batch/mail.zip/inner.zip/two.tif", 2] == ("01", "2", "placed")
    assert not list(tmp_path.parent.rglob("up.png"))

    confirm(built, "01", "1a", "314")
    before = contents(built)
    again = freebody.scan(built, folder / "*.zip", model=MODEL)
    assert (again.new, again.known, contents(built)) == (0, 3, before)

    (tmp_path / "renamed.tif").write_bytes(tiff)
    assert freebody.scan(built, tmp_path / "renamed.tif", model=MODEL).new == 0
    assert pages_of(built)["renamed.tif", 2] == ("01", "2", "duplicate")
    assert answers_of(built, "01") == ALL_READ | {"1a": ("314", "confirmed")}


def test_a_search_of_the_course_passes_over_the_blank_papers(built):
    Sheet(built, "01", 1).save(built.parent / "cover.jpg")
    freebody.scan(built, built.parent)
    assert list(pages_of(built)) == [(f"{built.parent.name}/cover.jpg", 1)]


def test_an_unused_copy_of_a_page_never_displaces_the_written_one(built, tmp_path):
    written = Sheet(built, "01", 2, RIGHT).line("1a", [2 + 5j, 21 + 4j]).save(tmp_path / "written.jpg")
    freebody.scan(built, written, built / "papers/01.pdf", model=MODEL)
    assert pages_of(built)["written.jpg", 1] == ("01", "2", "placed")


def test_large_print_is_read(built, tmp_path):
    large = freebody.build(
        built.parent / "exam.toml",
        built.parent / "roster.csv",
        out=built.parent / "large",
        large_print=["01"],
        force=True,
    ).folder
    number = read_key(large).students[0].printed.boxes[0][1]
    freebody.scan(large, Sheet(large, "01", number, RIGHT).save(tmp_path / "page.jpg", turn=1), model=MODEL)
    assert answers_of(large, "01") == ALL_READ


def test_a_booklets_sheet_gives_two_pages(built, tmp_path):
    Image.fromarray(np.hstack([Sheet(built, "01", n).scanned() for n in (2, 1)])).save(tmp_path / "a3.jpg")
    freebody.scan(built, tmp_path / "a3.jpg")
    assert sorted(row["page"] for row in rows(built / "scan/pages.csv") if row["status"] == "placed") == ["1", "2"]


def test_a_back_through_which_the_codes_show_is_not_that_page(built, tmp_path):
    front = 255 - Sheet(built, "01").picture[:, ::-1]
    backs = [np.uint8(246 - share * cv2.GaussianBlur(front, (0, 0), 1)) for share in (0.05, 0.11, 0.2)]
    backs.append(cv2.line(backs[1].copy(), (400, 1500), (500, 1540), 195, 3))
    (tmp_path / "backs").write_bytes(encoded(map(Image.fromarray, backs), "TIFF"))
    freebody.scan(built, tmp_path / "backs")
    assert [status for *_, status in pages_of(built).values()] == ["empty", "empty", "unknown", "unknown"]


def test_black_and_white_that_was_smoothed_does_not_pass_for_grey(built, tmp_path):
    sheet = Sheet(built, "01", 2, {"1a": "314.2", "1b": "127.3"}).write("1c", "-24", grey=200)
    two_tones = np.asarray(sheet.scanned().point(lambda grey: 255 * (grey > 170)))
    Image.fromarray(cv2.GaussianBlur(two_tones, (0, 0), 0.8)).save(tmp_path / "smooth.jpg", quality=60)
    scanned = freebody.scan(built, tmp_path / "smooth.jpg", model=MODEL)
    assert scanned.reasons == {BLACK_AND_WHITE: 4}


@pytest.mark.parametrize("kind", ["PDF", "JPEG"])
def test_black_and_white_is_never_accepted_and_a_better_scan_replaces_it(built, tmp_path, kind):
    sheet = Sheet(built, "01", 2, {"1a": "314.2", "1b": "127.3"}).write("1c", "-24", grey=200)
    two_tones = sheet.scanned().point(lambda grey: 255 * (grey > 170))
    (tmp_path / "first").write_bytes(encoded([two_tones.convert("1" if kind == "PDF" else "L")], kind))
    assert freebody.scan(built, tmp_path / "first", model=MODEL).boxes["check"] == 4
    confirm(built, "01", "1c", "")
    better = freebody.scan(built, sheet.save(tmp_path / "grey.jpg"), model=MODEL)
    assert [status for *_, status in pages_of(built).values()] == ["duplicate", "placed"]
    assert answers_of(built, "01")["1a"] == ("314.2", "read")
    assert answers_of(built, "01")["1c"] == ("", "confirmed")
    assert "1c of 01 stays ''" in better.warnings[0] and "'-24'" in better.warnings[0]


def test_two_sheets_of_one_page_wait_where_they_differ_until_one_is_chosen(built, tmp_path):
    one = Sheet(built, "01", 2, {"1a": "314.2", "1b": "127.3", "1d": "A"}).save(tmp_path / "one.jpg")
    two = Sheet(built, "01", 2, RIGHT | {"1b": "58.6"}).save(tmp_path / "two.jpg")
    freebody.scan(built, one, two, model=MODEL)
    assert answers_of(built, "01") == ALL_READ | {"1b": ("127.3", "check"), "1c": ("", "check"), "1d": ("A", "check")}
    confirm(built, "01", "1a", "314.2")
    confirm(built, "01", "1b", "127.3")
    pile = Pile(built, read_key(built))
    second = next(page for page in pile.pages.read().values() if page.status == "duplicate")
    with pile.change() as draft:
        place_page(pile, draft, lay_page(pile, second, "01", 2))
    chosen = ALL_READ | {"1a": ("314.2", "confirmed"), "1b": ("58.6", "check")}
    assert answers_of(built, "01") == chosen

    freebody.scan(built, one, Sheet(built, "01", 2).save(tmp_path / "three.jpg"), model=MODEL)
    assert [status for *_, status in pages_of(built).values()] == ["duplicate", "placed", "duplicate"]


def test_a_page_without_codes_is_placed_by_hand_and_taken_back(built, tmp_path):
    freebody.scan(built, Sheet(built, "02", 2, RIGHT).without_codes().save(tmp_path / "torn.jpg", turn=1, scale=0.9))
    pile = Pile(built, read_key(built))
    page = next(page for page in pile.pages.read().values() if page.status == "unknown")
    with pytest.raises(freebody.InputError, match="pages 1 to 2"):
        lay_page(pile, page, "02", 3)
    laid = lay_page(pile, page, "02", 2)
    with pile.change() as draft:
        place_page(pile, draft, laid)
    assert answers_of(built, "02") == dict.fromkeys(RIGHT, ("", "check")) | {"1d": ("", "blank")}

    freebody.scan(built, tmp_path / "torn.jpg", model=MODEL)
    assert answers_of(built, "02") == {part: (text, "check") for part, text in RIGHT.items()} | {"1d": ("", "blank")}
    confirm(built, "02", "1a", "314.2")
    with pile.change() as draft:
        take_back(pile, draft, laid)
    assert set(answers_of(built, "02").values()) == {("", "missing")}
    assert pile.pages.read()[page.identity].image == page.image

    # On the wrong blank nothing is certain.
    note = blank_sheet()
    ImageDraw.Draw(note).text((300, 1900), "An extra sheet", 30, font_size=60)
    note.save(tmp_path / "note.jpg")
    freebody.scan(built, tmp_path / "note.jpg")
    page = next(page for page in pile.pages.read().values() if page.file == "note.jpg")
    with pile.change() as draft:
        place_page(pile, draft, lay_page(pile, page, "02", 2))
    assert set(answers_of(built, "02").values()) == {("", "check")}


def test_a_run_that_is_stopped_keeps_its_pages_and_the_next_goes_on(built, tmp_path):
    def stop(what, done, total):
        if (what, done) == ("Reading pages", 1):
            raise KeyboardInterrupt

    scans = [Sheet(built, who, 2, RIGHT).save(tmp_path / f"{who}.jpg") for who in ("01", "02")]
    with pytest.raises(KeyboardInterrupt):
        freebody.scan(built, *scans, model=MODEL, progress=stop)
    assert list(pages_of(built)) == [("01.jpg", 1)]
    assert freebody.scan(built, *scans, model=MODEL).new == 1
    assert answers_of(built, "01") == answers_of(built, "02") == ALL_READ

    shutil.rmtree(built / "scan/pages")
    assert freebody.scan(built, *scans, model=MODEL).new == 2
    assert answers_of(built, "01") == ALL_READ and len(pages_of(built)) == 2


def test_what_is_shown_of_a_sketch_takes_in_the_frame_under_it(tmp_path):
    exam = 'title = "T"\nseed = "frame"\nscan = true\n[[problem]]\nuse = "beams/overhang"\nparts = ["B_y", "own"]\n'
    own = '[[problem.step]]\nname = "own"\nask = "Draw it."\nsketch = "moment"\nspace = "3 cm"\n'
    (tmp_path / "exam.toml").write_text(exam + own)
    built = freebody.build(tmp_path / "exam.toml", copies=1).folder
    (paper,) = read_key(built).students
    area = answer_area(paper, paper.problems[0].parts[1])
    sheet = Sheet(built, paper.file, area.page).picture
    # The frame is the last thing above the page's foot.
    downs, rights = np.nonzero(sheet[round(area.y * MM) : round(265 * MM)] < 200)
    assert area.height - 4 < downs.max() / MM < area.height + 1
    assert area.x < rights.min() / MM and rights.max() / MM < area.x + area.width + 1
