"""One run of `build`: deciding what to keep, making the rest, and publishing it."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from freebody.counting import how_many
from freebody.errors import InputError
from freebody.exams.building.batches import in_batches
from freebody.exams.building.coding import tag_of
from freebody.exams.building.enrolment import enrol, spare_papers, with_versions
from freebody.exams.building.large_print import with_large_print
from freebody.exams.building.papers import Deal, Examples, Job, PaperMaker
from freebody.exams.building.staged_files import stage_for_printing, stage_keys, typed_in_sheets
from freebody.exams.chapters import extent
from freebody.exams.conventions_table import as_settings, what_changed
from freebody.exams.dealing import FIRST_TURN, code_seed, holder_of, separate
from freebody.exams.exam_file import Exam
from freebody.exams.issued.folder import KEY, StudentFiles, read_issued, stage_backup
from freebody.exams.issued.guard import Guard
from freebody.exams.issued.history import History
from freebody.exams.issued.inputs import inputs_of
from freebody.exams.workers import collecting_afterwards, collecting_seldom
from freebody.keys.boxes import BOXES, sketch_name
from freebody.keys.model import Engine, Key, StudentKey
from freebody.keys.packed import Packed, pack
from freebody.lms.roster import Student
from freebody.locales.catalogues import own_entries
from freebody.progress import Progress
from freebody.render.glyphs import unprintable
from freebody.tables.publishing import publish


class BuildRun:
    def __init__(
        self, exam: Exam, staging: Path, guard: Guard, engine: Engine, tex: bool, jobs: int | None, progress: Progress
    ) -> None:
        self.exam, self.staging, self.guard, self.folder = exam, staging, guard, guard.folder
        self.engine, self.tex, self.processes, self.progress = engine, tex, jobs, progress
        self.inputs = inputs_of(exam, engine)
        self.history = self._read_history()
        self.old = self.history.issued.students if self.history else {}
        self.warnings: list[str] = []
        self.doubts: dict[str, list[tuple[int, str]]] = {}
        self.untranslated: set[str] = set()

    @collecting_seldom()
    def build(
        self, students: Sequence[Student], nameless: bool, spares: int | None, large_print: Sequence[str] = ()
    ) -> list[StudentKey]:
        """Returns whom the papers are for."""
        strays = self._papers_without_a_key()
        self._note_another_kind_of_build()
        entries = self._enrolled(students, nameless, spares)
        entries = with_large_print(entries, large_print, [old.student for old in self.old.values()])
        if dropped := sorted(self.old.keys() - {entry.id for entry in entries}):
            self.guard.note(f"the papers of {', '.join(dropped)} would be dropped")
        standing = {entry.id: entry for entry in entries if self.history and self.history.stands(entry)}
        keys = {name: self._as_issued(entry) for name, entry in standing.items()}
        jobs = {entry.id: self._job(entry) for entry in entries if entry.id not in standing or self._missing(entry)}
        keys |= self._make(list(jobs.values()))
        keys |= self._make(self._separated(keys, jobs))
        for name in standing.keys() & jobs.keys() - set(self.guard.with_other_questions + self.guard.with_other_keys):
            self._keep_files_at_hand(standing[name])
            if StudentFiles(standing[name]).pdf("paper") not in self._missing(standing[name]):
                keys[name] = replace(keys[name], student=self._as_issued(standing[name]).student)
        self._warn_of_moved_boxes(keys)
        self._warn_about([job.student for job in jobs.values()])
        outdated = [old.student for name, old in self.old.items() if name not in standing]
        remove = [name for student in [*outdated, *strays] for name in StudentFiles(student).all(tex=True)]
        remove += [sketch for student in outdated for sketch in self._sketches(self.old[student.id].whole())]
        self._publish([keys[entry.id] for entry in entries], [*remove, BOXES])
        return entries

    def _as_issued(self, entry: StudentKey) -> Packed:
        old = self.old[entry.id]
        return replace(old, student=entry.model_copy(update={"printed": old.student.printed}))

    @staticmethod
    def _sketches(student: StudentKey) -> list[str]:
        return [sketch_name(student, part.label) for part in student.parts if part.kind == "hand"]

    def _warn_of_moved_boxes(self, keys: dict[str, Packed]) -> None:
        """The guard speaks of the papers whose questions changed."""
        before = {name: old.student.printed.tag for name, old in self.old.items() if old.student.printed}
        now = {name: new.student.printed.tag for name, new in keys.items() if new.student.printed}
        compared = before.keys() & keys.keys() - set(self.guard.with_other_questions)
        if moved := sorted(name for name in compared if before[name] != now.get(name)):
            others = f" and {len(moved) - 1} more" if len(moved) > 1 else ""
            self.warnings.append(
                f"The pages of {moved[0]}{others} are laid out anew, so `freebody scan` will not take those printed "
                "before. Print them again. If they were handed out, undo the edit and build again."
            )

    def _note_another_kind_of_build(self) -> None:
        if self.history is None:
            return
        head, versions = self.history.issued.head, self.exam.table.versions
        if head.chapter != self.exam.chapter:
            self.guard.note(f"they are of {extent(head.chapter)}, not of {extent(self.exam.chapter)}")
        if changed := what_changed(head.conventions, self.exam.table.conventions.as_conventions()):
            self.guard.note(f"their [conventions] would change: {changed}")
        if self.history.is_redealt:
            self.guard.note(f"versions would change from {head.versions or 'one each'} to {versions or 'one each'}")

    def _enrolled(self, students: Sequence[Student], nameless: bool, spares: int | None) -> list[StudentKey]:
        seed = code_seed(self.exam.seed, self.exam.chapter)
        known = {name: old.student for name, old in self.old.items()}
        entries = enrol(students, seed, known, nameless, spare_papers(seed, spares, known))
        count = self.exam.table.versions
        if count is None:
            return entries
        issued = {} if self._is_redealt else {name: old.version for name, old in known.items()}
        entries = with_versions(entries, count, issued)
        if (dealt := len({entry.version for entry in entries})) < count:
            self.warnings.append(f"There are papers for only {dealt} of the {count} versions.")
        return entries

    @property
    def _is_redealt(self) -> bool:
        return self.history is not None and self.history.is_redealt

    def _read_history(self) -> History | None:
        if not (self.folder / KEY).exists():
            return None
        try:
            issued = read_issued(self.folder)
        except InputError as error:
            if not self.guard.forced:
                raise InputError(f"{error} Or replace it with --force.") from None
            self.guard.note("the old key could not be read")
            return None
        return History(self.exam, issued, self.inputs) if issued.students else None

    def _papers_without_a_key(self) -> list[StudentKey]:
        papers = [] if self.history else list(self.folder.glob("papers/*.pdf"))
        if papers:
            self.guard.note(f"it holds {len(papers)} papers that no key covers")
        return [StudentKey(id=path.stem, name="", code="", file=path.stem, problems=[]) for path in papers]

    def _job(self, student: StudentKey) -> Job:
        return self.history.job(student) if self.history else Job(student, (Deal(FIRST_TURN),) * len(self.exam.slots))

    def _missing(self, student: StudentKey) -> list[str]:
        return [name for name in StudentFiles(student).all(tex=self.tex) if not (self.folder / name).is_file()]

    def _keep_files_at_hand(self, student: StudentKey) -> None:
        """Only what was missing is replaced."""
        for name in set(StudentFiles(student).all(tex=self.tex)) - set(self._missing(student)):
            (self.staging / name).unlink()

    def _make(self, jobs: Sequence[Job]) -> dict[str, Packed]:
        examples = self.history.examples() if self.history and jobs else Examples()
        arguments = (self.exam.path, self.exam.chapter, self.staging, self.engine, self.tex, examples)
        keys: dict[str, Packed] = {}
        for job, made in zip(jobs, in_batches(PaperMaker, arguments, jobs, self.engine, self.processes), strict=True):
            self.doubts[job.student.id] = made.doubts
            self.untranslated |= made.untranslated
            keys[job.student.id] = self._compared(job, made.key)
            self.progress("Making papers", len(keys), len(jobs))
        return keys

    def _compared(self, job: Job, made: Packed) -> Packed:
        """The new key, in which a problem that was neither edited nor changed stays exactly as it was issued."""
        if not (self.history and job.issued):
            return made
        old, new = job.issued.whole(), made.whole()
        differing = self.guard.compare(old, new, self.history)
        problems = [
            old.problems[at] if deal.issued == at and at not in differing else problem
            for at, (deal, problem) in enumerate(zip(job.deals, new.problems, strict=True))
        ]
        return pack(made.student, problems)

    def _separated(self, keys: dict[str, Packed], jobs: dict[str, Job]) -> list[Job]:
        """New jobs for students who drew the same variant as another. Those who share a version move together."""
        deals: dict[str, list[Deal]] = {}
        holders = {name: holder_of(packed.student) for name, packed in keys.items()}
        for at, slot in enumerate(self.exam.slots):
            prints = {holders[name]: packed.fingerprints[at] for name, packed in keys.items()}
            fixed = {
                holder
                for name, holder in holders.items()
                if name not in jobs or not self._is_new_draw(jobs[name], at, prints[holder])
            }
            drawn = {holder: prints[holder] for holder in prints.keys() - fixed}
            moved, few = separate(self.exam, slot, (prints[holder] for holder in fixed), drawn)
            for name, job in jobs.items():
                if holders[name] in moved:
                    deals.setdefault(name, list(job.deals))[at] = Deal(moved[holders[name]])
            if few:
                variants = how_many(few, "variant")
                takers = "versions" if self.exam.table.versions else "students"
                self.warnings.append(
                    f"Problem {slot.number} has only {variants} for {len(prints)} {takers}, "
                    "so some share one; they are spread evenly. Widen its ranges to give everyone their own."
                )
        return [replace(jobs[name], deals=tuple(own)) for name, own in deals.items()]

    def _is_new_draw(self, job: Job, at: int, fingerprint: str) -> bool:
        is_as_issued = job.issued is not None and fingerprint in job.issued.fingerprints
        return self._is_redealt or (job.deals[at].issued is None and not is_as_issued)

    def _warn_about(self, students: list[StudentKey]) -> None:
        """What looks wrong on the papers just made."""
        holders: dict[tuple[int, str], list[str]] = {}
        for student in students:
            for doubt in dict.fromkeys(self.doubts[student.id]):
                holders.setdefault(doubt, []).append(student.id)
        for (number, message), ids in sorted(holders.items()):
            others = f" and {len(ids) - 1} more" if len(ids) > 1 else ""
            self.warnings.append(f"Problem {number}, on the paper of {ids[0]}{others}: {message}")
        self.warnings += self.exam.spoken.lacking(self.untranslated)
        for name in unprintable([student.name for student in students]):
            self.warnings.append(
                f"No installed font has all of the name {name}, so it shows boxes. Install a font for its script."
            )

    @collecting_afterwards()
    def _publish(self, students: list[Packed], remove: list[str]) -> None:
        table, folder, staging = self.exam.table, self.folder, self.staging
        head = Key(
            title=table.title,
            course=table.course,
            date=self.exam.front.date,
            units=table.units,
            decimal=table.decimal,
            paper=table.paper,
            language=table.language,
            conventions=as_settings(table.conventions.as_conventions()),
            grading=table.grading.as_key(),
            inputs=self.inputs,
            versions=table.versions,
            chapter=self.exam.chapter,
            scan=table.scan,
            exam_tag=tag_of(self.exam) if table.scan else "",
            catalogue=own_entries(self.exam.language),
            students=[],
        )
        with stage_keys(staging, head, students, self.exam):
            stage_for_printing(staging, folder, students)
        # Each backup is in place before the file that it keeps is replaced.
        anchors = [stage_backup(folder, KEY, staging)] if self.guard.noted and (folder / KEY).exists() else []
        self.warnings += self.guard.warnings(folder / anchors[0] if anchors else None)
        for sheet in typed_in_sheets(folder, list(self.old.values())):
            anchors += [stage_backup(folder, sheet, staging), sheet]
            self.warnings.append(f"{folder / sheet} had been edited, so it is kept as {folder / anchors[-2]}.")
        publish(staging, folder, remove=remove, anchors=[*anchors, KEY])
