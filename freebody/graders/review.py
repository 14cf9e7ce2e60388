"""What a person should look at."""

from typing import NamedTuple


class Review(NamedTuple):
    """A row of `review.csv`. Without a student or a part, it is about a file or the whole class."""

    student_id: str
    part: str
    reason: str
    note: str
