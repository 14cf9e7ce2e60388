"""Who gets which variant.

A draw is named by a turn. `own:0` is a student's first; it depends only on the seed, their id and the
problem. A student whose draw another already has moves on to `own:1` and so on. Where variants are too few
for that, students share out the draws `pool:0`, `pool:1`, ... evenly. In an exam with versions, each version is
dealt to as one student would be.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from fractions import Fraction
from itertools import count

from freebody.errors import located
from freebody.exams.exam_file import Exam, Slot
from freebody.keys.model import StudentKey, VariantKey, stored
from freebody.problems.answer_key import part_keys, statement_digest, step_keys, symbols_as_printed
from freebody.problems.drawing.draws import random_index
from freebody.problems.points import share_points
from freebody.problems.relations.stored import relations_of
from freebody.problems.variant import Variant
from freebody.render.documents import Numbered
from freebody.version import __version__

FIRST_TURN = "own:0"
_OWN_TURNS = 8
# No I, L, O or U and no 0 or 1, which are misread; no E, which makes a spreadsheet see a number.
_LETTERS, _DIGITS = "ABCDFGHJKMNPQRSTVWXYZ", "23456789"


def in_slot(exam: Exam, slot: Slot) -> AbstractContextManager[None]:
    return located(f"{exam.path}, problem {slot.number}")


def holder_of(student: StudentKey) -> str:
    """The name under which the student's problems are drawn."""
    return f"version {student.version}" if student.version else student.id


def seed_of(exam: Exam, slot: Slot, student_id: str, turn: str) -> str:
    return "\x1f".join([exam.seed, "" if turn.startswith("pool") else student_id, slot.identity, turn])


def draw_variant(exam: Exam, slot: Slot, student_id: str, turn: str, earlier: Sequence[Variant] = ()) -> Variant:
    """`earlier` are the student's problems before this one, from which it may take values."""
    seed = seed_of(exam, slot, student_id, turn)
    generator = slot.generators[random_index(len(slot.generators), seed, "pick")]
    with in_slot(exam, slot):
        return generator.variant(seed, exam.table.units, slot.pins_after(earlier), exam.tolerance)


def numbered(slot: Slot, variant: Variant) -> Numbered:
    return Numbered(slot.number, variant, share_points([part.weight for part in variant.parts], slot.points))


def variant_key(problem: Numbered, turn: str, tolerance: Fraction) -> VariantKey:
    variant = problem.variant
    values = {role: {v.name: stored(v.value) for v in variant.givens if v.role == role} for role in ("given", "symbol")}
    return VariantKey(
        generator=variant.origin.id,
        release=__version__,
        revision=variant.origin.revision,
        title=variant.title,
        level=variant.origin.level,
        turn=turn,
        attempt=variant.attempt,
        fingerprint=variant.fingerprint,
        statement=statement_digest(variant),
        choices=dict(variant.choices),
        given=values["given"],
        symbols=values["symbol"],
        symbol_tex=symbols_as_printed(variant),
        units={var.name: var.unit.text for var in variant.variables.values() if var.unit.text},
        steps=step_keys(variant),
        relations=relations_of(variant),
        parts=part_keys(variant, problem.labels, problem.points, tolerance),
    )


def separate(exam: Exam, slot: Slot, issued: Iterable[str], first: Mapping[str, str]) -> tuple[dict[str, str], int]:
    """New turns for those students whose first draw someone else has.

    `issued` are the fingerprints on papers already built, and `first` those of the new students, by id.
    Also returns the number of variants if they are too few to go round, and else 0.
    """
    # Its numbers are decided by the earlier problem, on which students are kept apart.
    if slot.links:
        return {}, 0
    used = Counter(issued)
    crowded = []
    for student_id in sorted(first):
        if used[first[student_id]]:
            crowded.append(student_id)
        else:
            used[first[student_id]] += 1
    turns: dict[str, str] = {}
    pool: dict[str, str] = {}
    for student_id in crowded:
        own = (f"own:{n}" for n in range(1, 0 if pool else _OWN_TURNS))
        draws = ((draw_variant(exam, slot, student_id, turn).fingerprint, turn) for turn in own)
        found = next((draw for draw in draws if not used[draw[0]]), None)
        if found is None:
            pool = pool or _pool(exam, slot, len(first) + used.total())
            found = min(pool.items(), key=lambda draw: used[draw[0]])
        used[found[0]] += 1
        turns[student_id] = found[1]
    return turns, len(used) if max(used.values(), default=0) > 1 else 0


def _pool(exam: Exam, slot: Slot, enough: int) -> dict[str, str]:
    """The turn of each variant, drawn until there are enough or new ones have stopped coming."""
    pool: dict[str, str] = {}
    last_new = 0
    for n in count():
        if len(pool) >= enough or n - last_new > 60 + 8 * len(pool):
            break
        fingerprint = draw_variant(exam, slot, "", f"pool:{n}").fingerprint
        if fingerprint not in pool:
            pool[fingerprint], last_new = f"pool:{n}", n
    return pool


def paper_code(seed: str, holder: str, taken: set[str]) -> str:
    """A code such as K7M-4QD that is not yet `taken`, and is then."""
    alphabets = (_LETTERS, _DIGITS, _LETTERS, "-", _DIGITS, _LETTERS, _LETTERS)
    codes = (
        "".join(signs[random_index(len(signs), seed, holder, "code", n, i)] for i, signs in enumerate(alphabets))
        for n in count()
    )
    code = next(code for code in codes if code not in taken)
    taken.add(code)
    return code


def code_seed(seed: str, chapter: int | None) -> str:
    """Each chapter has codes of its own, so that answers to another week's sheet are noticed."""
    return seed if chapter is None else f"{seed}\x1fchapter {chapter}"


def is_dealt_from(seed: str, student_id: str, code: str) -> bool:
    """Whether the first student of a build got their paper's code from this seed."""
    holder = "copy 0" if student_id == code else student_id
    # Now and then a student's first code was another's already.
    taken: set[str] = set()
    return code in (paper_code(seed, holder, taken) for _ in range(3))
