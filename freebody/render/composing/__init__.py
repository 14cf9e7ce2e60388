"""Papers and solutions, composed from pieces that Typst sets once for a whole class.

Students' paragraphs, equations and labels differ mostly in their digits, and all digits are equally wide. So Typst
sets each form once, with sample digits, and each student's own are put into the result. Typst still does all the
typesetting; this package only stacks the pieces on pages. A document that it cannot compose is set whole.
"""


class NotComposable(Exception):
    """The document has something that only Typst can put into a PDF, such as a picture."""
