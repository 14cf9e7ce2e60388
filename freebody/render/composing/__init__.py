"""Papers and solutions, composed from pieces that Typst sets once for a whole class.

Students' paragraphs, equations and labels differ mostly in their digits, and all digits are equally wide. So Typst
sets each form once, with sample digits, and each student's own are put into the result. Typst still does all the
typesetting; this package only stacks the pieces on pages. A document that it cannot compose is set whole.

`composer` takes a document through these steps:

1. `manuscripts` cuts its Typst source into pieces.
2. `stock` finds the forms that are new, and `proofs` has Typst set them all in one PDF, the proof.
3. `operators` and `fonts` free each piece from that PDF.
4. `stock` puts in the student's digits, `assemblies` joins small pieces, and `pages` stacks them all.
5. `fonts` and `font_programs` embed the glyphs that the pages use, and no others.
"""


class NotComposable(Exception):
    """The document has something that only Typst can put into a PDF, such as a picture."""
