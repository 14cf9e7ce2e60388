// The grader's regular expressions, which are written for Python, as JavaScript's.

const WORD = String.raw`\p{L}\p{N}_`;
const PYTHON_CLASSES = new Map([
  ["\\w", `[${WORD}]`],
  ["\\b", `(?:(?<![${WORD}])(?=[${WORD}])|(?<=[${WORD}])(?![${WORD}]))`],
  ["[^\\W\\d]", String.raw`[\p{L}\p{Nl}\p{No}_]`],
  ["[^\\W\\d_]", String.raw`[\p{L}\p{Nl}\p{No}]`],
  ['\\"', '"'],
]);
const compiledPatterns = new Map();

// Older browsers cannot ignore case in a part of a pattern, so each letter is given in both cases.
function translatedPattern(source) {
  const anyCase = [false];
  return source.replace(/\(\?i\)|\(\?-?i:|\[(?:\\.|[^\]])+\]|\\.|./gu, (piece) => {
    if (piece === "(?i)") {
      anyCase[0] = true;
      return "";
    }
    if (piece[0] === "(") {
      anyCase.unshift(piece === "(" ? anyCase[0] : piece === "(?i:");
      return piece === "(" ? piece : "(?:";
    }
    if (piece === ")") anyCase.shift();
    if (PYTHON_CLASSES.has(piece)) return PYTHON_CLASSES.get(piece);
    const bothCases = (letters) => (anyCase[0] ? letters.toLowerCase() + letters.toUpperCase() : letters);
    if (piece[0] !== "[") return anyCase[0] && /^\p{L}$/u.test(piece) ? `[${bothCases(piece)}]` : piece;
    return piece.replace(/\\.|\p{L}(?:-\p{L})?/gu, (member) => {
      if (member === "\\w") return WORD;
      return member[0] === "\\" ? member : bothCases(member);
    });
  });
}

function pattern(source) {
  if (!compiledPatterns.has(source)) compiledPatterns.set(source, new RegExp(translatedPattern(source), "gu"));
  return compiledPatterns.get(source);
}

const raw = String.raw;
const findAll = (source, text) => [...text.matchAll(pattern(source))];
const search = (source, text) => findAll(source, text)[0];
const fullMatch = (source, text) => search(`^(?:${source})$`, text);
const substitute = (source, replacement, text) => text.replace(pattern(source), replacement.replace(/\\(?=\d)/g, "$$"));
const rewritten = (rules, text) => rules.reduce((done, [old, fresh]) => substitute(old, fresh, done), text);
