"""A build changes the settings of the program that calls it only while it runs."""

import gc

import pytest

from freebody.exams.workers import collecting_seldom


@pytest.fixture(autouse=True)
def thresholds_put_back():
    before = gc.get_threshold()
    yield
    gc.set_threshold(*before)


def test_the_callers_thresholds_come_back_after_an_error():
    gc.set_threshold(700, 10, 10)
    with pytest.raises(KeyError), collecting_seldom():
        assert gc.get_threshold()[0] > 700
        raise KeyError
    assert gc.get_threshold() == (700, 10, 10)


@pytest.mark.parametrize("first", [0, 100_000])
def test_a_caller_who_collects_never_or_more_seldom_keeps_that(first):
    gc.set_threshold(first, 10, 10)
    with collecting_seldom():
        assert gc.get_threshold() == (first, 10, 10)
