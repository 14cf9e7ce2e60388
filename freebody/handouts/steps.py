"""What the lecturer does with the zip."""

import math

from freebody.counting import how_many

_SOLUTIONS = "Feedback holds the worked solutions, so wait until nobody has the exam still to sit."


def moodle_steps(size: int, count: int, *, is_feedback: bool) -> list[str]:
    if is_feedback:
        first = f"Students can open a file as soon as it is uploaded. {_SOLUTIONS}"
    else:
        first = (
            "Before you upload, hide the papers: in the assignment's settings, under 'Restrict access', add the date "
            "and time of the start. 'Allow submissions from' does NOT hide them."
        )
    return [
        first,
        "Open the assignment that the worksheet came from; the zip fits no other. Its feedback type 'Feedback files' "
        "must be ticked, and group submission must be off.",
        "Among its submissions, choose 'Upload multiple feedback files in a zip', and give it the zip as it is "
        f"({math.ceil(size / 1e6)} MB).",
        f"Check that Moodle lists {how_many(count, 'file')}, and confirm. "
        "Each student finds theirs in the assignment, under 'Feedback'.",
    ]


def mail_steps(*, is_feedback: bool) -> list[str]:
    early = _SOLUTIONS if is_feedback else "Send the papers at the start, or schedule them for it."
    return [
        "Unpack the zip. Nothing has been sent.",
        f"A student can open the file as soon as the message arrives, and you cannot take it back. {early}",
        "Open each .eml file and press Send. If your mail program shows it as a received message, "
        "choose 'Edit as New Message' or 'Send Again'.",
    ]
