import hashlib
import io
import json
import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest

from pullby.engine import sorting
from pullby.engine.deciding import doubts
from pullby.plant.records import archive, verifying
from pullby.workbooks.sample_files import SAMPLES
from support import SAMPLE
from writers import HEADINGS, as_csv, zipped

OUT = Path("pullby-results")
RECORD = OUT / "a.csv.record.zip"
LIST = as_csv([HEADINGS, ["C1", 3, 2, 90, 58], ["C2", 3, 2, 10, 58]])


@pytest.fixture
def sealed(pullby):
    Path("a.csv").write_bytes(LIST)
    return pullby("check", "a.csv", "--record", "--format", "json").data["files"][0]["fingerprint"]


def members(path=RECORD):
    with zipfile.ZipFile(path) as package:
        return {name: package.read(name) for name in package.namelist()}


def resealed(parts):
    """With its list of hashes made to fit, as a careful forger would."""
    parts["SHA256SUMS"] = "".join(
        f"{hashlib.sha256(data).hexdigest()}  {name}\n" for name, data in parts.items() if name != "SHA256SUMS"
    )
    return zipped(parts)


def test_a_record_holds_its_input_and_verifies_with_nothing_else(pullby, sealed):
    Path("a.csv").unlink()
    result = pullby("verify", RECORD, "--fingerprint", sealed.lower(), "--format", "json")
    assert (result.exit_code, result.data["fingerprint"], result.data["differences"]) == (0, sealed, [])
    assert members()["inputs/0001-a.csv"] == LIST
    assert hashlib.sha256(members()["seal.txt"]).hexdigest()[:20] == sealed.replace("-", "").lower()
    assert pullby("verify", RECORD, "--fingerprint", "0000").exit_code == 1


def test_the_fingerprint_is_on_the_page_and_on_every_printed_sheet(sealed):
    assert sealed in (OUT / "a.csv.report.html").read_text(encoding="utf-8")
    assert all(sealed in sheet.oddFooter.left.text for sheet in openpyxl.load_workbook(OUT / "a.csv.results.xlsx"))


def test_the_fingerprint_follows_the_contents_and_not_the_name(pullby, pack, sealed):
    def fingerprint(*options):
        return pullby("check", "b.csv", *options, "--format", "json").data["files"][0]["fingerprint"]

    shutil.copy("a.csv", "b.csv")
    assert fingerprint() == sealed
    pack.replace("settings.csv", "0.04", "0.039")
    others = {
        fingerprint("--strict"),
        fingerprint("--basis", "elicited"),
        fingerprint("--rules", pack.folder),
        fingerprint("--evidence", SAMPLE),
    }
    Path("b.csv").write_bytes(LIST + b"\n")
    assert len({sealed, *others, fingerprint()}) == 6


def test_a_register_is_sealed_with_its_pack_profile_and_evidence(pullby, pack):
    shutil.copytree(SAMPLES["plant"], "plant")
    shutil.move("plant/profile.xlsx", ".")
    pack.replace("settings.csv", "0.04", "0.039")
    options = "--rules", pack.folder, "--profile", "profile.xlsx", "--evidence", "plant/inspections.xlsx"
    assert pullby("register", "plant", "missing.xlsx", "--record", *options[:4]).exit_code == 2
    assert pullby("verify", OUT / "register.record.zip", "--format", "json").data["differences"] == []
    assert pullby("register", "plant", "--record", *options).exit_code == 0
    assert len(list((OUT / "history").rglob("register.record.zip"))) == 1
    assert pullby("compare", OUT / "register.record.zip", "plant", *options, "--format", "json").data["changes"] == []
    for folder in ("plant", pack.folder):
        shutil.rmtree(folder)
    assert pullby("verify", OUT / "register.record.zip", "--format", "json").data["differences"] == []


@pytest.mark.parametrize("pack_up", [zipped, resealed])
@pytest.mark.parametrize(
    ("name", "old", "new", "named"),
    [
        ("inputs/0001-a.csv", b"90", b"9", "conduit C1"),
        ("rules/settings.csv", b"0.04", b"0.05", "seal.txt"),
        ("results/results.json", b'"disposition": "replace"', b'"disposition": "accept"', "conduit C1"),
        ("results/results.json", b'"replace": 1', b'"replace": 0', "summary"),
        ("decisions.json", b"replace", b"accept", "fingerprint"),
        ("manifest.json", b'"printed"', b'"elicited"', "fingerprint"),
    ],
)
def test_an_alteration_is_named(pullby, sealed, pack_up, name, old, new, named):
    parts = members()
    assert old in parts[name]
    Path("x.zip").write_bytes(pack_up(parts | {name: parts[name].replace(old, new)}))
    result = pullby("verify", "x.zip", "--format", "json")
    assert (result.exit_code, result.data["status"]) == (1, "altered")
    assert named in [each["where"] for each in result.data["differences"]]


