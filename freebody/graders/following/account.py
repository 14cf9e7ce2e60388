"""The account of one student's problem that leaves the fewest slips to pay for."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from freebody.graders.following import reasons
from freebody.graders.following.chain import Chain, Own
from freebody.graders.following.choices import deciding_names, leads_to
from freebody.graders.following.fit import Fit
from freebody.graders.following.habits import Habit, habits
from freebody.graders.following.hidden_slip import Slip, described, find_slip
from freebody.graders.following.limits import Limits
from freebody.graders.following.other_routes import Routes
from freebody.graders.following.steps import follow
from freebody.graders.judging import number
from freebody.messages import ENGLISH, Message, message


@dataclass(frozen=True)
class Work:
    """What a student wrote for one problem, by the parts' names.

    `owns` are the numbers and formulas, in the solution's order, and `bare` those typed without a unit.
    `letters` are the wrong choices. An answer that is `barred` can be a source, but earns nothing.
    """

    owns: Mapping[str, Own]
    letters: Mapping[str, str]
    bare: Collection[str]
    barred: Collection[str]


@dataclass
class Account:
    """By the parts' names: why each wrong answer that `follows` through does, and `notes` on those that do not.

    `trivial` notes are on answers that agree with an earlier one but took no work. `doubts` are for review.
    Those that follow `by_work` show all the working from the givens on, so they cannot have been made up.
    """

    follows: dict[str, Message] = field(default_factory=dict)
    slip: Slip | None = None
    by_work: set[str] = field(default_factory=set)
    notes: dict[str, Message] = field(default_factory=dict)
    trivial: dict[str, Message] = field(default_factory=dict)
    doubts: dict[str, dict[str, str]] = field(default_factory=dict)


def account_for(chain: Chain, work: Work, tolerance: Fraction) -> Account:
    examiner = _Examiner(chain, work, tolerance)
    best = examiner.within_limits(work.owns)
    if sum(not own.right for own in work.owns.values()) < 2:
        return best
    for habit in habits(chain, work.owns, work.bare, tolerance):
        other = examiner.with_habit(habit)
        if other and (examiner.points(other), bool(habit.units)) > (examiner.points(best), False):
            best = other
    return best


class _Examiner:
    def __init__(self, chain: Chain, work: Work, tolerance: Fraction) -> None:
        self.chain, self.work, self.tolerance = chain, work, tolerance
        self.parts = {part.name: part for part in chain.problem.parts}
        self.routes, self.limits = Routes(chain, tolerance), Limits(chain)

    def points(self, account: Account) -> Fraction:
        return sum((number(self.parts[name].points) for name in account.follows), Fraction(0))

    def with_habit(self, habit: Habit) -> Account | None:
        """The first answer that the habit spoils pays for it."""
        meant = habit.applied(self.work.owns, self.chain, self.tolerance)
        account = self.within_limits(meant)
        spoilt = [
            name for name in self.parts if name in habit.factors and (meant[name].right or name in account.follows)
        ]
        if len(spoilt) < 2:
            return None
        first, *others = spoilt
        label = self.parts[first].label
        why = reasons.in_unwritten_units(habit.units, label) if habit.units else reasons.with_opposite_signs(label)
        account.follows.pop(first, None)
        for name in others:
            if name not in self.work.barred:
                account.follows[name] = why
        account.by_work.update(name for name in others if meant[name].right)
        if habit.units:
            labels = ", ".join(self.parts[name].label for name in spoilt)
            units = " and ".join(habit.units)
            account.doubts.setdefault(first, {})["unit left out"] = (
                f"{labels} are right in {units}, with no unit written. Only {label} lost its points."
            )
        return account

    def within_limits(self, owns: Mapping[str, Own]) -> Account:
        """Nothing follows from or to an impossible value, and a person is told where that costs points."""
        free = self._account(owns, None)
        if not free.follows:
            return free
        breaches = {name: self.limits.breach(name, own.values[0]) for name, own in owns.items() if not own.right}
        possible = {name: own for name, own in owns.items() if not breaches.get(name)}
        if len(possible) == len(owns) and self._has_only_possible_steps(owns, free.slip):
            return free
        limited = self._account(possible, self.limits)
        lost = [name for name in self.parts if name in free.follows and name not in limited.follows]
        otherwise = f"Otherwise {', '.join(self.parts[name].label for name in lost)} would follow through."
        notes = {name: why for name, why in breaches.items() if why}
        notes = notes or dict.fromkeys(lost[:1], message("It rests on an impossible value."))
        for name, note in notes.items() if lost else ():
            limited.notes[name] = note
            limited.doubts[name] = {"impossible value": f"{ENGLISH.say(note)} {otherwise}"}
        return limited

    def _has_only_possible_steps(self, owns: Mapping[str, Own], slip: Slip | None) -> bool:
        points = [self.chain.worked({name: own.values for name, own in owns.items()})[0]]
        if slip:
            points.append(slip.chain.worked(slip.put_in)[0])
        return all(self.limits.allow(self.chain.formulas, point) for point in points)

    def _account(self, owns: Mapping[str, Own], limits: Limits | None) -> Account:
        account = Account()
        self._along_the_steps(account, owns, limits)
        account.slip = self._by_other_means(account, owns, limits)
        self._choices(account, owns, limits)
        return account

    def _along_the_steps(self, account: Account, owns: Mapping[str, Own], limits: Limits | None) -> None:
        earlier: dict[str, Own] = {}
        for name, own in owns.items():
            if not own.right and name not in self.work.barred and earlier:
                leads = [follow(reading, own, earlier, self.tolerance, limits) for reading in self.chain.readings]
                for lead in filter(None, leads):
                    if lead.trivial:
                        account.trivial[name] = reasons.without_work(lead.sources)
                    else:
                        account.follows[name] = reasons.given_answers(lead.sources)
            earlier[name] = own

    def _by_other_means(self, account: Account, owns: Mapping[str, Own], limits: Limits | None) -> Slip | None:
        """By a slip that has no box, and by other routes. The more slips are left, the closer the fit must be."""
        wrong = [name for name, own in owns.items() if not own.right and name not in account.follows]
        open_to_credit = [name for name in wrong if name not in account.trivial and name not in self.work.barred]
        if len(wrong) < 2 or not open_to_credit:
            return None
        slip = find_slip(self.chain, owns, open_to_credit, self.tolerance, limits) if len(open_to_credit) > 1 else None
        routes = {}
        if not slip or len(slip.explained(Fit.CLOSE)) < len(wrong):
            for name in open_to_credit:
                earlier = {other: owns[other] for other in list(owns)[: list(owns).index(name)]}
                if route := self.routes.best(owns[name], earlier, limits):
                    routes[name] = route
        for least, most_slips in ((Fit.LOOSE, 1), (Fit.CLOSE, max(2, len(owns) // 2))):
            explained = slip.explained(least) if slip else []
            follows = {
                name: reasons.by_another_route(route.sources) for name, route in routes.items() if route.fit >= least
            }
            if slip and len(explained) > 1:
                label = self.parts[explained[0]].label
                follows |= dict.fromkeys(explained[1:], described(slip, paid_by=label))
            if len(wrong) - len(follows) <= most_slips:
                account.follows |= follows
                if slip and len(explained) > 1:
                    account.notes[explained[0]] = described(slip)
                    account.by_work.update(explained[1:])
                    return slip
                break
        return None

    def _choices(self, account: Account, owns: Mapping[str, Own], limits: Limits | None) -> None:
        slip = account.slip
        for name, letter in self.work.letters.items():
            part = self.parts[name]
            deciding = deciding_names(self.chain, part) if part.scores else set()
            used = {step: own for step, own in owns.items() if step in deciding}
            put_in = {step: own.values for step, own in used.items()}
            wrong = [own for own in used.values() if not own.right]
            if not all(own.values[0] and own.part.name not in account.trivial for own in wrong):
                continue
            if wrong and leads_to(self.chain, part, letter, put_in, limits):
                account.follows[name] = reasons.given_answers([own.part.label for own in wrong])
            elif (
                slip
                and slip.name in deciding_names(slip.chain, part)
                and leads_to(slip.chain, part, letter, slip.put_in, limits)
            ):
                account.follows[name] = described(slip)
