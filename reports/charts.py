"""The pictures. Every colour is backed by a word, a letter or a line style."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise, product

import numpy as np

from ..engine.numeric.distribution import Distribution
from ..engine.results import CheckedFile
from ..engine.sorting import edges
from ..engine.study import Study
from .report import TONES, Chart, counted, figure
from .writers.svg import Drawing

DECADES = 5


def _log_x(fraction: float, left: float, width: float) -> float:
    return left + width * max(1 + math.log10(max(fraction, 1e-300)) / DECADES, 0)


def bars(title: str, caption: str, rows: Sequence[tuple[str, float, str, str]]) -> Chart:
    """Each row is a label, a length, the word that gives its colour, and the text at its end."""
    drawing, longest = Drawing(860, 24 * len(rows) + 8, title), max((row[1] for row in rows), default=0) or 1
    left = 20 + 7 * max((len(row[0]) for row in rows), default=0)
    for index, (label, length, word, text) in enumerate(rows):
        y, width = 4 + 24 * index, max((580 - left) * length / longest, 1)
        drawing.text(left - 8, y + 14, label, "end")
        drawing.box(left, y + 1, width, 18, f"bar {TONES[word]}")
        drawing.text(left + 6 + width, y + 14, text)
    return Chart(title, caption, [str(drawing)])


def dispositions(result: CheckedFile) -> Chart:
    rows = [
        (
            f"{total.voltage} {total.group}".strip() or "No group",
            float(total.conduits),
            total.disposition,
            f"{total.disposition}: {counted(total.conduits, 'conduit')}, {total.feet:,.0f} ft",
        )
        for total in result.totals
    ]
    return bars("Conduits by group and disposition", "An exact duplicate is counted once.", rows)


def before_and_after(name: str, before: Distribution, after: Distribution, threshold: float) -> str:
    """A group's estimate and its 90% range, by the study and with the plant's inspections, against the threshold."""
    rows = {"By the study": before, "With the plant's": after}
    said = {label: (each.quantile(0.05), each.mean, each.quantile(0.95)) for label, each in rows.items()}
    words = {label: f"{mean:.1%} ({low:.1%} to {high:.1%})" for label, (low, mean, high) in said.items()}
    drawing = Drawing(550, 84, f"Group {name}. " + " ".join(f"{label}: {text}." for label, text in words.items()))
    left, width, widest = 112, 240, max(2 * threshold, *(max(figures) for figures in said.values()))

    def x(share: float) -> float:
        return left + width * share / widest

    for index, (label, (low, mean, high)) in enumerate(said.items()):
        y = 14 + 26 * index
        drawing.text(0, y + 5, label)
        drawing.box(x(low), y - 6, max(x(high) - x(low), 1), 12, "range")
        drawing.dots([(x(mean), y)], "estimate")
        drawing.text(left + width + 10, y + 5, words[label])
    drawing.line([(left, 58), (left + width, 58)], "axis")
    drawing.line([(x(threshold), 0), (x(threshold), 62)], "threshold")
    drawing.text(x(threshold) - 6, 77, f"{threshold:.0%}: replace from here")
    return str(drawing)


def posteriors(study: Study) -> Chart:
    groups = sorted(study.likelihoods.values(), key=lambda each: each.posterior.mean)
    left, width, top = 80, 560, 28
    bottom = top + 22 * len(groups)
    drawing = Drawing(860, bottom + 44, "Posterior damage fraction of each group")
    for decade in range(DECADES + 1):
        x = _log_x(10.0**-decade, left, width)
        drawing.line([(x, top), (x, bottom)], "grid")
        drawing.text(x, bottom + 16, f"{10.0**-decade:.{decade}f}", "middle")
    drawing.text(left + width / 2, bottom + 36, "Fraction of conduits damaged, given a pullby", "middle")
    settings = study.pack.settings
    for name, threshold, side in (("moderate", settings.moderate_from, "end"), ("high", settings.high_from, "")):
        x = _log_x(threshold, left, width)
        drawing.line([(x, 6), (x, bottom)], "threshold")
        drawing.text(x + (-5 if side else 5), 16, f"{name} from {threshold:g}", side)
    for index, each in enumerate(groups):
        y = top + 11 + 22 * index
        low, median, high = (_log_x(each.posterior.quantile(share), left, width) for share in (0.05, 0.5, 0.95))
        drawing.text(left - 10, y + 4, each.name, "end")
        drawing.box(low, y - 5, max(high - low, 1), 10, f"cell {TONES[each.likelihood]} edged")
        drawing.line([(median, y - 7), (median, y + 7)], "tick")
        drawing.dots([(_log_x(each.posterior.mean, left, width), y)], "mean")
        disposition = study.group_ruling(each.group).disposition
        drawing.text(left + width + 12, y + 4, f"{figure(each.posterior.mean)}, {each.likelihood}: {disposition}")
    caption = "Bar: 5th to 95th percentile. Stroke: median. Dot: mean, which sets the likelihood. After Figure 6-17."
    return Chart("Likelihood of damage by group", caption, [str(drawing)])


def _cumulative(distribution: Distribution) -> list[tuple[float, float]]:
    steps = np.linspace(0, 1, 81)
    reached = np.searchsorted(distribution.points, 10 ** (DECADES * (steps - 1)) * (1 + 1e-9), side="right")
    shares = np.concatenate([[0.0], distribution.cumulative])[reached]
    return list(zip((30 + 170 * steps).tolist(), (110 - 86 * shares).tolist(), strict=True))


def updates(study: Study) -> Chart:
    panels = []
    for each in study.likelihoods.values():
        found = f"{each.damaged:,} of {each.inspected:,} damaged" if each.inspected else "none inspected"
        drawing = Drawing(212, 132, f"Prior and posterior of {each.name}")
        drawing.text(30, 15, f"{each.name}: {found}", "bold")
        drawing.box(30, 24, 170, 86, "frame")
        for label, x, y, side in (("1", 25, 28, "end"), ("0", 25, 112, "end"), ("1e-5", 30, 124, "")):
            drawing.text(x, y, label, f"small {side}")
        for fraction in (0.001, 0.1, 1):
            x = int(_log_x(fraction, 30, 170))
            drawing.line([(x, 24), (x, 110)], "grid")
            drawing.text(x, 124, f"{fraction:g}", "small middle")
        drawing.line(_cumulative(each.posterior), "posterior")
        drawing.line(_cumulative(each.prior), "prior")
        panels.append(str(drawing))
    caption = (
        "The probability (up) that the damage fraction is at most a value (across). Dashed: the experts' prior. "
        "Solid: after the inspections. A move to the left means less damage than the experts expected."
    )
    return Chart("Prior against posterior", caption, panels)


def group_maps(result: CheckedFile, study: Study) -> Chart:
    places: dict[tuple[str, float], list[float]] = defaultdict(list)
    for decision, conduits in result.by_decision:
        if decision.group:
            for each in conduits:
                places[decision.group.voltage, each.diameter_in or 0] += each.fill_percent or 0, each.length_ft or 0
    caption = (
        "One map for each voltage and size in this file: length in feet across, percent fill up. Each cell gives "
        "its group and, in brackets, how many of your conduits are in it. Dots are your conduits. A group that is "
        "replaced has a bold, underlined letter on red; an accepted one a plain letter on green."
    )
    panels = [_group_map(study, *key, np.reshape(points, (-1, 2))) for key, points in sorted(places.items())]
    return Chart("Your conduits on the map of groups", caption, panels)


def _group_map(study: Study, voltage: str, diameter: float, points: np.ndarray) -> str:
    rules = [rule for rule in study.pack.sorting if rule.voltage == voltage and diameter in rule.diameters]
    fills = [edge for edge in edges([*study.pack.fill_bands, *(rule.fill for rule in rules)]) if edge < 100] + [100]
    lengths = edges([*study.pack.length_bands, *(rule.length for rule in rules)])[:-1]
    lengths.append(2 * lengths[-1] + 1)
    left, top, width, height = 34, 24, 384, 224
    xs, ys = np.linspace(left, left + width, len(lengths)), np.linspace(top + height, top, len(fills))
    drawing = Drawing(430, 270, f"Groups of {voltage}, {diameter:g} in")
    drawing.text(left, 15, f"{voltage}, {diameter:g} in: {counted(len(points), 'conduit')}", "bold")
    in_fill = np.minimum(np.searchsorted(fills, points[:, 0], side="right"), len(fills) - 1) - 1
    in_length = np.minimum(np.searchsorted(lengths, points[:, 1]), len(lengths) - 1) - 1
    counts = np.zeros((len(fills), len(lengths)), int)
    np.add.at(counts, (in_fill, in_length), 1)
    labels = []
    for (row, fill), (column, length) in product(enumerate(pairwise(fills)), enumerate(pairwise(lengths))):
        met = study.sorter.rules_met(voltage, diameter, fill[0], length[1])
        disposition = study.group_ruling((voltage, met[0].group)).disposition if len(met) == 1 else "hold"
        drawing.box(xs[column], ys[row + 1], xs[1] - xs[0], ys[0] - ys[1], f"cell {TONES[disposition]}")
        count = f" ({counts[row, column]:,})" if counts[row, column] else ""
        style = "small halo bold underlined" if disposition == "replace" else "small halo"
        labels.append((xs[column] + 4, ys[row + 1] + 12, (met[0].group if len(met) == 1 else "?") + count, style))
    # Dots keep clear of their cell's edges and label, and snap to a grid so that no more are drawn than show.
    across = np.interp(points[:, 1], lengths, np.arange(len(lengths))) - in_length
    up = np.interp(points[:, 0], fills, np.arange(len(fills))) - in_fill
    dots = xs[in_length] + (0.08 + 0.84 * across) * (xs[1] - xs[0]), ys[in_fill] - (0.12 + 0.4 * up) * (ys[0] - ys[1])
    snapped = ((np.round(each / 2) * 2).astype(int).tolist() for each in dots)
    drawing.dots(dict.fromkeys(zip(*snapped, strict=True)), "dot faint" if len(points) > 150 else "dot")
    for label in labels:
        drawing.text(*label)
    for x, edge in zip(xs[:-1], lengths, strict=False):
        drawing.text(x, top + height + 14, f"{edge:g}", "small middle")
    drawing.text(xs[-1], top + height + 14, "ft", "small end")
    for y, edge in zip(ys, fills, strict=True):
        drawing.text(left - 4, y + 4, f"{edge:g}%", "small end")
    return str(drawing)
