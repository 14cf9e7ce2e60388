"""Functions whose names differ between languages: Spanish books print sen for sin.

The first word of a message is the name. The rest tells a translator what it means, and is never printed.
"""

import re

from freebody.messages import Language, message

_MEANINGS = (
    message("arcsin (a function's name in formulas, in the letters a to z: the inverse sine)"),
    message("arctan (a function's name in formulas, in the letters a to z: the inverse tangent)"),
    message("sin (a function's name in formulas, in the letters a to z: the sine)"),
    message("tan (a function's name in formulas, in the letters a to z: the tangent)"),
)
_BY_NAME = {meaning.template.partition(" ")[0]: meaning for meaning in _MEANINGS}
# A line break is passed over, so that its second backslash starts no command.
_FUNCTION = re.compile(rf"\\\\|\\({'|'.join(_BY_NAME)})(?![a-zA-Z])")
_NAME = re.compile(r"[a-zA-Z]+\b")


def with_function_names(tex: str, language: Language) -> str:
    def translated(found: re.Match[str]) -> str:
        name = _NAME.match(language.template(_BY_NAME[found[1]])) if found[1] else None
        return found[0] if name is None or name[0] == found[1] else rf"\operatorname{{{name[0]}}}"

    return _FUNCTION.sub(translated, tex)
