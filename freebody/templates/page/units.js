// Units, as in quantities/units.py, whose table is in RULES.

const UNIT_FACTOR = String.raw`([^\W\d_]+|°\s?[CFK]\b|[°%"'])(?:\^\(?(-?\d)\)?|(-?\d))?(?!\d)`;
const LONGEST_UNIT = 60;
const SPELLINGS = new Map(Object.entries(RULES.spellings));
const FOLDED_SPELLINGS = new Map([...SPELLINGS].reverse().map(([word, name]) => [word.toLowerCase(), name]));
const sameDimension = (one, other) => String(one.dimension) === String(other.dimension);
const sameUnit = (one, other) => String(one.powers) === String(other.powers);
const hasLike = (names, like) => names.some((name) => name && sameDimension(RULES.atoms[name], RULES.atoms[like]));
const isMoment = (names) => names.length === 2 && hasLike(names, "N") && hasLike(names, "m");

// `powers` are pairs of an atom's name and its exponent.
function unitOf(powers) {
  const unit = { powers, factor: new Fraction(1n), piPower: 0, dimension: [0, 0, 0, 0] };
  for (const [name, exponent] of powers) {
    const atom = RULES.atoms[name];
    unit.factor = unit.factor.times(Fraction.read(atom.factor).raised(exponent));
    unit.piPower += atom.piPower * exponent;
    unit.dimension = unit.dimension.map((sum, at) => sum + atom.dimension[at] * exponent);
  }
  return unit;
}

// All that follows a slash divides.
function readUnit(text) {
  const spelt = text.replace(/ϵ/g, "ε").replace(/\*\*/g, "^");
  const [above, ...below] = spelt.split(pattern(raw`/|\bper\b`));
  if (text.length > LONGEST_UNIT || !below.every((piece) => piece.trim())) throw new Unreadable("it is no unit");
  const inverted = below.flatMap(unitProduct).map(([name, exponent]) => [name, -exponent]);
  return unitOf([...(above.trim() === "1" ? [] : unitProduct(above)), ...inverted]);
}

function unitProduct(piece) {
  if (/[^ *\-.()]/.test(substitute(UNIT_FACTOR, "", piece))) throw new Unreadable("it is no unit");
  return findAll(UNIT_FACTOR, piece).flatMap(([, word, raised, appended]) => {
    const names = atomsOf(word.replace(" ", ""));
    return names.map((name, at) => [name, at === names.length - 1 ? Number(raised ?? appended ?? 1) : 1]);
  });
}

// One atom, or a force and a length run together (kNm, ftlb).
function atomsOf(word) {
  for (const [table, spelt] of [[SPELLINGS, word], [FOLDED_SPELLINGS, word.toLowerCase()]]) {
    if (table.has(spelt)) return [table.get(spelt)];
    for (let cut = spelt.length - 1; cut > 0; cut--) {
      const pair = [table.get(spelt.slice(0, cut)), table.get(spelt.slice(cut))];
      if (isMoment(pair)) return pair;
    }
  }
  throw new Unreadable(`'${word}' is not a known unit`);
}
