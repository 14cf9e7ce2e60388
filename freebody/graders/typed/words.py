"""The German and Spanish words that stand round an answer or within it, as regular expressions.

They are read in an exam of any language. So a short word that could be a product of symbols, such as `ab` or `am`,
counts only before what no formula has.
"""

from freebody.keys.foreign_words import any_of

_POINT = r"(?!(?:[km]?n|k|[mc]?m|lb)\b)(?-i:[A-Z]{1,2})\b"

# Before and after a direction.
LEAD = any_of(
    r"(?:senkrecht|vertikal|waagerecht|horizontal|dirigid[oa]|vertical(?:mente)?|horizontalmente) ",
    r"(?:auf|unter|als) (?=zug|druck)",
    r"(?:(?:tensión|esfuerzo|fuerza) de|en|de) (?=tracc|compr|tensi)",
    # In a formula the `a` would be a length.
    r"(?:(?<=[\dn,] )|(?<=pa |si |ip |lb )|(?<=\())a (?=tracc|compr|tensi)",
)
TAIL = any_of("gerichtet|wirkend|drehend|beansprucht")

# These open a remark, and a space follows.
OPENING = any_of(
    "bei|von|vom|gemessen|oberhalb|unterhalb|über|unter(?! zug| druck)|zwischen|nahe|für|mit(?! dem u)|wenn|weil|also",
    r"wegen|infolge|d\. ?h\.|(?:links|rechts) vo[mn]|an der|am(?= [^\W\d]{4})",
    "im(?= (?:stab|(?:ab|quer)?schnitt|punkt|feld|knoten|lager|bereich))|in(?= stab| punkt| der| dem)",
    "desde|medid[oa]|sobre|bajo|entre|cerca de|respecto|para(?! arriba| abajo)|cuando|donde|porque|debido|usando",
    "(?:por )?(?:encima|debajo)|a la (?:izquierda|derecha) del?",
    rf"(?-i:en)(?= {_POINT}| [xyzs]\w? ?$| la | el (?!sentido))|(?-i:de)(?= {_POINT})|del(?= apoyo| extremo| borde)",
)
AT = "bei|en|im stab|in stab|en la barra"
FROM = "von|desde|de"
ABOUT = any_of(r"etwa|ungefähr|rund|zirka|aprox\w*|unos|cerca de")
# A whole remark.
CLOSING = any_of(
    "maximal|gerundet|gesamt|insgesamt|jeweils|sicher|glaube ich|dimensionslos|einheitenlos|ohne einheit|ca",
    r"máx|máxim[oa]|aprox\w*|redondead[oa]|cada un[oa]|segur[oa]|creo|adimensional|sin unidad(?:es)?",
)
IS = any_of("ist|beträgt|lautet", "es|vale")
# In a remark, these may tell a direction.
TELLING = any_of(
    r"(?:gegen)?richtung|negativ[oa]?|entgegen\w*|oberhalb|unterhalb|(?:zug|druck)\w+",
    "sentido|dirección|opuest[oa]|contrari[oa]|encima|debajo|(?:en|de) [tc]",
)

OR = r"oder|bzw\.|o|ó"
MINUS = "negativ[oa]? |menos "
ROOT = any_of("wurzel(?: aus)?|raíz(?: cuadrada)?(?: de)?")
FOR = any_of("für|para|mit|con")
CHOICE = any_of("antwort|auswahl|buchstabe|lösung", "opción|respuesta|letra|inciso|alternativa")

_UNITS = {
    "°C": r"grad(?:os?)? ?(?:c|celsius|centígrados?)",
    "°F": r"grad(?:os?)? ?(?:f|fahrenheit)",
    "deg": "grad|grados?",
    "rad": "radiant|radián|radianes",
    "rpm": r"(?:u|umdr\.?|umdrehungen)(?: ?/ ?| pro )min(?:ute)?|upm|r\.p\.m|revoluciones por minuto",
    "%": "prozent|por ciento",
    "permille": "promille|por mil",
    "microstrain": "mikrodehnung(?:en)?|microdeformación(?:es)?",
    "m": "metros?",
    "mm": "milímetros?",
    "cm": "zentimeter|centímetros?",
    "um": "mikrometer|micrómetros?|micras?",
    "in": "zoll|pulg|pulgadas?",
    "ft": "fuß|pies?",
    "lb": "libras?",
    "t": "tonnen|toneladas?",
    "Pa": "pascales",
    "kPa": "kilopascales",
    "MPa": "megapascales",
    "GPa": "gigapascales",
    "W": "vatios?",
    "kW": "kilovatios?",
    "s": "sekunden?|segundos?",
    # The Spanish `por` may multiply or divide.
    "per": "pro",
}
# Applied in turn, they leave a unit in English.
UNIT_REWRITES = (
    (r"(?i)\bquadrat([a-z]+)", r"\1^2"),
    (r"(?i)\bkubik([a-z]+)", r"\1^3"),
    (r"(?i) cuadrad[oa]s?\b", "^2"),
    (rf"(?i) (?:{any_of('cúbic[oa]s?')})\b", "^3"),
    *((rf"(?i)\b(?:{any_of(words)})\b", name) for name, words in _UNITS.items()),
)
