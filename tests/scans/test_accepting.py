"""Which readings are accepted, without a picture or a model."""

from fractions import Fraction

import pytest
from made_up import built, part, problem, student

from freebody import InputError
from freebody.graders.pile.lean import LeanPile
from freebody.keys.store import key_path, read_key
from freebody.scans.accepting import judged
from freebody.scans.findings import Findings, Seen


def row_for(key, readings, guess=""):
    seen = Seen(part="1a", crop="", has_ink=True, guess=guess or readings[0][0], readings=readings)
    return judged(seen, Findings(was_read=True), [], part("1a", key), Fraction(1, 100), ".")


@pytest.mark.parametrize(
    ("key", "readings", "status"),
    [
        (3186, [("3186", 0.92), ("3.186", 0.07)], "check"),
        ("63.2", [("63.2", 0.95), ("-63.2", 0.04)], "check"),
        ("10.9", [("10.9", 0.95), ("109", 0.04)], "check"),
        ("10.9", [("10.9", 0.95), ("70.9", 0.04)], "read"),
        # 0.7923 is within 1 %, but 0.7924 is not.
        ("0.78446", [("0.7921", 0.52), ("0.7923", 0.45)], "check"),
        ("0.792", [("0.7921", 0.52), ("0.7923", 0.45)], "read"),
    ],
)
def test_a_doubtful_point_sign_or_deciding_digit_waits(key, readings, status):
    row = row_for(key, readings)
    # With `relies_on`, it would be accepted when follow-through is sought.
    assert (row.status, bool(row.relies_on)) == (status, status == "read")


def test_a_comma_that_may_group_thousands_is_kept_for_the_grader():
    assert row_for("1.25", [("1.250", 0.99)], "1,250")[2:4] == ("1,250", "read")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", ""])
def test_a_lean_pile_gives_the_same_papers_and_notices_an_edit(tmp_path, line_end):
    built(tmp_path, [student(who, [problem([part("1a", answer)])]) for who, answer in (("x", 617), ("y", 5))])
    text = key_path(tmp_path).read_text(encoding="utf-8").replace("\n", line_end)
    key_path(tmp_path).write_bytes(text.encode())
    pile = LeanPile(tmp_path)
    assert [paper.problems for paper in pile.key.students] == [[], []]
    assert [pile.whole(who) for who in "xy"] == read_key(tmp_path).students
    assert {identity: one.answer for identity, one in pile.parts.items()} == {("x", "1a"): "617", ("y", "1a"): "5"}
    key_path(tmp_path).write_bytes(text.replace("617", "618").encode())
    with pytest.raises(InputError, match="edited after the build"):
        LeanPile(tmp_path)


@pytest.mark.parametrize(
    ("key", "guess", "answer", "status"),
    [("12.5", "12.5", "12,5", "read"), ("7.125", "7.125", "7,125", "read"), ("1250", "1.250", "1.250", "check")],
)
def test_a_paper_with_a_decimal_comma(key, guess, answer, status):
    seen = Seen(part="1a", crop="", has_ink=True, guess=guess, readings=[(guess, 0.99)])
    row = judged(seen, Findings(was_read=True), [], part("1a", key), Fraction(1, 100), ",")
    assert (row.answer, row.status) == (answer, status)
