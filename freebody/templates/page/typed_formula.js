// Reading a typed formula, as in graders/typed_formula.py.

const STIFFNESS = String.raw`([EG])_?([AIJ]\w*)`;
const stiffnesses = (names) => names.map((name) => fullMatch(STIFFNESS, name)).filter(Boolean);

// The values at `points` of each way to read it. `names` gives the symbol that each spelling stands for.
function readFormula(typed, { names, directions }, points) {
  const answer = answerIn(typed, directions, true);
  const spellings = Object.keys(names);
  const rules = [
    [raw`(?<=\d),(?=\d)`, "."],
    [raw`sqrt ?(?=\d)`, "√"],
    [raw`_\((\w+)\)`, "_$1"],
    [raw`(Δ|Delta) (?=\w)`, "$1"],
    ...(spellings.includes("x") ? [] : [[raw`(?<=[\d)]) ?x ?(?=[\w(])| x `, "*"]]),
  ];
  const text = rewritten(rules, answer.text);
  const joins = stiffnesses(spellings).map(([name, modulus, section]) => [raw`${modulus} ?\*? ?${section}(?!\^)`, name]);
  const joined = rewritten(joins, text);
  const scopes = points.map((point) => scopeAt(point, names));
  const readings = [];
  for (const form of new Set([joined, text, joined.replace(/^(-?[\d.]+\/[\d.]+) /, "($1)")])) {
    for (const tight of [true, false]) {
      const tree = unlessUnreadable(() => parse(form, [...scopes[0].keys()], tight), null);
      if (tree) readings.push(scopes.map((scope) => unlessUnreadable(() => finite(evaluate(tree, scope)), NaN)));
    }
  }
  const withValues = readings.filter((values) => !values.every(Number.isNaN));
  if (!withValues.length) throw new Unreadable("the formula has no value");
  const isNegative = (values) => text.startsWith("-") && !values.some((value) => value > 0);
  const turned = (values) => answer.sign && !answer.forbidsMinus && isNegative(values) === answer.sign > 0;
  return withValues.map((values) => (turned(values) ? values.map((value) => -value) : values));
}

// The value of each spelling, and of the two factors of a stiffness such as EI.
function scopeAt(point, names) {
  const scope = new Map(Object.entries(names).map(([form, name]) => [form, point[name]]));
  for (const [name, modulus, section] of stiffnesses([...new Set(Object.values(names))].sort())) {
    if (!scope.has(modulus)) scope.set(modulus, point[name] / (point[section] ?? 1.7 * point[name] ** 0.4));
    scope.set(section, point[section] ?? point[name] / scope.get(modulus));
  }
  return scope;
}
