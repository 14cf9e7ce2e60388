"""What a student is told of a formula that cannot be read."""

import pytest

from freebody.errors import InputError
from freebody.graders.typed.faults import of_formula
from freebody.messages import ENGLISH
from freebody.quantities.grammar import parse


@pytest.mark.parametrize(
    ("typed", "told"),
    [
        ("F*zz", "'zz' is not a known name."),
        ("F*)", "')' is out of place."),
        ("F?", "'?' has no meaning in a formula."),
        ("F*sin", "sin is a function."),
        ("F*", "the formula ends too early."),
        ("(F", "a bracket is not closed."),
        ("1e999", "it is not a formula that can be worked out."),
    ],
)
def test_each_fault_is_told_whatever_the_errors_wording(typed, told):
    with pytest.raises(InputError) as raised:
        parse(typed, ["F"])
    raised.value.locate("somewhere")
    assert ENGLISH.say(of_formula(raised.value)) == f"It cannot be read: {told}"