def test_a_replacement_list_that_was_edited_is_found(pullby, sealed):
    parts, edited = members(), io.BytesIO()
    book = openpyxl.load_workbook(io.BytesIO(parts["results/pullby.results.xlsx"]))
    book["Replacement list"].delete_rows(2)
    book.save(edited)
    Path("x.zip").write_bytes(resealed(parts | {"results/pullby.results.xlsx": edited.getvalue()}))
    assert "Its replacement list table is not" in pullby("verify", "x.zip").stdout


def test_a_page_that_was_edited_is_found_and_a_record_zipped_again_is_read(pullby, sealed):
    parts, page = members(), "results/pullby.report.html"
    Path("x.zip").write_bytes(resealed(parts | {page: parts[page].replace(b">C1<", b">C9<")}))
    assert "Its replacement list table is not" in pullby("verify", "x.zip").stdout
    Path("x.zip").write_bytes(zipped({f"record/{name}": data for name, data in parts.items()}))
    assert pullby("verify", "x.zip").exit_code == 0


def test_an_approver_that_was_edited_is_found_by_verify_and_compare(pullby):
    Path("a.csv").write_bytes(LIST)
    Path("d.csv").write_bytes(
        as_csv([["Conduit", "Engineering Decision", "Approved By"], ["C2", "replace", "Approver A"]])
    )
    pullby("register", "a.csv", "d.csv", "--record")
    parts = members(OUT / "register.record.zip")
    for name in ("results/pullby.report.html", "results/results.json"):
        Path("x.zip").write_bytes(resealed(parts | {name: parts[name].replace(b"Approver A", b"Approver B")}))
        assert pullby("verify", "x.zip").exit_code == 1
        assert "has been altered" in pullby("compare", "x.zip", "a.csv").stderr


def test_a_later_version_tells_a_changed_decision_from_an_altered_record(pullby, sealed, monkeypatch):
    monkeypatch.setattr(verifying, "__version__", "9.0")
    assert pullby("verify", RECORD).exit_code == 0
    monkeypatch.setattr(sorting, "covers", lambda rule, fill, length, old=sorting.covers: old(rule, fill, length + 1))
    result = pullby("verify", RECORD, "--format", "json")
    assert (result.exit_code, result.data["status"]) == (1, "changed")
    assert [each["where"] for each in result.data["differences"]] == ["conduit C2"]


def test_a_record_is_untrusted(pullby, sealed, monkeypatch):
    parts = members()
    manifest = json.loads(parts["manifest.json"])
    unreadable = [b"", RECORD.read_bytes()[:2000], SAMPLE.read_bytes(), zipped({"manifest.json": "[" * 100_000})]
    unreadable += [
        zipped(parts | {"manifest.json": json.dumps(manifest | change)})
        for change in ({"format_version": 2}, {"files": 1})
    ]
    unreadable.append(zipped(parts | {"bomb": bytes(40 * 1024 * 1024)}))
    for data in unreadable:
        Path("x.zip").write_bytes(data)
        assert pullby("verify", "x.zip").exit_code == 2
    escaping = json.dumps(manifest | {"rules": [*manifest["rules"], "../escaped"]})
    for change in (
        {"../escaped": "x"},
        {"manifest.json": escaping, "rules/../escaped": "x"},
        {"results/results.json": "1"},
    ):
        Path("x.zip").write_bytes(zipped(parts | change))
        assert pullby("verify", "x.zip").exit_code == 1
    assert pullby("compare", "x.zip", "a.csv").exit_code == 2
    monkeypatch.setattr(archive, "MEMBERS", 5)
    assert "past the limits" in pullby("verify", RECORD).stderr


def test_compare_takes_a_record(pullby, sealed):
    Path("a.csv").write_bytes(LIST.replace(b"90", b"9"))
    [change] = pullby("compare", RECORD, "a.csv", "--format", "json").data["changes"]
    assert (change["conduit"], change["before"], change["after"]) == ("C1", "replace", "accept")


def test_the_selftest_passes_and_files_its_cases(pullby):
    result = pullby("selftest", "--out", "out", "--format", "json")
    assert [each for each in result.data["cases"] if each["status"] != "passed"] == []
    assert (result.exit_code, len(result.data["cases"]) > 150) == (0, True)
    page = Path("out/selftest.report.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("1PM6398D is in its printed group", "Executive Summary", "pandera"))


def test_the_selftest_fails_when_the_product_is_broken(pullby, monkeypatch):
    monkeypatch.setattr(sorting, "bisect_left", sorting.bisect_right)
    monkeypatch.setattr(sorting, "covers", lambda rule, fill, length, old=sorting.covers: old(rule, fill, length + 0.5))
    monkeypatch.setattr(doubts, "_turns", lambda *_: False)
    monkeypatch.setattr("pullby.reports.outputs.workbook_bytes", lambda *_: b"")
    result = pullby("selftest", "--format", "json")
    failed = {each["part"] for each in result.data["cases"] if each["status"] == "failed"}
    assert (result.exit_code, failed >= {"Table 5-1", "Band edges", "Doubts", "Outputs"}) == (1, True)
