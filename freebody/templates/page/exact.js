// Exact fractions, so that the edges of a tolerance are where the grader has them.

class Unreadable extends Error {}

const magnitude = (whole) => (whole < 0n ? -whole : whole);
const bitLength = (whole) => (whole ? magnitude(whole).toString(2).length : 0);

class Fraction {
  constructor(top, bottom = 1n) {
    if (!bottom) throw new Unreadable("a division by zero");
    let [common, rest] = [magnitude(top), magnitude(bottom)];
    while (rest) [common, rest] = [rest, common % rest];
    if (bottom < 0n) common = -common;
    this.top = top / common;
    this.bottom = bottom / common;
  }

  // From `-37.5`, `1.2e-5` or `200/3`.
  static read(text) {
    const [above, below = "1"] = text.split("/");
    const [digits, exponent = "0"] = above.toLowerCase().split("e");
    const [whole, decimals = ""] = digits.split(".");
    return new Fraction(BigInt(whole + decimals), BigInt(below)).times(tenTo(Number(exponent) - decimals.length));
  }

  plus(other) {
    return new Fraction(this.top * other.bottom + other.top * this.bottom, this.bottom * other.bottom);
  }

  minus(other) {
    return this.plus(other.negated());
  }

  times(other) {
    return new Fraction(this.top * other.top, this.bottom * other.bottom);
  }

  over(other) {
    return new Fraction(this.top * other.bottom, this.bottom * other.top);
  }

  raised(power) {
    const [top, bottom] = power < 0 ? [this.bottom, this.top] : [this.top, this.bottom];
    return new Fraction(top ** magnitude(BigInt(power)), bottom ** magnitude(BigInt(power)));
  }

  negated() {
    return new Fraction(-this.top, this.bottom);
  }

  size() {
    return new Fraction(magnitude(this.top), this.bottom);
  }

  remainder(period) {
    return new Fraction((this.top * period.bottom) % (period.top * this.bottom), this.bottom * period.bottom);
  }

  atMost(other) {
    return this.top * other.bottom <= other.top * this.bottom;
  }

  // The nearest float. Dividing two floats would round three times, and overflow early.
  valueOf() {
    const digits = 40 + String(this.bottom).length;
    return Number(`${(this.top * 10n ** BigInt(digits)) / this.bottom}e-${digits}`);
  }
}

const tenTo = (power) => new Fraction(10n).raised(power);

function wholeRoot(square) {
  let root = 1n << BigInt(Math.ceil(bitLength(square) / 2));
  while (root * root > square) root = (root + square / root) / 2n;
  return root;
}
