"""The baseline: what one would write with pandas, pandera and openpyxl to read, validate and write the same columns.

It takes each group's likelihood as given, writes one sheet, and makes no page.

    python benchmarks/plain_script.py INPUT.xlsx OUTPUT.xlsx
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pandera.pandas as pa

RULES = Path(__file__).parents[1] / "rules"
SCHEMA = pa.DataFrameSchema(
    {
        "Conduit": pa.Column(str),
        "Voltage Level": pa.Column(int, pa.Check.in_range(1, 5), coerce=True),
        "Diameter (inches)": pa.Column(float, pa.Check.isin([0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 5]), coerce=True),
        "Length (feet)": pa.Column(float, pa.Check.gt(0), coerce=True),
        "Percent Fill": pa.Column(float, [pa.Check.gt(1), pa.Check.le(100)], coerce=True),
    },
    unique=["Unit", "Conduit"],
)


def main(source: str, target: str) -> None:
    table = SCHEMA.validate(pd.read_excel(source, engine="openpyxl", dtype={"Conduit": str}), lazy=True)
    voltage = table["Voltage Level"].map({1: "V1/V2", 2: "V1/V2", 3: "V3", 4: "V4", 5: "V5"})
    size, length, fill = table["Diameter (inches)"], table["Length (feet)"], table["Percent Fill"]
    classes = {name: (voltage == name).to_numpy() for name in voltage.unique()}
    group, rule_ids = np.full(len(table), None), np.full(len(table), None)
    for rule in (
        pd.read_csv(RULES / "watts_bar" / "sorting_criteria.csv")
        .fillna({"fill_max": np.inf, "length_max": np.inf})
        .to_dict("records")
    ):
        met = classes[rule["voltage"]] & size.isin(map(float, rule["diameters_in"].split()))
        met &= fill.between(rule["fill_min"], rule["fill_max"] + 0.01, "left")
        met &= length.between(rule["length_min"] - 1, rule["length_max"], "right")
        group[met], rule_ids[met] = rule["group"], f"T{rule['table']}-R{rule['row']}"
    table = table.assign(voltage=voltage, group=group, sort_rule=rule_ids, sheet="Sheet", row=table.index + 2)
    table = table.merge(pd.read_csv(RULES / "report" / "posteriors.csv")[["voltage", "group", "likelihood"]], "left")
    raised = (voltage == "V4") & (table["group"] == "I")
    table["category"], table["category_rule"] = (
        table["likelihood"].mask(raised, "moderate"),
        np.where(raised, "raise", ""),
    )
    cases = [
        table["Pullby Damage"] == "Yes",
        (voltage == "V5") | (table["Pullby Occurred"] == "No"),
        table["category"] == "low",
    ]
    table["disposition"] = np.select(cases, ["replace", "exempt", "accept"], "replace")
    table["policy_rule"] = np.select(cases, ["replace-damaged", "exempt-v5", "accept-low"], "replace-high")
    policy = pd.read_csv(RULES / "watts_bar" / "policy.csv", index_col="rule")
    table["reason"] = table["policy_rule"].map(policy["reason"])
    constants = pd.read_csv(RULES / "watts_bar" / "screening_constants.csv", index_col=["voltage", "diameter_in"])
    w_over_r = constants["w_over_r_at_full_fill"].reindex(list(zip(voltage, size, strict=True))).to_numpy()
    friction = np.select([fill >= 55, fill >= 45], [1.0, 0.85], 0.75)
    table["swbp"] = (w_over_r * fill / 100 * friction * length * np.exp(friction * np.radians(280))).round(1)
    table.drop(columns="voltage").to_excel(target, index=False, engine="openpyxl")


if __name__ == "__main__":
    main(*sys.argv[1:])
