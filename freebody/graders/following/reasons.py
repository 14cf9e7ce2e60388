"""Why an answer follows through, as the student is told."""

from collections.abc import Sequence

from freebody.messages import Message, counted, message, with_commas

# The force and the length that a student has worked in.
System = tuple[str, str]


def given_answers(labels: Sequence[str]) -> Message:
    return counted(
        "It is right, given the answer to {labels}.",
        "It is right, given the answers to {labels}.",
        len(labels),
        labels=with_commas(labels),
    )


def by_another_route(labels: Sequence[str]) -> Message:
    return counted(
        "It is right by another route, given the answer to {labels}.",
        "It is right by another route, given the answers to {labels}.",
        len(labels),
        labels=with_commas(labels),
    )


def without_work(labels: Sequence[str]) -> Message:
    return counted(
        "It agrees with the answer to {labels}, but that value leaves nothing to work out.",
        "It agrees with the answers to {labels}, but that value leaves nothing to work out.",
        len(labels),
        labels=with_commas(labels),
    )


def with_opposite_signs(paid_by: str) -> Message:
    return message("It is right with the opposite sign convention, which has cost {label} its points.", label=paid_by)


def in_unwritten_units(system: System, paid_by: str) -> Message:
    return message(
        "It is right in {force} and {length}, with no unit written, which has cost {label} its points.",
        force=system[0],
        length=system[1],
        label=paid_by,
    )


def in_other_units(system: System, paid_by: str) -> Message:
    return message(
        "It is right in {force} and {length}, which has cost {label} its points.",
        force=system[0],
        length=system[1],
        label=paid_by,
    )
