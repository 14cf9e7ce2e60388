"""A batch changes the settings of the process that calls for it only while it runs."""

import gc
import weakref

import pytest

from freebody.exams.building.batches import in_batches


class Knot:
    def __init__(self):
        self.itself = self


def tying():
    return lambda batch: [weakref.ref(Knot()) for _ in batch]


def dividing():
    return lambda batch: [1 / number for number in batch]


def test_the_cycles_of_a_batch_are_freed_when_it_is_done():
    assert [knot() for knot in in_batches(tying, (), range(3), "embedded", 1)] == [None] * 3


def test_the_callers_thresholds_come_back_after_an_error():
    before = gc.get_threshold()
    with pytest.raises(ZeroDivisionError):
        list(in_batches(dividing, (), [1, 0], "embedded", 1))
    assert gc.get_threshold() == before
