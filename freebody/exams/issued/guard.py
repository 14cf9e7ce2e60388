"""Holding a build to the papers that were issued."""

from dataclasses import dataclass, field
from pathlib import Path

from freebody.errors import InputError
from freebody.exams.issued.changes import ON_THE_PAPER, Change, changes, in_words_of, only_in_limits
from freebody.exams.issued.history import History
from freebody.keys.model import StudentKey, VariantKey

_REKEY = "To correct a wrong key and leave the papers as they are, use `freebody rekey`."
_REGRADE = "To mark by another tolerance, leave the papers and use `freebody grade --rules EXAM`."


@dataclass
class Guard:
    """Refuses the first change to an issued paper or key. If `forced`, it notes them all."""

    folder: Path
    forced: bool
    noted: list[str] = field(default_factory=list)
    with_other_questions: list[str] = field(default_factory=list)
    with_other_keys: list[str] = field(default_factory=list)

    def note(self, change: str, advice: str = "") -> None:
        if not self.forced:
            raise InputError(
                f"{self.folder} holds papers that may have been handed out, and {change}. Undo the edit, build into "
                f"another folder with -o, or go on with --force, which keeps the old key as a backup. {advice}".strip()
            )
        self.noted.append(change)

    def compare(self, old: StudentKey, new: StudentKey, history: History) -> set[int]:
        """Returns the indices of the problems that differ."""
        edited = history.edited
        if len(old.problems) != len(new.problems):
            self.note(f"student {old.id} would get {len(new.problems)} problems in place of {len(old.problems)}")
            self.with_other_questions.append(old.id)
            return set(range(len(new.problems)))
        pairs = list(zip(old.problems, new.problems, strict=True))
        # Other words for a problem that was not edited change its page, and neither its questions nor its key.
        translated = {at for at in range(len(pairs)) if history.is_translated_anew and not edited[at]}
        found = [
            changes(in_words_of(now, was) if at in translated else was, now) for at, (was, now) in enumerate(pairs)
        ]
        if history.marks_stand:
            found = [own if edited[at] or not only_in_limits(own) else [] for at, own in enumerate(found)]
        for at in history.reworded(old):
            found[at].append(Change("wording", "its statement is worded differently"))
        for at, (first, *_) in ((at, own) for at, own in enumerate(found) if own):
            cause = _cause(first, old.problems[at], new.problems[at], edited[at])
            self.note(
                f"problem {at + 1} of student {old.id} would change: {first.description}{cause}",
                _advice(first, edited[at]),
            )
        if old.code != new.code:
            self.note(f"the code of student {old.id}'s paper would change")
        if any(change.kind in ON_THE_PAPER for own in found for change in own):
            self.with_other_questions.append(old.id)
        elif any(found):
            self.with_other_keys.append(old.id)
        return {at for at, own in enumerate(found) if own} | translated

    def warnings(self, backup: Path | None) -> list[str]:
        if not self.noted:
            return []
        kept = f" The old key is {backup}." if backup else ""
        warnings = [f"Issued papers were replaced ({self.noted[0]}).{kept}"]
        if ids := self.with_other_questions:
            warnings.append(
                f"The questions changed for {', '.join(dict.fromkeys(ids))}. Their old papers no longer match the key. "
                f"If those were handed out, copy {backup} over key.json. {_REKEY}"
            )
        if ids := self.with_other_keys:
            warnings.append(f"Only the key changed for {', '.join(dict.fromkeys(ids))}. {_REKEY}")
        return warnings


def _cause(change: Change, old: VariantKey, new: VariantKey, is_edited: bool) -> str:
    if change.kind == "numbers" and is_edited:
        upgrade = " This release also draws it differently." if old.revision != new.revision else ""
        return f" (was the seed, a range, a `require` or a `set` edited?{upgrade})"
    if not is_edited and old.release != new.release and change.kind in ("numbers", "wording", "answer"):
        return " (the paper has to be printed again, and this release of Freebody sets that problem differently)"
    return ""


def _advice(change: Change, is_edited: bool) -> str:
    return _REGRADE if change.kind in ("limits", "marking") and not is_edited else _REKEY
