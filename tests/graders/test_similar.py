import random
from fractions import Fraction
from functools import cache

from made_up import USUAL, part, problem, student

from freebody.graders.marking import mark_student
from freebody.graders.readings import Typed
from freebody.graders.reports.similar import find_similar

STUDENTS = 300


def answers(given, slips):
    """Two of the five parts are multiples of earlier ones, and so move with them."""
    force, span, depth = given
    first = force * slips[0]
    second = first * span / 4 * slips[1]
    third = second / depth**2 * slips[2]
    return [first, second, third, third * 1.5 * slips[3], second / 2 * slips[4]]


@cache
def sitting(who, mood):
    """A student's paper, and what they type in it: slips that they work on from."""
    papers, draw = random.Random(who), random.Random(f"{who} {mood}")
    rate, problems, typed = draw.choice([0, 0.1, 0.2, 0.5]), [], {}
    for number in "123":
        given = papers.randrange(20, 120), papers.randrange(8, 40), papers.randrange(10, 40)
        labels = [number + letter for letter in "abcde"]
        problems.append(problem([part(*pair) for pair in zip(labels, answers(given, [1] * 5), strict=True)]))
        slips = [draw.choice([-1, 2, 0.5, 10, draw.uniform(0.6, 1.5)]) if draw.random() < rate else 1 for _ in labels]
        typed |= {label: Typed(f"{x:.4g}") for label, x in zip(labels, answers(given, slips), strict=True)}
    paper = student(str(who), problems)
    return paper, typed, mark_student(paper, typed, USUAL)


def flagged(scripts):
    return {(match.student_id, match.source_id) for match in find_similar(scripts, Fraction(1, 100))}


def test_honest_classes_are_left_alone():
    draw = random.Random(1)
    classes = ([sitting(who, draw.randrange(2))[2] for who in draw.sample(range(400), STUDENTS)] for _ in range(20))
    assert sum(bool(flagged(scripts)) for scripts in classes) <= 1


def test_those_who_copied_two_problems_are_found_with_their_source():
    scripts, copied = [sitting(who, 0)[2] for who in range(STUDENTS)], set()
    for who in range(40):
        (paper, own, _), source = sitting(who, 0), sitting(100 + who, 0)[1]
        scripts[who] = mark_student(paper, source | {label: own[label] for label in own if label[0] == "1"}, USUAL)
        copied.add((str(who), str(100 + who)))
    found = flagged(scripts)
    assert found <= copied and len(found) >= 38


def test_parts_that_move_together_count_as_one():
    def paper(who):
        parts = [part(f"1{letter}", (20 + who) * n) for n, letter in enumerate("abcdefg", 1)]
        return student(str(who), [problem(parts)])

    papers = [paper(who) for who in range(60)]
    # One misread load gives all seven answers of a neighbour.
    typed = [{p.label: Typed(p.answer) for p in papers[who or 1].problems[0].parts} for who in range(60)]
    assert flagged([mark_student(*pair, USUAL) for pair in zip(papers, typed, strict=True)]) == set()


def test_the_same_guesses_are_no_evidence():
    scripts = [sitting(who, 0)[2] for who in range(60)]
    for who in range(5):
        paper, typed, _ = sitting(who, 0)
        scripts[who] = mark_student(paper, dict.fromkeys(typed, Typed("123")), USUAL)
    assert flagged(scripts) == set()
