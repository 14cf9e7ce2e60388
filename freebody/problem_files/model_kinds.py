"""The kinds of model that a problem file can hold. A new one goes here and into `ProblemFileTable`."""

from collections.abc import Collection
from itertools import combinations

from freebody.errors import InputError
from freebody.problem_files.bars.model import BarModel, ShaftModel
from freebody.problem_files.bent_bars.model import BentBarModel
from freebody.problem_files.formulas import Probe, Reader
from freebody.problem_files.model import ModelFile
from freebody.problem_files.schema import ProblemFileTable
from freebody.problem_files.sections.model import SectionModel
from freebody.problem_files.stress.model import StressModel
from freebody.problem_files.structures.model import StructureModel

# In the order of the page: the first that a file has gets the main figure, and the others stand beside it.
KINDS: tuple[type[ModelFile], ...] = (StructureModel, BarModel, ShaftModel, BentBarModel, SectionModel, StressModel)


def probes_of(keys: Collection[str]) -> dict[str, Probe]:
    """The probes of these kinds. Where two share a name, the one listed first has it."""
    return {name: probe for kind in reversed(KINDS) if kind.key in keys for name, probe in kind.probes.items()}


def all_probes(table: ProblemFileTable, names: Collection[str]) -> dict[str, Probe]:
    """Also those of tables that the file lacks, so that a call of one can say which table to add."""
    # Of the tables that have area(), a section is the likeliest to be meant.
    every = probes_of([kind.key for kind in KINDS]) | SectionModel.probes
    # Without its table, a word such as `force` is the file's own, also before a bracket.
    return {name: probe for name, probe in every.items() if name not in names} | probes_of(table.model_fields_set)


def read_models(table: ProblemFileTable, names: Collection[str]) -> dict[str, ModelFile]:
    present = [kind for kind in KINDS if getattr(table, kind.key)]
    for first, second in combinations(present, 2):
        if shared := first.probes.keys() & second.probes.keys():
            raise InputError(f"[{first.key}] and [{second.key}] both have {min(shared)}(). Make them two problems.")
    probes = all_probes(table, names)
    models = {}
    for kind in present:
        allowed = {name: probe for name, probe in probes.items() if probe.table in kind.may_ask}
        models[kind.key] = kind(getattr(table, kind.key), Reader(names, allowed, table.model_fields_set))
        models[kind.key].belongs_to(table)
    return models
