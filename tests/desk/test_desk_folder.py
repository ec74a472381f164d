"""Choosing a folder, its files, its meanings, the list, and signing."""

import errno
import os
from pathlib import Path

import pytest

from at_the_desk import LONG, SHORT, Desk, contents, remarked, words, write_plant
from locks import locked
from pullby.desk.folder import choosing
from pullby.plant import joining
from writers import HEADINGS, as_csv, as_xlsx

EXPORT = [["RACEWAY_ID", "SVC_LVL", *HEADINGS[2:]], ["C-1", "CTL", *LONG[1:]], ["C-2", "MVP", *SHORT[1:]]]
PROFILE = [["Heading", "Value", "Means", "Why"], ["SVC_LVL", "", "Voltage Level", "Ask Sam"], ["SVC_LVL", "CTL", "V3"]]


def save_meanings(desk, by_value, **more):
    chosen = {f"code {value.lower()} under svc_lvl": means for value, means in by_value.items()}
    form = {name: desk.field("meanings", name) for name in ("draft", "file", "sheet", "kind")}
    return desk.post("meanings", **(form | {"column svc_lvl": "Voltage Level"} | chosen | more))


def test_choosing_shows_folders_and_no_files(home):
    write_plant(home / "Documents" / "Unit é", remarked("Ladder"))
    desk = Desk()
    assert "Unit é" in words(desk.get("files"))
    assert "list.csv" not in words(desk.get("choose", **{"in": str(home / "Documents" / "Unit é")}))
    assert "There is no folder" in words(desk.post("choose", folder=str(home / "gone")))
    assert "is a file" in words(desk.post("choose", folder=str(home / "Documents" / "Unit é" / "list.csv")))
    desk.post("choose", folder=f' "{home / "Documents" / "Unit é"}" ')
    desk.sitting.close()
    assert desk.standings == {"C-1": "accept"}


def test_a_whole_drive_is_not_taken_for_a_plant(home, monkeypatch):
    monkeypatch.setattr(choosing, "MOST_FILES", 1)
    desk = Desk()
    assert "has over 1 files" in words(desk.post("choose", folder=str(write_plant(home, {"a": b"", "b": b""}))))
    assert desk.sitting.chosen is None


def test_the_sample_is_copied_once_and_work_on_it_is_kept(home):
    desk = Desk()
    desk.post("choose/sample")
    desk.sitting.close()
    folder = home / "Documents" / choosing.SAMPLE_FOLDER
    assert desk.refresh().conduits
    next(folder.glob("*.*")).write_bytes(b"changed")
    before = contents(folder)
    assert contents(choosing.sample_plant()) == before


def test_an_empty_folder_takes_files_and_none_is_replaced(desk):
    desk, first = desk({}), as_csv([HEADINGS, ["C-1", *LONG]])
    for step in ("files", "meanings", "questions", "list", "sign"):
        assert "no files to read yet" in words(desk.get(step))
    assert "Added to the folder: list é.csv" in words(desk.upload("list é.csv", first))
    assert desk.standings == {"C-1": "replace"}
    assert "list é.csv read A list of conduits (1 row)" in words(desk.get("files"))
    assert "has a file of that name" in words(desk.upload("LIST é.csv", b"other"))
    assert contents(desk.folder) == {"list é.csv": first}


def test_only_a_changed_file_is_read_again(desk, monkeypatch):
    desk, read = desk({"a.csv": [HEADINGS, ["A-1", *SHORT]], **remarked("Ladder")}), []
    sources_of = joining.sources_of
    monkeypatch.setattr(joining, "sources_of", lambda files, *more: read.extend(files) or sources_of(files, *more))
    before = desk.register
    os.utime(desk.folder / "a.csv", (1, 1))
    assert desk.refresh() is before
    desk.answer("Ladder")
    desk.refresh()
    write_plant(desk.folder, {"a.csv": [HEADINGS, ["A-1", *LONG]]})
    assert desk.standings == {"A-1": "replace", "C-1": "accept"}
    (desk.folder / "a.csv").unlink()
    assert desk.standings == {"C-1": "accept"}
    assert read == ["answers-Pat-Lee.xlsx", "a.csv"]


def test_a_file_in_use_is_said_so_and_read_once_it_is_free(desk):
    desk = desk(remarked(""))
    write_plant(desk.folder, {"a.csv": [HEADINGS, ["A-1", *LONG]]})
    with locked(desk.folder / "a.csv", readable=False):
        assert not desk.refresh().ready_to_sign
        assert "in use by another program" in words(desk.get("files"))
    assert desk.standings["A-1"] == "replace"


def test_meanings_write_a_profile_that_the_command_uses(desk, pullby):
    desk = desk({"export.csv": EXPORT})
    assert "Next: Say what the headings mean" in words(desk.get("files"))
    assert "saved in profile.xlsx" in words(save_meanings(desk, {"CTL": "V3", "MVP": "V5"}))
    assert desk.standings == {"C-1": "replace", "C-2": "exempt"}
    assert "No heading or code needs a meaning" in words(desk.get("meanings"))
    made = pullby("register", "plant", "--format", "json").data
    assert made["provenance"]["fingerprint"] == desk.field("sign", "fingerprint")


def test_a_persons_profile_is_kept_with_its_notes(desk):
    desk = desk({"export.csv": EXPORT, "ours.csv": PROFILE})
    save_meanings(desk, {"MVP": "V5"})
    assert desk.standings == {"C-1": "replace", "C-2": "exempt"}
    assert {"Why": "Ask Sam"} in [each.notes for each in desk.sitting.snapshot.meanings.lines]
    first = (desk.folder / "ours.xlsx").read_bytes()
    save_meanings(desk, {"MVP": "V3"})
    assert desk.standings["C-2"] == "accept"
    assert set(contents(desk.folder / "superseded").values()) == {as_csv(PROFILE), first}


