"""The files of a QTI 1.2 package as Canvas lays them out, and the elements that all its questions have."""

import hashlib
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from io import BytesIO
from xml.etree.ElementTree import Element

from freebody.lms.quizzes.elements import add, xml_bytes
from freebody.quantities.numbers import number_text


@dataclass(frozen=True)
class PackedQuiz:
    """Its `contents` are questions or groups of them. `description` is HTML, and `settings` are by Canvas's names."""

    name: str
    title: str
    description: str
    contents: Sequence[Element]
    settings: Mapping[str, str]


def quiz_name(title: str, section: str) -> str:
    """Canvas knows a quiz by this when it is imported again."""
    identity = f"{title}\x1f{section}" if section else title
    return "q" + hashlib.sha256(identity.encode()).hexdigest()[:24]


def package(name: str, quizzes: Sequence[PackedQuiz], images: Mapping[str, bytes]) -> bytes:
    files = {"imsmanifest.xml": _manifest(name, [quiz.name for quiz in quizzes], images)}
    for quiz in quizzes:
        files[f"{quiz.name}/{quiz.name}.xml"] = _assessment(quiz)
        files[f"{quiz.name}/assessment_meta.xml"] = _settings(quiz)
    files |= {f"images/{file}": data for file, data in images.items()}
    with zipfile.ZipFile(content := BytesIO(), "w") as archive:
        for path, data in files.items():
            archive.writestr(zipfile.ZipInfo(path), data, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def add_metadata(item: Element, kind: str, points: Fraction) -> None:
    metadata = add(item, "itemmetadata/qtimetadata")
    for label, entry in (("question_type", kind), ("points_possible", number_text(points))):
        fact = add(metadata, "qtimetadatafield")
        add(fact, "fieldlabel", label)
        add(fact, "fieldentry", entry)


def add_material(parent: Element, html: str) -> None:
    add(parent, "material/mattext", f"<div>{html}</div>", texttype="text/html")


def add_processing(item: Element) -> Element:
    processing = add(item, "resprocessing")
    add(processing, "outcomes/decvar", varname="SCORE", vartype="Decimal", minvalue="0", maxvalue="100")
    return processing


def add_text_question(item: Element, kind: str, points: Fraction, html: str) -> None:
    """One whose answer is kept as it was typed."""
    add_metadata(item, kind, points)
    presentation = add(item, "presentation")
    add_material(presentation, html)
    response = add(presentation, "response_str", ident="response1", rcardinality="Single")
    add(response, "render_fib/response_label", ident="answer1", rshuffle="No")


def _assessment(quiz: PackedQuiz) -> bytes:
    root = Element("questestinterop", xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
    section = add(add(root, "assessment", ident=quiz.name, title=quiz.title), "section", ident="root_section")
    section.extend(quiz.contents)
    return xml_bytes(root)


def _settings(quiz: PackedQuiz) -> bytes:
    root = Element("quiz", identifier=quiz.name, xmlns="http://canvas.instructure.com/xsd/cccv1p0")
    usual = {
        "title": quiz.title,
        "description": quiz.description,
        "shuffle_answers": "false",
        "quiz_type": "assignment",
    }
    for tag, text in {**usual, **quiz.settings}.items():
        add(root, tag, text)
    return xml_bytes(root)


def _manifest(name: str, quizzes: Iterable[str], images: Iterable[str]) -> bytes:
    root = Element("manifest", identifier=f"{name}_manifest", xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1")
    metadata = add(root, "metadata")
    add(metadata, "schema", "IMS Content")
    add(metadata, "schemaversion", "1.1.3")
    add(root, "organizations")
    resources = add(root, "resources")

    def add_file(identifier: str, kind: str, path: str) -> None:
        add(add(resources, "resource", identifier=identifier, type=kind, href=path), "file", href=path)

    for quiz in quizzes:
        resource = add(resources, "resource", identifier=quiz, type="imsqti_xmlv1p2")
        add(resource, "file", href=f"{quiz}/{quiz}.xml")
        add(resource, "dependency", identifierref=f"{quiz}_meta")
        kind = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
        add_file(f"{quiz}_meta", kind, f"{quiz}/assessment_meta.xml")
    for file in images:
        add_file(f"image_{file.partition('.')[0]}", "webcontent", f"images/{file}")
    return xml_bytes(root)
