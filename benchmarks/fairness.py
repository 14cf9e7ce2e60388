"""How fairly slips are marked, on simulated scripts for every built-in generator.

    python benchmarks/fairness.py [--seed N] [--variants N] [--verbose]

The simulated students work the generators' own formulas. They share no code with the grader.
"""

import argparse
import math
import random
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from string import ascii_uppercase

from freebody.courses.registry import builtin, builtin_ids
from freebody.exams.dealing import variant_key
from freebody.graders.following.restraint import living_on_follow_through
from freebody.graders.marking import mark_student
from freebody.graders.readings import Typed
from freebody.graders.rules import Rules
from freebody.keys.model import StudentKey
from freebody.problems.parts import ChoicePart
from freebody.quantities.trees import evaluate, formula_text
from freebody.render.documents import Numbered

RULES = Rules(Fraction(1, 100), Fraction(1), {})
SCRIPTS_A_VARIANT, EXAMS, PROBLEMS_AN_EXAM = 4, 3000, 4


def rests_on(var):
    """The givens and steps under a step, and itself."""
    found, waiting = {}, [var]
    while waiting:
        if (item := waiting.pop()).name not in found:
            found[item.name] = item
            waiting += item.formula.variables
    return found


class Student:
    """Writes three or four figures. Half of them go on with the numbers in their boxes, and half carry all."""

    def __init__(self, variant, chance):
        self.variant, self.chance = variant, chance
        self.figures, self.carries = chance.choice([3, 4]), chance.random() < 0.5
        self.asked = {part.name for part in variant.value_parts}

    def work(self, spoil):
        """What they type, when `spoil(var, value)` is what they take for each given and step."""
        values, written = {}, {}
        for var in self.variant.variables.values():
            value = float(evaluate(var.formula.tree, values)) if var.role == "step" else float(var)
            values[var.name] = spoil(var, value)
            if var.name in self.asked and not var.symbolic:
                written[var.name] = f"{values[var.name] / var.unit.size:.{self.figures}g}"
                if not self.carries:
                    values[var.name] = float(written[var.name]) * float(var.unit.size)
        return [self.typed(part, values, written) for part in self.variant.parts]

    def typed(self, part, values, written):
        if isinstance(part, ChoicePart):
            scores = [evaluate(score.tree, values) for score in part.scores]
            return ascii_uppercase[scores.index(max(scores)) if scores else part.right]
        return written.get(part.name)

    def script(self, factors, made_up=()):
        """Each name in `factors` is taken as that many times what it should be; those `made_up` get round numbers."""

        def spoil(var, value):
            if var.name in made_up:
                return float(f"{float(var) * factors[var.name] / var.unit.size:.2g}") * float(var.unit.size)
            return value * factors.get(var.name, 1)

        typed = self.work(spoil)
        return [
            text or self.formula(part.var, factors, made_up)
            for part, text in zip(self.variant.parts, typed, strict=True)
        ]

    def formula(self, var, factors, made_up):
        import sympy

        def expanded(item):
            if item.role == "symbol":
                value = sympy.Symbol(item.name, positive=True)
            else:
                inner = {} if item.name in made_up else factors
                value = formula_of(item, inner)
            return value * sympy.Rational(str(round(factors.get(item.name, 1), 3)))

        def formula_of(item, inner):
            if inner is not factors:
                return sympy.sympify(self.formula(item, {}, ()).replace("^", "**"), symbols)
            known = {other.name: expanded(other) for other in item.formula.variables}
            return sympy.sympify(formula_text(item.formula.tree).replace("^", "**"), known)

        symbols = {
            item.name: sympy.Symbol(item.name, positive=True) for item in self.variant.givens if item.role == "symbol"
        }
        return str(sympy.factor(expanded(var)).evalf(5)).replace("**", "^")

    def one_slip(self):
        """In any step or given that an answer rests on."""
        places = {name: var for part in self.variant.value_parts for name, var in rests_on(part.var).items()}
        var = self.chance.choice([var for var in places.values() if var.value and var.role != "symbol"])
        factor = self.chance.choice([self.chance.uniform(1.1, 1.6), self.chance.uniform(0.6, 0.9), 2, 0.5])
        # Forces and moments get the wrong sign too; sizes, and loads asked for by their size, do not.
        sizes = {part.name for part in self.variant.value_parts if part.possible}
        if var.role == "step" and var.dimension[:2] in ((1, 0), (1, 1)) and var.name not in sizes:
            factor = -1 if self.chance.random() < 0.2 else factor
        return var.name, self.script({var.name: factor})

    def all_wrong(self):
        """Each answer is off by its own factor, and no choice is made."""
        typed = []
        for part in self.variant.parts:
            factor = self.some_factor()
            if isinstance(part, ChoicePart):
                typed.append("")
            elif part.var.symbolic:
                typed.append(f"{factor:.3f}*({self.formula(part.var, {}, ())})")
            else:
                typed.append(f"{float(part.var.to(part.var.unit)) * factor:.{self.figures}g}")
        return typed

    def made_up_starts(self):
        """Every answer that rests on no other answer is invented."""
        starts = [part.name for part in self.variant.value_parts if len(self.asked & rests_on(part.var).keys()) == 1]
        return self.script({name: self.some_factor() for name in starts}, starts)

    def some_factor(self):
        return math.exp(self.chance.choice([-1, 1]) * self.chance.uniform(math.log(1.1), math.log(2)))


