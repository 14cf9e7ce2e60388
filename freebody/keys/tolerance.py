"""The rule that turns a part's stored facts and the exam's tolerance into its limits."""

from fractions import Fraction


def margin(
    scale: Fraction, needs: Fraction, own: Fraction | None, absolute: Fraction | None, allowed: Fraction
) -> Fraction:
    """Half the width of the accepted band. A part's own tolerance stands; the exam's widens where needed."""
    if absolute is not None:
        return absolute
    return scale * (max(allowed, needs) if own is None else own)
