"""Compiling LaTeX. Loading the packages is much of a run, so documents with one preamble share a run."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import filelock

from freebody.errors import InputError
from freebody.render.pdf.files import split_pdf

_BEGIN, _END = "\\begin{document}", "\\end{document}"
_NEXT = r"\clearpage\typeout{FREEBODY-PAGES \the\ReadonlyShipoutCounter}\setcounter{page}{1}"
_PICTURE = re.compile(r"\\includegraphics(?:\[[^\]]*\])?\{([^{}/]+)\}")
_MISSING_PACKAGE = re.compile(r"\.(?:sty|cls|def|fd|code\.tex)' not found|Font .*not found")
_JOB = "freebody-papers"
_LONGEST_RUN = 1800  # seconds
_LONGEST_INSTALLATION = 600
_MIKTEX_REMEDY = (
    "In MiKTeX Console, under Settings, choose to always install missing packages, and build again while online. "
    "Or leave out --engine latex: the embedded engine needs no TeX."
)


def require_pdflatex() -> str:
    if found := shutil.which("pdflatex"):
        return str(Path(found).absolute())
    raise InputError(
        "--engine latex needs pdflatex, which is not installed. Install TeX Live (on Debian or Ubuntu: apt install "
        "texlive-latex-recommended texlive-pictures lmodern), MacTeX or MiKTeX, or leave the option out."
    )


def compile_latex(sources: Sequence[str], folder: Path, root: Path | None = None) -> list[bytes]:
    """One PDF for each source.

    `folder` holds the problems' pictures. Any other file that a source names is looked for from `root`.
    """
    groups: dict[str, dict[int, str]] = {}
    for at, source in enumerate(sources):
        preamble, _, body = source.partition(_BEGIN)
        groups.setdefault(preamble, {})[at] = body.rpartition(_END)[0]
    results: dict[int, bytes] = {}
    for preamble, bodies in groups.items():
        joined = "".join(f"\\begingroup\n{body}\n{_NEXT}\\endgroup\n" for body in bodies.values())
        whole, log = _compile(preamble + _BEGIN + joined + _END, folder, root)
        ends = [int(count) for count in re.findall(r"FREEBODY-PAGES (\d+)", log)]
        results.update(zip(bodies, split_pdf(whole, ends), strict=True))
    return [results[at] for at in range(len(sources))]


def _compile(source: str, pictures: Path, root: Path | None) -> tuple[bytes, str]:
    """The PDF and the log."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        scratch = Path(name)
        (scratch / f"{_JOB}.tex").write_text(source, encoding="utf-8")
        # TeX's search path cannot hold a folder whose name has a comma or a dollar sign, so these are copied.
        for picture in set(_PICTURE.findall(source)):
            if (pictures / picture).is_file():
                shutil.copyfile(pictures / picture, scratch / picture)
        miktex = _is_miktex(require_pdflatex())
        run = _run_miktex(scratch, root) if miktex else _run_pdflatex(scratch, root)
        if run.returncode:
            raise _failure(run.stdout, miktex)
        return (scratch / f"{_JOB}.pdf").read_bytes(), run.stdout


@cache
def _is_miktex(program: str) -> bool:
    return b"MiKTeX" in subprocess.run([program, "--version"], stdin=subprocess.DEVNULL, capture_output=True).stdout


def _run_miktex(scratch: Path, root: Path | None) -> subprocess.CompletedProcess[str]:
    """MiKTeX installs a missing package, or asks whether to. Only one process at a time may let it."""
    run = _run_pdflatex(scratch, root, "--disable-installer")
    if not run.returncode or not _MISSING_PACKAGE.search(run.stdout):
        return run
    with filelock.FileLock(Path(tempfile.gettempdir()) / "freebody-miktex.lock"):
        too_slow = f"MiKTeX is waiting for leave to install a package, or cannot download it. {_MIKTEX_REMEDY}"
        return _run_pdflatex(scratch, root, seconds=_LONGEST_INSTALLATION, too_slow=too_slow)


def _run_pdflatex(
    scratch: Path, root: Path | None, *options: str, seconds: float = _LONGEST_RUN, too_slow: str = ""
) -> subprocess.CompletedProcess[str]:
    """Run in `root`, so that relative paths start there, and write only to `scratch`."""
    settings = {"SOURCE_DATE_EPOCH": "0", "TEXINPUTS": f"{scratch}{os.pathsep}{os.environ.get('TEXINPUTS', '')}"}
    usual = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", f"-output-directory={scratch}"]
    arguments = [require_pdflatex(), *options, *usual, f"{_JOB}.tex"]
    # A pipe would stay open for as long as an installer's window does, even after pdflatex is stopped.
    with (scratch / "terminal.txt").open("w+", encoding="utf-8", errors="replace") as terminal:
        try:
            run = subprocess.run(
                arguments,
                cwd=root or scratch,
                env=os.environ | settings,
                stdin=subprocess.DEVNULL,
                stdout=terminal,
                stderr=subprocess.STDOUT,
                timeout=seconds,
            )
        except subprocess.TimeoutExpired as error:
            cause = f"pdflatex did not finish in {seconds / 60:.0f} minutes. {too_slow or 'Check the templates.'}"
            raise InputError(cause, kind="typesetting") from error
        terminal.seek(0)
        return subprocess.CompletedProcess(arguments, run.returncode, terminal.read())


def _failure(log: str, miktex: bool) -> InputError:
    cause = " ".join(re.findall(r"^(?:!|l\.\d+) ?(.*)", log, re.MULTILINE)[:2])
    remedy = "Check the templates."
    if miktex and (not cause or _MISSING_PACKAGE.search(log)):
        remedy = _MIKTEX_REMEDY
    elif _MISSING_PACKAGE.search(log):
        remedy = "Install that LaTeX package."
    return InputError(f"pdflatex stopped: {cause or 'it gave no reason.'} {remedy}", kind="typesetting")
