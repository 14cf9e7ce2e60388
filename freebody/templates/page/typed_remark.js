// Telling an answer from what is typed round it, as in graders/typed/remark.py.

const around = (name, text) => search(RULES.remarks[name], text);

// `sign` is that of the direction typed, or 0 if the part does not settle it.
function answerIn(typed, directions, isFormula) {
  const whole = substitute(RULES.remarks.semicolon, ", ", withoutLatex(plain(typed)));
  if (RULES.refused.some((refused) => fullMatch(`(?i)${refused}`, whole))) throw new Unreadable("it is no answer");
  const [result, remark] = resultAndRemark(whole);
  const text = rewritten([[RULES.remarks.preamble, ""], [RULES.remarks.ending, ""]], result.trim());
  const signOf = (word) => [1, -1][(directions ?? []).findIndex((words) => fullMatch(`(?i)${words}`, word))] ?? 0;
  const formulaPlaces = ["after", signOf("t") && "bracketedLetter", signOf("z") && "germanLetter"].filter(Boolean);
  const places = isFormula ? formulaPlaces : ["after", "before", signOf("t") ? "looseLetter" : "letter"];
  const found = places.map((place) => around(place, text)).find(Boolean);
  const direction = (found ?? around("afterPlace", remark.replace(/^[.,; ]*\(?|[.,; ]+$/g, "")) ?? []).slice(1).join("");
  const sign = signOf(direction);
  return {
    text: found ? text.slice(0, found.index) + text.slice(found.index + found[0].length) : text,
    sign,
    forbidsMinus: sign > 0 && !fullMatch(RULES.remarks.negative, direction),
  };
}

function resultAndRemark(text) {
  let [pieces, remark] = [text.replace(/=>/g, "=").split("="), ""];
  for (const [at, piece] of pieces.entries()) {
    const found = around("remark", piece);
    if (!found) continue;
    const [head, rest] = [piece.slice(0, found.index), piece.slice(found.index)];
    if (!at && fullMatch(RULES.remarks.name, head) && pieces.length > (around("coordinate", rest) ? 2 : 1)) {
      remark = rest;
      continue;
    }
    [pieces, remark] = [[...pieces.slice(0, at), head], [rest, ...pieces.slice(at + 1)].join("=")];
    break;
  }
  const endsInName = (piece, at) => (at && around("laterName", piece)) || around("nameAfterNumber", piece);
  if (pieces.slice(0, -1).some(endsInName)) throw new Unreadable("there are two answers");
  return [pieces.pop(), remark];
}
