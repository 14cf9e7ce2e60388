"""The instructor's changes to the marking. They are kept with the results, and apply to later runs too."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from freebody.counting import how_many
from freebody.graders.answers.sittings import Sitting, read_sittings, sittings_csv
from freebody.graders.overrides import EVERYONE, VOID, Override, Overrides, overrides_csv, part_label, read_overrides
from freebody.graders.rules import Rules, Settings, issued_settings, read_rules_file, rule_lines, to_rules
from freebody.keys.model import Key

_OVERRIDES, _RULES, _SITTINGS = "kept-overrides.csv", "kept-rules.toml", "kept-sittings.csv"
KEPT_FILES = (_OVERRIDES, _RULES, _SITTINGS)


@dataclass(frozen=True)
class Kept:
    """What is in force, the `files` that keep it, and `notes` that say so."""

    rules: Rules
    overrides: Overrides
    files: dict[str, bytes]
    notes: list[str]
    warnings: list[str]


@dataclass(frozen=True)
class KeptSittings:
    """Who sat which paper, the `files` that keep it, and `notes` that say so."""

    sittings: list[Sitting]
    files: dict[str, bytes]
    notes: list[str]
    warnings: list[str]


def sittings_in_force(issued: Key, folder: Path, given: Path | None, encoding: str | None) -> KeptSittings:
    """Those that `folder` holds, and the `given` file's. A file given again replaces all that came from it."""
    listed = read_sittings(folder / _SITTINGS, issued.students)[0] if (folder / _SITTINGS).exists() else []
    warnings: list[str] = []
    if given:
        new, warnings = read_sittings(given, issued.students, encoding)
        listed = [old for old in listed if old.source != given.name] + new
    sittings = list({sitting.student.id.casefold(): sitting for sitting in listed}.values())
    notes = [f"In force, from {_SITTINGS}: the paper of {how_many(len(sittings), 'student')}."] if sittings else []
    return KeptSittings(sittings, {_SITTINGS: sittings_csv(sittings)} if given else {}, notes, warnings)


def rules_in_force(key: Key, folder: Path) -> Rules:
    """The key's, with the changes that `folder` holds."""
    kept = read_rules_file(folder / _RULES) if (folder / _RULES).exists() else {}
    return to_rules(issued_settings(key.grading) | kept)


def in_force(
    key: Key, folder: Path, asked: Settings, overrides_file: Path | None, void: Sequence[str], encoding: str | None
) -> Kept:
    """The changes that `folder` holds, and this run's. A file given again replaces all that came from it."""
    had_rules, had_overrides = (folder / _RULES).exists(), (folder / _OVERRIDES).exists()
    issued = issued_settings(key.grading)
    settings = issued | (read_rules_file(folder / _RULES) if had_rules else {}) | asked
    changed = rule_lines({name: share for name, share in settings.items() if share != issued.get(name)})

    listed = read_overrides(folder / _OVERRIDES, key)[0] if had_overrides else []
    warnings: list[str] = []
    if overrides_file:
        new, warnings = read_overrides(overrides_file, key, encoding)
        listed = [old for old in listed if old.source != overrides_file.name] + new
    listed += [Override(EVERYONE, part_label(part, key.labels(), "--void"), VOID, "", "command line") for part in void]
    overrides = {(override.student_id, override.part): override for override in listed}

    files, notes = {}, []
    if overrides or had_overrides:
        files[_OVERRIDES] = overrides_csv(overrides.values())
    if overrides:
        notes.append(f"In force, from {_OVERRIDES}: {how_many(len(overrides), 'override')}.")
    if changed or had_rules:
        files[_RULES] = "\n".join(["[grading]", *changed, ""]).encode()
    if changed:
        notes.append(f"In force, from {_RULES}: {', '.join(changed)}.")
    return Kept(to_rules(settings), overrides, files, notes, warnings)
