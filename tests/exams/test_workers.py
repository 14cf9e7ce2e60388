"""A build changes the settings of the program that calls it only while it runs."""

import gc
import multiprocessing
import operator

import pytest

from freebody.exams.workers import collecting_afterwards, collecting_seldom, head_start, run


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


@pytest.mark.parametrize("was_enabled", [True, False])
def test_collecting_is_paused_and_then_as_it_was(was_enabled):
    (gc.enable if was_enabled else gc.disable)()
    with collecting_afterwards():
        during = gc.isenabled()
    after = gc.isenabled()
    gc.enable()
    assert (during, after) == (False, was_enabled)


def test_a_process_that_was_started_early_does_the_work_or_is_stopped():
    others = set(multiprocessing.active_children())
    with head_start("json", 1):
        [early] = set(multiprocessing.active_children()) - others
        results = run(operator.itemgetter, (0,), ["ab", "cd", "ef", "gh"], 2, joins_in=True)
        assert next(results) == "a"
        assert set(multiprocessing.active_children()) - others == {early}
        assert list(results) == ["c", "e", "g"]
    with head_start("json", 1):
        pass
    assert set(multiprocessing.active_children()) == others
