"""Loads a rule pack, or refuses it with the file and line at fault."""

import hashlib
import math
from collections.abc import Callable
from dataclasses import fields
from functools import cache
from pathlib import Path

from . import companions, layout
from .consistency import check_consistency
from .constants import with_ratios
from .datafile import DataFile, Row, Rows
from .errors import UserError
from .model import Band, Group, PolicyRule, RulePack, ScreeningBand, Settings, SortingRule, rule_id
from .origins import PARTS, borrowed, origins_in_words, origins_of

SHIPPED = Path(__file__).parent / "watts_bar"
# The SHA-256 of each optional file as it is shipped. A pack decides the same with it as without it.
_DEFAULTS = {layout.AREAS.name: "a49bb941392a1905e691e8a3ca9e519b105680abdd878e4ce4ab7f58f00611c4"}
_ALL_FROM_THE_STUDY = "The figures are those of the 1989 study of Watts Bar."
_SAID_BY_0_3 = "The priors and inspections are still those of Watts Bar, as in the pack that it was derived from. "


def load_pack(folder: Path | str | None = None, *, errata: bool = True) -> RulePack:
    """The pack in `folder`, or the shipped Watts Bar pack."""
    folder = SHIPPED if folder is None else Path(folder)
    if not folder.is_dir():
        raise UserError(f"{folder}: no such rule pack folder. To make one, run: pullby rules export my-rules")
    _check_manifest(folder)
    files = {file.name: _rows_of(file, folder) for file in layout.FILES}
    if not errata:
        files |= {layout.ERRATA.name: {}, companions.CASE_ERRATA.name: {}}
    return build_pack(folder, files, pack_hash(pack_files(folder)))


def _rows_of(file: DataFile, folder: Path) -> Rows:
    if not _lacks(folder, file):
        return file.read(folder)
    return file.read(SHIPPED) if file in layout.OPTIONAL else {}


@cache
def _shipped_files() -> dict[str, Rows]:
    return {file.name: file.read(SHIPPED) for own in PARTS.values() for file in own}


def pack_hash(files: dict[str, bytes]) -> str:
    """A file that only repeats the default is left out, so that the fingerprints of signed pages stay what they are."""
    digest = hashlib.sha256()
    for name, content in files.items():
        if name in _DEFAULTS and hashlib.sha256(content).hexdigest() == _DEFAULTS[name]:
            continue
        digest.update(f"{name}\0{len(content)}\0".encode() + content)
    return digest.hexdigest()


def pack_files(folder: Path = SHIPPED) -> dict[str, bytes]:
    return {file.name: (folder / file.name).read_bytes() for file in layout.FILES if not _lacks(folder, file)}


def _lacks(folder: Path, file: DataFile) -> bool:
    return file in (*layout.OPTIONAL, *layout.OF_THE_ELICITATION) and not (folder / file.name).exists()


def build_pack(folder: Path, files: dict[str, Rows], sha256: str) -> RulePack:
    settings = _settings(folder, files[layout.SETTINGS.name])
    check_consistency(folder, files)
    shipped = files if folder == SHIPPED else _shipped_files()
    origins = origins_of(files, shipped)
    groups = {key: _group(row) for key, row in files[layout.GROUPS.name].items()}
    corrections = list(files[layout.ERRATA.name].values())
    sorting = []
    for printed in files[layout.SORTING.name].values():
        row, applied = _correct(printed, corrections)
        corrections = [erratum for erratum in corrections if erratum not in applied]
        if (row["voltage"], row["group"]) not in groups:
            raise row.error(f"{row['voltage']} has no group {row['group']} in {layout.GROUPS.name}.")
        sorting.append(sorting_rule(row, settings, " ".join(erratum["reason"] for erratum in applied)))
    manifest = files[layout.MANIFEST.name]
    return RulePack(
        folder=folder,
        name=manifest["name",]["value"],
        scope=_scope(manifest["scope",]["value"], origins),
        origins=origins,
        constants=with_ratios(files[layout.CONSTANTS.name], shipped[layout.CONSTANTS.name]),
        borrowed_inspections=borrowed(layout.INSPECTIONS, files, shipped),
        sha256=sha256,
        settings=settings,
        groups=dict(sorted(groups.items(), key=lambda item: (item[1].voltage, item[1].swbp_min))),
        sorting=tuple(sorted(sorting, key=lambda rule: (rule.table, rule.row))),
        policy=tuple(policy_rule(row) for row in files[layout.POLICY.name].values()),
        fill_bands=_screening_bands(files[layout.FILL_BANDS.name], _fill_band, settings),
        length_bands=_screening_bands(files[layout.LENGTH_BANDS.name], _length_band, settings),
        areas={size: row["area_sq_in"] for (size,), row in files[layout.AREAS.name].items()},
        unused_errata=tuple(corrections),
        files=files,
    )


