"""The reference cases' models as [structure] tables, with their symbols put back in."""

from fractions import Fraction

from reference import CASES

MODELLED = [name for name, case in CASES.items() if "model" in case]
SYMBOLIC = [name for name in MODELLED if "symbols" in CASES[name]]


def with_symbols(case_id):
    """Each number as a multiple of the symbols that the case's setup gives it."""
    names, model = CASES[case_id]["symbols"], CASES[case_id]["model"]
    length = next(name for name in ("l", "a", "h") if name in names)
    force = "F" if "F" in names else f"q*{length}"
    factors = {"fx": force, "fy": force, "m": f"{force}*{length}", "qy": "q", "settle_y": "w0", "depth": "h"}
    factors |= {"EI": "EI", "EA": "EA" if "EA" in names else f"EI/{length}**2", "alpha": "alpha"}
    factors |= {"dT": "dT", "dT_bottom_minus_top": "dT"}

    def times(value, factor):
        if isinstance(value, list):
            return [times(item, factor) for item in value]
        return value and f"({Fraction(str(value))})*{factor}"

    def scaled(table):
        return {key: times(value, factors[key]) if key in factors else value for key, value in table.items()}

    nodes = {name: times(point, length) for name, point in model["nodes"].items()}
    return model | {"nodes": nodes, **{key: [*map(scaled, model[key])] for key in ("members", "loads")}}
