import pytest

from freebody.exams.issued.changes import changes
from freebody.keys.model import PartKey, VariantKey


def kinds_of_change(before, after):
    def key(text):
        part = PartKey.model_construct(label="1a", kind="number", text=text, unit="kN", points="1", answer="2")
        return VariantKey.model_construct(generator="own/rod", given={}, choices={}, symbols={}, parts=[part])

    return [change.kind for change in changes(key(before), key(after))]


@pytest.mark.parametrize(
    ("before", "after"),
    [("Force at $A$.", "Force at ${A}$."), ("Force in $AB$.", "Force  in ${AB}$."), ("$N_1$", "$N_{1}$")],
)
def test_braces_that_print_as_nothing_are_no_rewording(before, after):
    assert kinds_of_change(before, after) == []


@pytest.mark.parametrize(
    ("before", "after"), [("Nodal force f.", "Nodal force {f}."), ("$k$U", "$k${U}"), ("$N_AB$", "$N_{AB}$")]
)
def test_braces_that_show_on_the_page_are_a_rewording(before, after):
    assert kinds_of_change(before, after) == ["wording"]