def _scope(stated: str, origins: dict[str, str]) -> str:
    """What the manifest says, but for what an edited copy of the shipped pack may no longer claim."""
    if not (said := origins_in_words(origins)):
        return stated
    stated = stated.replace(_SAID_BY_0_3, "").replace(
        _ALL_FROM_THE_STUDY, "What it borrows is from the 1989 study of Watts Bar."
    )
    return f"{stated.replace('Do not apply them', 'Do not apply that')} {said}"


def _check_manifest(folder: Path) -> None:
    manifest = layout.MANIFEST.read(folder)
    for setting in ("format_version", "name", "scope"):
        if (setting,) not in manifest:
            raise UserError(f"{folder / layout.MANIFEST.name}: needs a line for '{setting}'.")
    version = manifest["format_version",]
    if version["value"] != str(layout.FORMAT_VERSION):
        raise version.error(
            f"format version {version['value']} is unknown to this pullby, which reads {layout.FORMAT_VERSION}."
        )


def _settings(folder: Path, rows: Rows) -> Settings:
    names = [field.name for field in fields(Settings)]
    for name in names:
        if (name,) not in rows:
            raise UserError(f"{folder / layout.SETTINGS.name}: needs a line for '{name}'.")
    for (name,), row in rows.items():
        most = 3600 if name == "bend_degrees" else 1
        if name not in names:
            raise row.error(f"'{name}' is not a setting. The settings are {', '.join(names)}.")
        if row["value"] > most:
            raise row.error(f"{name} must be at most {most}.")
    settings = Settings(**{name: rows[name,]["value"] for name in names})
    if not 0 < settings.zero_frequency < 1:
        raise rows["zero_frequency",].error("zero_frequency must be above 0 and below 1.")
    if settings.moderate_from > settings.high_from:
        raise rows["moderate_from",].error("moderate_from must not be above high_from.")
    return settings


def _group(row: Row) -> Group:
    top = math.inf if row["swbp_max"] is None else row["swbp_max"]
    return Group(
        row["voltage"], row["group"], row["swbp_min"], top, row["swbp_limit"], row["jacket_factor"], row["crew_factor"]
    )


def _correct(printed: Row, errata: list[Row]) -> tuple[Row, list[Row]]:
    """An erratum applies only while the rule still reads as the erratum quotes it."""
    row, applied = printed.copy(), []
    for erratum in errata:
        if erratum["rule"] != rule_id(row):
            continue
        convert = layout.SORTING.columns[erratum["column"]]
        try:
            quoted, corrected = convert(erratum["printed"]), convert(erratum["corrected"])
        except ValueError as error:
            raise erratum.error(f"printed and corrected must each be {error}.") from None
        if row[erratum["column"]] == quoted:
            row[erratum["column"]] = corrected
            applied.append(erratum)
    return row, applied


def sorting_rule(row: Row, settings: Settings, erratum: str = "") -> SortingRule:
    for quantity in ("fill", "length"):
        if row[f"{quantity}_max"] is not None and row[f"{quantity}_min"] > row[f"{quantity}_max"]:
            raise row.error(f"{quantity}_min is above {quantity}_max.")
    bands = _fill_band(row, settings), _length_band(row, settings)
    return SortingRule(
        rule_id(row), row["table"], row["row"], row["voltage"], row["group"], row["diameters_in"], *bands, erratum
    )


def policy_rule(row: Row) -> PolicyRule:
    outcomes = layout.LIKELIHOODS if row["sets"] == "category" else layout.DISPOSITIONS
    if row["to"] not in outcomes:
        raise row.error(f"a {row['sets']} must be one of {', '.join(outcomes)}.")
    if row["sets"] == "category" and row["category"]:
        raise row.error("a rule that sets the category cannot depend on it. Use the likelihood column.")
    when = {fact: row[fact] for fact in layout.CONDITIONS if row[fact]}
    return PolicyRule(row["rule"], when, row["sets"], row["to"], row["source"], row["reason"])


def _screening_bands(
    rows: Rows, band_of: Callable[[Row, Settings], Band], settings: Settings
) -> tuple[ScreeningBand, ...]:
    bands: list[ScreeningBand] = []
    for _, row in sorted(rows.items()):
        band = band_of(row, settings)
        if band.low != (bands[-1].high if bands else 0) or band.high <= band.low:
            raise row.error("the bands must start at 0 and follow each other with no gap or overlap.")
        bands.append(ScreeningBand(band.label, band.low, band.high, row["screened_at"], row.get("friction")))
    if bands[-1].high != math.inf:
        raise row.error("the last band must be open-ended: leave its maximum empty.")
    return tuple(bands)


def _fill_band(row: Row, settings: Settings) -> Band:
    low, high = row["fill_min"], row["fill_max"]
    return Band(_label(low, high), low, math.inf if high is None else round(high + settings.fill_step, 9))


def _length_band(row: Row, settings: Settings) -> Band:
    low, high = row["length_min"], row["length_max"]
    above = round(low - settings.length_step, 9) if low >= settings.length_step else low
    return Band(_label(low, high), above, math.inf if high is None else high)


def _label(low: float, high: float | None) -> str:
    return f"{low:g}+" if high is None else f"{low:g}-{high:g}"