def test_a_profile_that_would_be_refused_or_has_changed_is_not_written(desk):
    desk = desk({"export.csv": EXPORT, "ours.csv": PROFILE})
    before, draft = contents(desk.folder), desk.field("meanings", "draft")
    assert "The line for 'MVP' under SVC_LVL: 'Yes' is no Voltage Level" in words(save_meanings(desk, {"MVP": "Yes"}))
    assert "needs a heading and a meaning" in words(save_meanings(desk, {}, value="JB-*"))
    with locked(desk.folder / "ours.csv", readable=True):
        assert "If it is open in Excel, close it" in words(save_meanings(desk, {"MVP": "V5"}))
    assert contents(desk.folder) == before
    write_plant(desk.folder, {"ours.csv": [*PROFILE, ["SVC_LVL", "MVP", "V4"]]})
    assert "changed meanwhile" in words(save_meanings(desk, {"MVP": "V5"}, draft=draft))
    assert sorted(contents(desk.folder)) == ["export.csv", "ours.csv"]


def test_a_profile_inside_a_list_is_left_alone(desk):
    desk = desk({"both.xlsx": as_xlsx(EXPORT, PROFILE)})
    before = contents(desk.folder)
    assert "holds other things too" in words(save_meanings(desk, {"MVP": "V5"}))
    assert contents(desk.folder) == before


def test_a_second_profile_withdraws_the_list(desk):
    desk = desk({"export.csv": EXPORT, "ours.csv": PROFILE})
    desk.upload("theirs.csv", as_csv(PROFILE[:2]))
    assert desk.refresh() is None
    assert "ours.csv and theirs.csv: each is a profile" in words(desk.get("sign"))


def test_any_conduit_or_cable_is_found_with_its_story(desk):
    cables = [["Cable", "Raceways", "System"], ["K/7", "C-1;C-2", "RHR"], ["K/8", "C-2", "RHR"]]
    desk = desk({"list.csv": [HEADINGS, ["C-1", *LONG], ["C-2", *SHORT]], "cables.csv": cables})
    assert "1 conduit 0 cables" in words(desk.get("list", find="c 2"))
    assert "K/7 replace RHR" in words(desk.get("list", find="k7"))
    assert "1 conduit 1 cable" in words(desk.get("list", standing="accept"))
    story = words(desk.get("list/conduit", id="C-1"))
    assert "Its cables: K/7" in story
    assert "Standing Replace, as the rules give." in story
    assert "replace, because of C-1" in words(desk.get("list/cable", id="K/7"))
    assert desk.get("list/conduit", id="C-9").status_code == 404


def test_the_sealed_record_verifies_and_leaves_the_list_as_it_is(desk, pullby):
    desk = desk({"export.csv": EXPORT, "ours.csv": [*PROFILE, ["SVC_LVL", "MVP", "V5"]], **remarked("", "", "Ladder")})
    (desk.folder / "list.csv").write_bytes(as_csv([[*HEADINGS, "Remarks"], ["C-3", *SHORT, "Ladder"]]))
    desk.refresh()
    draft = desk.sitting.snapshot.shown.seal.fingerprint
    assert "not ready to sign, so it was not sealed" in words(desk.post("sign/seal", fingerprint=draft))
    desk.answer("Ladder")
    desk.refresh()
    fingerprint = desk.field("sign", "fingerprint")
    assert fingerprint in desk.get("sign/print", fingerprint=fingerprint).text
    assert desk.get("sign/workbook", fingerprint=fingerprint).data.startswith(b"PK")
    assert "is sealed in" in words(desk.post("sign/seal", fingerprint=fingerprint))
    verified = pullby("verify", "plant/pullby-results/register.record.zip")
    assert (verified.exit_code, fingerprint in verified.stdout) == (0, True)
    desk.refresh()
    assert desk.field("sign", "fingerprint") == fingerprint


@pytest.mark.parametrize("path", ["sign/print", "sign/workbook", "sign/seal"])
def test_a_list_that_is_out_of_date_is_neither_printed_nor_sealed(desk, path):
    desk = desk({"list.csv": [HEADINGS, ["C-1", *SHORT]]})
    fingerprint = desk.field("sign", "fingerprint")
    write_plant(desk.folder, {"list.csv": [HEADINGS, ["C-1", *LONG]]})
    send = desk.post if path == "sign/seal" else desk.get
    assert "The folder has changed" in words(send(path, fingerprint=fingerprint))
    assert list(contents(desk.folder)) == ["list.csv"]


def test_a_read_only_folder_gets_a_plain_message_and_still_prints(tmp_path, monkeypatch):
    """Root may write anywhere, so the system's refusal is imitated."""
    folder = write_plant(tmp_path / "plant", remarked("Ladder"))
    os_open, path_open = os.open, Path.open

    def refuse(path, is_writing):
        if is_writing and str(folder) in str(path):
            raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(
        os, "open", lambda p, flags, *a, **k: refuse(p, flags & os.O_CREAT) or os_open(p, flags, *a, **k)
    )
    monkeypatch.setattr(
        Path, "open", lambda p, mode="r", *a, **k: refuse(p, "x" in mode) or path_open(p, mode, *a, **k)
    )
    desk = Desk()
    desk.sitting.open(folder)
    desk.sitting.close()
    desk.refresh()
    for page in (desk.get("files"), desk.answer("Ladder"), save_meanings(desk, {})):
        assert "You can read this folder but not write to it" in words(page)
    assert desk.get("sign/print", fingerprint=desk.sitting.snapshot.shown.seal.fingerprint).status_code == 200
