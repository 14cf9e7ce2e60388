"""The class at a glance, as one HTML file that needs nothing else."""

import statistics
from collections import Counter
from collections.abc import Sequence

from freebody.graders.marks import MARKED, Script
from freebody.graders.reports import statistics as figures
from freebody.graders.reports.results import points_text
from freebody.graders.reports.review import Review
from freebody.graders.reports.similar import Match
from freebody.graders.rules import Rules
from freebody.keys.model import Key
from freebody.render.html_writer import HtmlWriter

_BINS = 10
_MOST_REVIEWS = 200
VERDICTS = ("correct", "follow-through", "marked", "override", "wrong", "unreadable", "blank")


def report_html(
    key: Key, scripts: Sequence[Script], rules: Rules, reviews: Sequence[Review], matches: Sequence[Match]
) -> str:
    present = [script for script in scripts if script.status == "graded" and script.most]
    percents = [float(100 * script.total / script.most) for script in present]
    bins = Counter(min(int(_BINS * script.total / script.most), _BINS - 1) for script in present)
    labels = figures.counting(present, key.labels())
    contrasts = figures.contrasts(present)
    maxima = sorted({script.most for script in present} or {scripts[0].most})
    by_hand = any(mark.verdict == MARKED for script in present for mark in script.marks.values())
    return HtmlWriter().document(
        "report",
        key=key,
        graded=len(present),
        absent=sum(script.absent for script in scripts),
        incomplete=sum(script.status == "incomplete" for script in scripts),
        most=" to ".join(dict.fromkeys(map(points_text, (maxima[0], maxima[-1])))),
        mean=statistics.fmean(percents) if percents else None,
        median=statistics.median(percents) if percents else None,
        deviation=statistics.stdev(percents) if len(percents) > 1 else None,
        alpha=figures.reliability(present, labels),
        bins=[(n * 100 // _BINS, (n + 1) * 100 // _BINS, bins[n]) for n in range(_BINS)],
        tallest=max(bins.values(), default=1),
        problems=figures.problem_figures(present),
        left_out=[label for label in key.labels() if present and label not in labels],
        verdicts=[verdict for verdict in VERDICTS if verdict != MARKED or by_hand],
        contrasts=contrasts,
        harder=[contrast for contrast in contrasts if contrast.chance < figures.SIGNIFICANT],
        fewest=figures.FEWEST_IN_GROUP,
        reasons=Counter(review.reason for review in reviews).most_common(),
        reviews=reviews[:_MOST_REVIEWS],
        more_reviews=max(0, len(reviews) - _MOST_REVIEWS),
        matches=matches,
        names={student.id: student.name for student in key.students},
        tolerance=points_text(100 * rules.tolerance),
        shares={
            name: points_text(100 * share)
            for name, share in {"follow-through": rules.follow_through, **rules.credit}.items()
            if share or name == "follow-through"
        },
    )
