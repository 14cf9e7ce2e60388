"""A Windows machine, by imitation: its code page, its limit on processes, its fonts and MiKTeX."""

import operator
import os
import platform
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import pytest
from course import ROD, write_exam
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from pypdf import PdfReader
from running import command

from freebody import InputError, build
from freebody.exams import workers
from freebody.render.latex import engine as latex_engine
from freebody.render.latex.engine import compile_latex


def test_a_cp1252_pipe_takes_a_vietnamese_name(tmp_path):
    def printed(*arguments):
        settings = os.environ | {"PYTHONIOENCODING": "cp1252"}
        done = subprocess.run(command(*arguments), cwd=tmp_path, env=settings, capture_output=True)
        return done.returncode, done.stdout.decode("cp1252"), done.stderr.decode("cp1252")

    (tmp_path / "rod.toml").write_text(ROD.replace("Tie rod", "Nguyễn's σ − é"), "utf-8")
    code, out, _ = printed("preview", "rod.toml")
    assert code == 0 and out.startswith(r"Nguy\u1ec5n's \u03c3 \u2212 é")
    code, _, error = printed("preview", "Nguyễn.toml")
    assert code == 2 and error.startswith(r"Error: Nguy\u1ec5n.toml cannot be read")


@pytest.mark.parametrize(("system", "processes"), [("Windows", 61), ("Linux", 100)])
def test_no_more_processes_than_windows_can_wait_for(system, processes, monkeypatch):
    class Pool(ThreadPoolExecutor):
        def __init__(self, size, *_):
            sizes.append(size)
            super().__init__(1)
            self._processes = {}

    sizes = []
    monkeypatch.setattr(platform, "system", lambda: system)
    monkeypatch.setattr(workers, "ProcessPoolExecutor", Pool)
    assert list(workers.run(operator.attrgetter, ("real",), range(200), jobs=100)) == list(range(200))
    assert sizes == [processes]


def write_font(path, family, characters, weight=400):
    """A font in which each of these characters is a black square."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 700), (700, 700), (700, 0)):
        pen.lineTo(corner)
    pen.closePath()
    square, font = pen.glyph(), FontBuilder(1000)
    font.setupGlyphOrder([".notdef", "square"])
    font.setupCharacterMap(dict.fromkeys(characters, "square"))
    font.setupGlyf({".notdef": square, "square": square})
    font.setupHorizontalMetrics({".notdef": (800, 0), "square": (800, 0)})
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": family, "styleName": "Regular", "psName": f"MadeUp-{path.stem}"})
    font.setupOS2(usWeightClass=weight, fsType=0)
    font.setupPost()
    font.save(path)


@pytest.mark.skipif(sys.platform != "linux", reason="fonts are installed through fontconfig")
def test_a_system_font_does_not_replace_an_embedded_one(tmp_path):
    def paper(name):
        settings = os.environ | {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
        arguments = command("build", exam, "--roster", tmp_path / "roster.csv", "-o", tmp_path / name)
        subprocess.run(arguments, env=settings, check=True, capture_output=True)
        return [(tmp_path / name / file).read_bytes() for file in ("papers/1.pdf", "keys/solutions/1.pdf")]

    fonts, exam = tmp_path / "fonts", write_exam(tmp_path, 'use = "beams/overhang"', head="instructions = '`A` *b*'")
    fonts.mkdir()
    (tmp_path / "fonts.conf").write_text(f"<fontconfig><dir>{fonts}</dir></fontconfig>")
    (tmp_path / "roster.csv").write_text("student_id,name\n1,Made-up ሰላም\n", "utf-8")
    write_font(fonts / "Ethiopic.ttf", "Made Up", range(0x1200, 0x1380))
    before = paper("before")
    used = PdfReader(BytesIO(before[0])).pages[0]["/Resources"]["/Font"].values()
    assert any("MadeUp-Ethiopic" in font.get_object()["/BaseFont"] for font in used)

    for n, family in enumerate(["New Computer Modern", "New Computer Modern Math", "DejaVu Sans Mono"]):
        for weight in (400, 450, 700):
            write_font(fonts / f"Shadow{n}{weight}.ttf", family, range(0x20, 0x400), weight)
    assert paper("after") == before


# It lacks a package until a run that may install has done so. Two that install at once fail, as MiKTeX's do.
MIKTEX = """#!{python}
import os, pathlib, sys, time
home = pathlib.Path(__file__).parent
if "--version" in sys.argv:
    print("MiKTeX-pdfTeX 4.18 (MiKTeX 24.1)")
    sys.exit()
if not (home / "installed").exists():
    if "--disable-installer" in sys.argv or {setting!r} == "never":
        sys.exit("! LaTeX Error: File `booktabs.sty' not found.")
    (home / "installing").mkdir()
    time.sleep(60 if {setting!r} == "ask" else 2)
    (home / "installed").touch()
os.execv({real!r}, [{real!r}, *(word for word in sys.argv[1:] if word != "--disable-installer")])
"""


def install_miktex(folder, monkeypatch, setting):
    program = folder / "miktex/pdflatex"
    program.parent.mkdir()
    program.write_text(MIKTEX.format(python=sys.executable, setting=setting, real=shutil.which("pdflatex")))
    program.chmod(0o755)
    monkeypatch.setenv("PATH", f"{program.parent}{os.pathsep}{os.environ['PATH']}")


@pytest.mark.skipif(sys.platform == "win32", reason="the imitation is a script")
class TestMiktex:
    @pytest.mark.needs("pdflatex")
    def test_one_process_at_a_time_installs(self, tmp_path, monkeypatch):
        install_miktex(tmp_path, monkeypatch, "always")
        built = build(write_exam(tmp_path), copies=3, engine="latex", jobs=3)
        assert len(list(built.folder.glob("papers/*.pdf"))) == 3 and (tmp_path / "miktex/installed").exists()

    @pytest.mark.parametrize(("setting", "cause"), [("never", "booktabs.sty"), ("ask", "MiKTeX is waiting")])
    def test_a_refusal_or_an_unanswered_prompt_says_what_to_do(self, setting, cause, tmp_path, monkeypatch):
        install_miktex(tmp_path, monkeypatch, setting)
        if setting == "ask":
            monkeypatch.setattr(latex_engine, "_LONGEST_INSTALLATION", 0.5)
        with pytest.raises(InputError, match=f"{cause}.*MiKTeX Console"):
            compile_latex([r"\begin{document}\end{document}"], tmp_path)
