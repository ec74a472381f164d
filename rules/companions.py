"""The files of a rule pack that hold the spurious-operation and human-error tables. No disposition reads them."""

from .datafile import DataFile, Rows, fraction, number, one_of, optional, positive, text, whole

CABLES = ("thermoset", "thermoplastic", "foil_shield", "drain_wire", "armored")
POWERS = ("grounded_ac", "ungrounded_ac_cpt", "ungrounded_ac_no_cpt", "ungrounded_dc")
MODES = ("intra", "inter", "ground", "aggregate")
TARGETS = ("single_conductor", "multi_conductor")
VALVE_STATES = ("mov_spurious_open", "mov_spurious_close", "mov_fail_open", "mov_fail_close")
DEPENDENCE_LEVELS = ("low", "moderate", "high", "complete")
ESTIMATE = ("point", "p05", "p95")

_case_power = one_of("grounded_ac", "ungrounded_ac", "ungrounded_dc")
_circuit = {"cable": one_of(*CABLES), "power": _case_power, "mode": one_of(*MODES)}
_quantity = one_of("single", *TARGETS, *VALVE_STATES)
_level, _yes_no = one_of(*DEPENDENCE_LEVELS), one_of("yes", "no")


def _at_least_one(cell: str) -> float:
    if number(cell) < 1:
        raise ValueError("1 or more")
    return number(cell)


CASES = DataFile(
    "spurious_cases.csv",
    {"case": text, "quantity": _quantity},
    {**_circuit, **dict.fromkeys(ESTIMATE, optional(fraction)), "same_as": optional(text)},
)
CASE_ERRATA = DataFile(
    "spurious_errata.csv",
    {"case": text, "quantity": _quantity, "column": one_of(*ESTIMATE)},
    {"printed": fraction, "corrected": optional(fraction), "reason": text},
)
CASE_POWERS = DataFile("spurious_powers.csv", {"power": one_of(*POWERS)}, {"cases_of": _case_power, "source": text})
NOT_CREDIBLE = DataFile("spurious_not_credible.csv", _circuit, {"source": text})
THERP = DataFile(
    "therp.csv",
    {"table": text, "item": whole, "column": str.lower},
    {"hep": fraction, "error_factor": _at_least_one, "confirmed": _yes_no, "label": text, "note": str},
)
DEPENDENCE = DataFile(
    "therp_dependence.csv",
    {"level": _level, "bhep": positive},
    {"chep": fraction, "lower": fraction, "upper": fraction, "confirmed": _yes_no, "source": text},
)
EQUATIONS = DataFile("therp_equations.csv", {"level": _level}, {"n": _at_least_one, "source": text})

FILES = (CASES, CASE_ERRATA, CASE_POWERS, NOT_CREDIBLE, THERP, DEPENDENCE, EQUATIONS)


def check_consistency(files: dict[str, Rows]) -> None:
    for file, needed in ((CASE_POWERS, POWERS), (DEPENDENCE, DEPENDENCE_LEVELS), (EQUATIONS, DEPENDENCE_LEVELS)):
        if missing := sorted(set(needed) - {key[0] for key in files[file.name]}):
            raise next(reversed(files[file.name].values())).error(f"a line for {missing[0]} must follow.")
    cases: dict[str, set[str]] = {}
    circuits: dict[tuple[str, ...], str] = {}
    for row in files[CASES.name].values():
        cases.setdefault(row["case"], set()).update(filter(None, [row["same_as"]]))
        if (other := circuits.setdefault((row["cable"], row["power"], row["mode"]), row["case"])) != row["case"]:
            raise row.error(f"case {other} is for the same cable, power and mode.")
        if len({row[column] is None for column in ESTIMATE}) > 1:
            raise row.error("point, p05 and p95 must be given together.")
    for row in files[CASES.name].values():
        if not row["same_as"]:
            continue
        reached = {row["same_as"]}
        for _ in cases:  # no chain without a circle is longer than this
            if not reached <= cases.keys() or row["case"] in reached:
                raise row.error("same_as must lead to another case that has values.")
            reached = {further for case in reached for further in cases[case]}
