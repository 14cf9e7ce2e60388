"""The structure tree of a tagged PDF, which tells a screen reader what is on the pages and in which order."""

import re
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

import pikepdf
from pikepdf import Array, Dictionary, Name, NameTree, NumberTree, Object, Pdf

# What `\role` in `templates/style.tex.j2` leaves on a page: a role, and any description as UTF-16.
_ROLE = re.compile(rb"/(\w+) <</FreebodyRole <feff([0-9a-f]*)>>> DP")
_PAINTS = re.compile(rb"\]TJ|\sDo\s|\s[SfB]\s")


def is_tagged(path: Path) -> bool:
    with pikepdf.open(path) as document:
        return Name.StructTreeRoot in document.Root


def tagged_by_roles(source: bytes, title: str, language: str) -> bytes:
    """Tag a document of pdflatex. Each role on a page lasts until the next, and becomes one element."""
    with pikepdf.open(BytesIO(source)) as document:
        root = document.make_indirect(Dictionary(Type=Name.StructTreeRoot))
        whole = document.make_indirect(Dictionary(Type=Name.StructElem, S=Name.Document, P=root, K=Array()))
        parents = NumberTree.new(document)
        for number, page in enumerate(document.pages):
            elements = _tag_page(document, page, whole)
            whole.K.extend(elements)
            parents[number] = Array(elements)
            page.obj.StructParents = number
        root.K, root.ParentTree, root.ParentTreeNextKey = Array([whole]), parents.obj, len(document.pages)
        document.Root.StructTreeRoot = root
        document.Root.MarkInfo = Dictionary(Marked=True)
        document.Root.Lang = language
        document.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
        document.docinfo[Name.Title] = title
        return _saved(document)


def _tag_page(document: Pdf, page: pikepdf.Page, parent: Object) -> list[Object]:
    opening, *rest = _ROLE.split(page.obj.Contents.read_bytes())
    runs = [(b"Artifact", b"", opening), *zip(rest[::3], rest[1::3], rest[2::3], strict=True)]
    elements: list[Object] = []
    marked = []
    for role, description, content in runs:
        if role == b"Artifact" or not _PAINTS.search(content):
            marked.append(b"/Artifact BMC\n%s\nEMC\n" % content)
            continue
        marked.append(b"/%s <</MCID %d>> BDC\n%s\nEMC\n" % (role, len(elements), content))
        element = Dictionary(Type=Name.StructElem, S=Name(f"/{role.decode()}"), P=parent, Pg=page.obj, K=len(elements))
        if description:
            element.Alt = bytes.fromhex(description.decode()).decode("utf-16-be")
        elements.append(document.make_indirect(element))
    page.obj.Contents = document.make_stream(b"".join(marked))
    return elements


def join_tagged(first: bytes, second: Path) -> bytes:
    """Two tagged documents as one, with the title and the language of the first."""
    with pikepdf.open(BytesIO(first)) as whole, pikepdf.open(second) as part:
        root, start = whole.Root.StructTreeRoot, len(whole.pages)
        whole.pages.extend(part.pages)
        # Copied after the pages, its elements refer to the copies of those.
        added = whole.copy_foreign(part.Root.StructTreeRoot)
        parents = NumberTree(root.ParentTree)
        offset = max(parents.keys(), default=-1) + 1
        for number, elements in NumberTree(added.ParentTree).items():
            parents[offset + number] = elements
        root.ParentTreeNextKey = max(parents.keys()) + 1
        for page in whole.pages[start:]:
            if Name.StructParents in page.obj:
                page.obj.StructParents = int(page.obj.StructParents) + offset
        _adopt_ids(whole, added)
        if Name.RoleMap in added:
            root.RoleMap = Dictionary({**dict(added.RoleMap.items()), **dict(root.get(Name.RoleMap, {}).items())})
        [document] = _listed(root.K)
        sections = [section for top in _listed(added.K) for section in _listed(top.K)]
        for section in sections:
            section.P = document
        document.K = Array([*_listed(document.K), *sections])
        # The first document's own numbering and count of pages no longer hold.
        for stale in (Name.PageLabels, Name.Metadata):
            if stale in whole.Root:
                del whole.Root[stale]
        return _saved(whole)


def _adopt_ids(whole: Pdf, added: Object) -> None:
    """A table's cells name their headers by ids, which both documents count from the start."""
    root = whole.Root.StructTreeRoot
    if Name.IDTree not in root:
        root.IDTree = NameTree.new(whole).obj
    ids = NameTree(root.IDTree)
    for element in _elements(added):
        if Name.ID in element:
            element.ID = f"added-{element.ID}"
            ids[str(element.ID)] = element
        for attributes in _listed(element.get(Name.A)):
            if Name.Headers in attributes:
                attributes.Headers = Array([f"added-{header}" for header in _listed(attributes.Headers)])


def _elements(parent: Object) -> Iterator[Object]:
    for child in _listed(parent.get(Name.K)):
        if isinstance(child, Dictionary) and Name.S in child:
            yield child
            yield from _elements(child)


def _listed(value: Object | None) -> list[Object]:
    """PDF allows one item in place of an array of them."""
    if value is None:
        return []
    return list(value.as_list()) if isinstance(value, Array) else [value]


def _saved(document: Pdf) -> bytes:
    document.save(content := BytesIO(), deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return content.getvalue()
