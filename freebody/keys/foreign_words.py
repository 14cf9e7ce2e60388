"""Directions in German and Spanish, as regular expressions. They hold in an exam of any language."""

import re

_WITHOUT_ACCENT = {"ä": "ae?", "ö": "oe?", "ü": "ue?", "ß": "ss", "á": "a", "é": "e", "í": "i", "ó": "o", "ú": "u"}


def any_of(*patterns: str) -> str:
    """Each may be typed with or without its accents and umlauts."""
    return re.sub("[äöüßáéíóú]", lambda letter: f"(?:{letter[0]}|{_WITHOUT_ACCENT[letter[0]]})", "|".join(patterns))


_SENSE = "(?:en (?:el )?)?(?:sentido )?"
_HANDS = "las (?:agujas|manecillas) del reloj"
_STRETCHED = "(?:zug|zugseite|zugfaser)"

# By the names of `Direction`.
FOREIGN = {
    "tension": any_of("zug(?:kraft|stab|spannung)?|gezogen", "tracción|traccionad[oa]"),
    "compression": any_of("druck(?:kraft|stab|spannung)?|gedrückt", "compresión|comprimid[oa]"),
    "up": any_of("nach oben|aufwärts", "(?:hacia |para )?arriba|ascendente"),
    "down": any_of("nach unten|abwärts", "(?:hacia |para )?abajo|descendente"),
    "right": any_of("nach rechts", "(?:(?:hacia|a) la )?derecha"),
    "left": any_of("nach links", "(?:(?:hacia|a) la )?izquierda"),
    "anticlockwise": any_of(
        "(?:im )?(?:ent)?gegen ?(?:de[mns] )?(?:uhrzeiger(?:sinns?)?|uzs)|links(?:drehend| ?herum)",
        f"{_SENSE}(?:anti[- ]?horari[oa]|contrario (?:al de|a) {_HANDS})|contra {_HANDS}|levógir[oa]",
    ),
    "clockwise": any_of(
        "(?:im |mit dem )?(?:uhrzeigersinn|uzs)|rechts(?:drehend| ?herum)",
        f"{_SENSE}(?:horari[oa]|de {_HANDS})|dextrógir[oa]",
    ),
    "sagging": any_of(f"{_STRETCHED} unten|unten (?:zug|gezogen)", "tracción (?:abajo|inferior)"),
    "hogging": any_of(f"{_STRETCHED} oben|oben (?:zug|gezogen)", "tracción (?:arriba|superior)"),
    "elongation": any_of("verlängerung|länger", "alargamiento|elongación|estiramiento"),
    "shortening": any_of("verkürzung|stauchung|kürzer", "acortamiento|contracción"),
    "outward": any_of("nach außen|auswärts", "hacia (?:a?fuera|el exterior)"),
    "inward": any_of("nach innen|einwärts", "hacia (?:a?dentro|el interior)"),
    "increase": any_of("zunahme|vergrößerung", "aumento|incremento"),
    "decrease": any_of("abnahme|verkleinerung", "disminución|reducción"),
}
# These also mean a stress and a strain of either sign. The meanings agree only where the direction counts positive.
ALSO_A_QUANTITY = {"tension": "tensión", "elongation": "dehnung"}
# These may tell a place as well as a direction, so they never give a sign.
PLACES = "oben|unten|links|rechts"

# A whole clause that says which direction is positive, with {} for the direction.
STATEMENTS = (
    any_of("(?:la |el )?(?:{})(?: ist| wird| zählt| als| es| se considera| se toma| como)* positiv[oa]?(?: gezählt)?"),
    any_of("positiv[oa]?(?: gezählt| ist| bei| für| si es)?(?: a| en| de)? (?:{})"),
)
