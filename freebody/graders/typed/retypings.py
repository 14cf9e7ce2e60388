"""What a student may have meant, where the typing can be read but says something else."""

import re
from collections.abc import Iterator

# Each is too doubtful to give marks by. If it makes a wrong answer right, a person is asked.
_RETYPINGS = {
    "number": (
        (r"(?<=\d)·(?=\d)(?!10[\^⁰¹²³⁴-⁹⁻])", "."),  # 59·98
        (r"(?<=\d)\.(?=10\^)", "*"),  # 60.10^3
        (r"([x×*·] ?10)[eE]?(?=-?\d)", r"\1^"),  # 6 x 10E4, 6 x 104
        (r"(?<=\d)(?:\^|(?=[-+]\d))", "e"),  # 4.8^-4, 4.8-4
        (r"(?<=\d) ?[kK]$", ""),  # 60k, for kN
        (r"^(.*?) ?\(-\)$", r"-\1"),  # 120 MPa (-)
        (r" \(.*\d.*\)$", ""),  # 60 (480/8)
        (r"(?: 1| )?/ ?min$| ?min(?:\^?\(?-1\)?|⁻¹)$", " rpm"),  # 1450 1/min
    ),
    "formula": (
        (r"/([^-+/()]+)$", r"/(\1)"),  # F*a^3/3*EI
        (r"(?<=[^\W\d_]|\))(?=[2-6])", "*"),  # F3/2
        (r"El", "EI"),
        (r":", "/"),
        (r" a (?=tracc|compr)", " "),  # F a compresión
        (r" \(.*\d.*\)$", ""),  # Fa/2 (0.5Fa)
    ),
}


def retypings(typed: str, kind: str) -> Iterator[str]:
    for old, new in _RETYPINGS.get(kind, ()):
        if (meant := re.sub(old, new, typed)) != typed:
            yield meant
