"""One draw of a problem file."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from freebody.conventions import conventions
from freebody.errors import InputError
from freebody.figures.picture import Picture
from freebody.figures.primitives import Figure
from freebody.figures.scene import beside
from freebody.messages import Message, Text, listed, message, sentences
from freebody.problem_files.contents import ProblemFile
from freebody.problem_files.formulas import Arguments, Formula, Scope, at, quoted_words
from freebody.problem_files.model import ModelDraw, Setting, Statement
from freebody.problem_files.steps.formula_steps import ChoiceStep, FormulaStep
from freebody.problem_files.steps.function_steps import FunctionStep, FunctionWriter
from freebody.problem_files.steps.hand_steps import HandStep
from freebody.problem_files.steps.roundings import near_a_step
from freebody.problem_files.structures.deflections import contrary_parts, is_turned_down, may_count_downward
from freebody.problem_files.structures.functions import StructureFunctions
from freebody.problem_files.structures.model import StructureDraw
from freebody.problem_files.symbols import base_unit
from freebody.problem_files.worksheet import Claim
from freebody.problems.conventions.deflections import DOWNWARD, UPWARD, Vertical
from freebody.problems.pages.blocks import TEXT_WIDTH
from freebody.problems.problem import Problem
from freebody.problems.vetting.readable import is_readable
from freebody.quantities.expr import Expr, Var, givens_of
from freebody.quantities.trees import (
    Call,
    Quoted,
)
from freebody.quantities.units import unit

_GAP = 7  # mm, between the figures of two models


class FileWriter:
    """Writes what a problem file says into one draw of a problem."""

    def __init__(self, file: ProblemFile, p: Problem) -> None:
        # The parts that count downward on the page. In formulas, their names count upward.
        self.turned: set[str] = set()
        self.file, self.p, self.scope = file, p, Scope(turned=self.turned)
        self.waiting = sorted(file.conditions, key=lambda condition: bool(condition.probes))
        self.picks = list(file.picks)
        self.reserved = {*file.names, *file.table.table, *file.texts, *(step.table.name for step in file.steps)}
        self.drawn: dict[str, ModelDraw] = {}

    def write(self, picture: Picture | None) -> None:
        self._givens()
        self._rows()
        self._check_conditions()
        functions = FunctionWriter(self.p, self.scope, lambda: self._structure_functions)
        for step in self.file.steps:
            self._ask_picks()
            if isinstance(step, FunctionStep):
                functions.write(step, self._worked, self._quietly, self._is_mixed, self._counted(step))
                continue
            if isinstance(step, HandStep):
                step.ask(self.p)
                continue
            if isinstance(step, ChoiceStep):
                step.ask(self.p, self.scope, self._worked)
                clear = self._has_one_draw or step.is_clear(self.scope, self._worked)
                self.p.require(clear, f"{step.place}: a result 1 % off still picks the right option")
                continue
            var, counted = self._step(step), self._counted(step)
            self.scope.known[step.table.name] = var
            if counted.is_down:
                self.turned.add(var.name)
            self._check_conditions()
            self._check_roundings(step, var)
            step.ask(self.p, var, self.scope, self._quietly, var.symbolic and self._is_mixed(), counted)
        self._ask_picks()
        if self.picks:
            raise InputError(f"{self.picks[0].condition.place}: it needs the row that is still to be picked. Mend it.")
        self._settle_directions()
        self._statement(picture)
        for model in self._models:
            model.finish()
        if self._models:
            self.p.draft.widens_tolerances = self._has_one_draw or any(m.widens_tolerances for m in self._models)

    def _counted(self, step: FormulaStep) -> Vertical:
        call = step.formula.whole_probe
        is_of_structure = call is not None and self.file.probes[call.function].table == "structure"
        return DOWNWARD if is_of_structure and is_turned_down(step, self.file.table.text) else UPWARD

    def _settle_directions(self) -> None:
        """Under an exam's `deflection`: the statement's general rule, and warnings of what counts the other way."""
        if not conventions().deflection or "structure" not in self.file.models:
            return
        model, parts, steps = self._model("structure"), self.p.draft.parts, self.file.table.step
        assert isinstance(model, StructureDraw)
        model.counts_downward = may_count_downward(parts, steps, model.work.deflections)
        functions = [step.name for step in steps if step.function == "deflection"]
        for warning in contrary_parts(parts, model.work.deflections, functions):
            self.p.draw.caution(warning)

    def _givens(self) -> None:
        file, known = self.file, self.scope.known
        for name, values in file.ranges.items():
            if name not in file.symbols:
                with at(f"given {name}"):
                    known[name] = self.p.given(name, values)
        for number, (name, dimension) in enumerate(file.dimensions.items(), 1):
            # A symbol that is also a given is drawn near the middle of its range; no two may be equal by chance.
            own, apart = file.ranges.get(name), 1 + Fraction(number**2, 10_007)
            like = abs(own[own.count // 2]) * Fraction((own.unit or unit("")).size) * apart if own else None
            with at("symbols"):
                known[name] = self.p.symbol(name, base_unit(dimension), like=like)

    def _rows(self) -> None:
        """The texts that are drawn, and their rows' numbers."""
        file, known = self.file, self.scope.known
        rows = {name: self.p.choose(name, texts) for name, texts in file.texts.items()}
        for values in file.tables:
            if not values.is_picked:
                with at(values.place):
                    known |= values.write_row(self.p, rows[values.name], file.in_formulas)

    def _ask_picks(self) -> None:
        """Each comes as soon as its condition can be worked out."""
        while pick := next((pick for pick in self.picks if self._is_ready(pick.condition, pick.values.ranges)), None):
            self.picks.remove(pick)
            self.scope.known |= pick.ask(self.p, self.scope, self._worked, self.file.in_formulas, self._varies)
            self._check_conditions()

    def _check_roundings(self, step: FormulaStep, var: Var) -> None:
        for argument in near_a_step(var.formula):
            reason = f"{step.place}: a result 1 % off still rounds to the same whole number"
            self.p.prefer(not self._varies(argument), reason)

    def _varies(self, value: Expr) -> bool:
        """Whether another draw could change it."""
        names = {var.name for var in givens_of(value) if var.role == "given"}
        return self._has_rows_to_draw or not all(map(self._is_fixed, names & self.file.ranges.keys()))

    def _check_conditions(self) -> None:
        def roughly(name: str, arguments: Arguments) -> Expr:
            return self._answering(name).roughly(name, arguments)

        for condition in [condition for condition in self.waiting if self._is_ready(condition)]:
            self.waiting.remove(condition)
            self.p.require(self.scope.holds(condition, roughly), f"require {condition.text}")

    def _is_ready(self, formula: Formula, apart_from: Collection[str] = ()) -> bool:
        models = self.file.models.values() if formula.probes else ()
        return formula.names.union(*(model.names for model in models)) <= {*self.scope.known, *apart_from}

    def _step(self, step: FormulaStep) -> Var:
        name, whole = step.table.name, step.formula.whole_probe

        def worked(probe: str, arguments: Arguments) -> Var:
            model, claim = self._answering(probe), self._claim(step, whole) if whole else None
            if step.table.method:
                return model.worked_by(step.table.method, probe, arguments, claim)
            return model.worked(probe, arguments, claim)

        value = self.scope.value(step.formula, worked)
        if isinstance(value, Var) and value.name == name:
            return value  # the working has already written it
        with at(step.place):
            shown_in = base_unit(value.dimension) if self.file.unitless and value.symbolic else step.shown_in(value)
            if self.file.unitless and step.formula.probes and shown_in.dimension != value.dimension:
                raise InputError('the structure has no units. Add units = ["m", "kN"] to it, or remove this unit.')
            return self.p.step(name, value, shown_in, why=step.table.why)

    def _worked(self, name: str, arguments: Arguments) -> Expr:
        return self._answering(name).worked(name, arguments)

    def _quietly(self, name: str, arguments: Arguments) -> Expr:
        return self._answering(name).quietly(name, arguments)

    @cached_property
    def _structure_functions(self) -> StructureFunctions | None:
        model = self._model("structure") if "structure" in self.file.models else None
        return StructureFunctions(model.work) if isinstance(model, StructureDraw) else None

    @property
    def _value_steps(self) -> list[FormulaStep]:
        return [step for step in self.file.formula_steps if not isinstance(step, FunctionStep)]

    def _is_mixed(self) -> bool:
        return any(model.has_units for model in self.drawn.values())

    def _answering(self, probe: str) -> ModelDraw:
        return self._model(self.file.probes[probe].table)

    @property
    def _models(self) -> list[ModelDraw]:
        return [self._model(key) for key in self.file.models]

    def _model(self, key: str) -> ModelDraw:
        """It is made only when it is needed, because its amounts may use steps."""
        if key not in self.drawn:
            self.drawn[key] = self.file.models[key].draw(self._setting(key))
        return self.drawn[key]

    def _setting(self, key: str) -> Setting:
        file = self.file
        return Setting(
            self.p,
            evaluate=lambda formula: self.scope.value(formula, self._worked),
            known=self.scope.known,
            symbols=file.symbols,
            sketches={step.table.sketch for step in file.steps if step.table.sketch},
            model_names={name for model in file.models.values() for name in model.names},
            reserved=self.reserved,
            claims=list(self._claims(key)),
            calls={call for call in file.calls if file.probes[call[0]].table == key},
            unitless=file.unitless,
            methods=[
                ((call.function, *quoted_words(call)), step.table.method)
                for step in file.formula_steps
                for call in step.formula.probes
                if step.table.method and file.probes[call.function].table == key
            ],
        )

    def _claim(self, step: FormulaStep, call: Call) -> Claim:
        probe = self.file.probes[call.function]
        usual = self.file.models[probe.table].usual_unit(probe.dimension(call))
        return Claim(step.table.name, step.unit or usual, step.table.why, step.table.method, self._counted(step).sign)

    def _claims(self, key: str) -> Iterator[tuple[str, Arguments, Claim]]:
        for step in self._value_steps:
            call = step.formula.whole_probe
            if call is None or self.file.probes[call.function].table != key:
                continue
            if all(isinstance(argument, Quoted) for argument in call.arguments):
                yield call.function, quoted_words(call), self._claim(step, call)

    def _statement(self, picture: Picture | None) -> None:
        p, file = self.p, self.file
        statements = [model.statement() for model in self._models]
        said: list[Text] = [sentence for statement in statements for sentence in statement.sentences]
        if hidden := self._hidden_givens(statements):
            said.append(message("Take {values}.", values=listed(Message(f"{{{name}=}}", own=True) for name in hidden)))
        said += [sentence for statement in statements for sentence in statement.conventions]
        if file.table.text:
            p.text(file.table.text)
        if any(said):
            p.text(sentences(*said))
        if picture:
            p.figure(picture)
        if any(model.has_figure for model in self._models):
            p.figure(self._figure)
        for values in file.tables:
            if values.is_printed:
                p.figure(values.printed)

    def _hidden_givens(self, statements: list[Statement]) -> list[str]:
        """Those that the models use, but that neither they nor the text print."""
        shown = [value for statement in statements for value in statement.shown]
        by_name = [value for statement in statements for value in statement.by_name]
        seen = {var for value in shown if is_readable(value) for var in value.variables}
        behind = {var for value in (*shown, *by_name) for var in givens_of(value)} - seen
        # A figure gives a length without its name, which a formula in the text needs.
        behind |= {var for value in by_name for var in value.variables}
        names = [name for name, var in self.scope.known.items() if var in behind and var.role == "given"]
        return [name for name in names if name not in self.file.in_the_text]

    def _figure(self) -> Figure:
        figure = self._drawing()
        return replace(figure, models=(*figure.models, *(each for model in self._models for each in model.undrawn)))

    def _drawing(self) -> Figure:
        # A load or a size that a part asks for appears as its letter.
        asked = [self.scope.known[step.table.name] for step in self._value_steps if step.table.ask is not None]
        asked += [self.scope.known[name] for v in self.file.tables if v.is_printed for name in v.ranges]
        letters: dict[Var, Expr] = {var: Var(var.name, var.tex, "symbol", var.formula, var.unit) for var in asked}
        letters |= {var: var for var in self.scope.known.values() if var not in letters}
        main, *others = (model for model in self._models if model.has_figure)
        if not others:
            return main.figure(letters)
        insets = [model.inset(letters) for model in others]
        room = TEXT_WIDTH - sum(inset.width + _GAP for inset in insets)
        return beside(main.figure(letters, room), *insets, gap=_GAP)

    @cached_property
    def _has_one_draw(self) -> bool:
        drawn = (name for name in self.file.ranges if name not in self.file.symbols)
        return all(map(self._is_fixed, drawn)) and not self._has_rows_to_draw

    def _is_fixed(self, name: str) -> bool:
        values = self.p.draw.pins.get(name, self.file.ranges[name])
        return isinstance(values, str) or values.count == 1

    @cached_property
    def _has_rows_to_draw(self) -> bool:
        drawn = (values for values in self.file.tables if not values.is_picked)
        return any(len(self.p.draw.pinned_options(values.name, values.choices)) > 1 for values in drawn)