def marked(key, typed):
    student = StudentKey(id="1", name="Made up", code="", file="1", problems=[key])
    answers = {part.label: Typed(text) for part, text in zip(key.parts, typed, strict=True)}
    return list(mark_student(student, answers, RULES).marks.values())


def trials(task):
    """The marks of each kind of script for one generator."""
    name, seed, variants = task
    chance = random.Random(f"{seed} {name}")
    found = {"right": [], "one slip": [], "all wrong": [], "made up": []}
    for number in range(variants):
        variant = builtin(name).variant(f"fairness {seed} {number}", "US" if number % 2 else "SI")
        weights = [part.weight for part in variant.parts]
        key = variant_key(
            Numbered(1, variant, [10 * weight / sum(weights) for weight in weights]), "own:0", RULES.tolerance
        )
        found["right"].append(("", marked(key, Student(variant, chance).script({}))))
        for _ in range(SCRIPTS_A_VARIANT):
            student = Student(variant, chance)
            found["all wrong"].append(("", marked(key, student.all_wrong())))
            for kind, make in (("one slip", student.one_slip), ("made up", lambda s=student: ("", s.made_up_starts()))):
                # A slip that leads to the root of a negative number is noticed, and no script comes of it.
                try:
                    place, typed = make()
                except (ArithmeticError, ValueError, IndexError):
                    continue
                found[kind].append((place, marked(key, typed)))
    return found


def parts_lost(marks):
    return sum(mark.points < mark.most for mark in marks)


def share_listed(pick, chance):
    """Over exams of four generators. `pick` chooses a script for one of them."""
    listed = 0
    for _ in range(EXAMS):
        scripts = [pick(name) for name in chance.sample(builtin_ids(), PROBLEMS_AN_EXAM)]
        marks = {f"{at}{mark.part.label}": mark for at, script in enumerate(scripts) for mark in script}
        listed += bool(living_on_follow_through(marks, PROBLEMS_AN_EXAM))
    return listed / EXAMS


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--variants", type=int, default=10, help="of each generator")
    parser.add_argument("--verbose", action="store_true", help="list the slips that cost more than one part")
    options = parser.parse_args()
    with ProcessPoolExecutor() as pool:
        tasks = [(name, options.seed, options.variants) for name in builtin_ids()]
        found = dict(zip(builtin_ids(), pool.map(trials, tasks), strict=True))
    chance = random.Random(options.seed)

    def some(name, kind):
        return chance.choice(found[name][kind] or found[name]["right"])[1]

    slips = [(name, place, marks) for name in found for place, marks in found[name]["one slip"]]
    costly = [(name, place, marks) for name, place, marks in slips if parts_lost(marks) > 1]
    impossible = [marks for *_, marks in costly if any("impossible" in mark.note for mark in marks)]
    print(f"one slip costs at most one part: {1 - len(costly) / len(slips):.1%} of {len(slips)} scripts")
    print(f"  of the other {len(costly)}, with an impossible answer: {len(impossible)}")
    numbers = [
        mark for name in found for _, marks in found[name]["all wrong"] for mark in marks if mark.part.kind != "choice"
    ]
    earned = sum(mark.points for mark in numbers) / sum(mark.most for mark in numbers)
    print(f"every answer wrong by its own factor earns: {float(earned):.2%} of the points of {len(numbers)} answers")
    print(f"made-up starts are listed: {share_listed(lambda name: some(name, 'made up'), chance):.1%} of {EXAMS} exams")
    for odds in (0.5, 1):
        share = share_listed(
            lambda name, odds=odds: some(name, "one slip" if chance.random() < odds else "right"), chance
        )
        print(f"honest, with a slip in {odds:.0%} of the problems, are listed: {share:.1%} of {EXAMS} exams")
    if options.verbose:
        for (name, place, verdicts), times in Counter(
            (
                name,
                place,
                " ".join(f"{m.part.name}:{m.verdict[0]}{'!' if 'impossible' in m.note else ''}" for m in marks),
            )
            for name, place, marks in costly
        ).items():
            print(f"{name}, {place} ({times}): {verdicts}")


if __name__ == "__main__":
    main()
