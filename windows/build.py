"""Builds pullby-VERSION-windows.zip from python.org's embeddable Python and the Windows wheels.

It needs pip and the package `packaging`. docs/install.md describes the zip.
"""

import argparse
import calendar
import hashlib
import io
import os
import re
import shutil
import struct
import subprocess
import sys
import tempfile
import urllib.request
import zipfile
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from packaging.metadata import parse_email
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name, parse_wheel_filename

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parent

PYTHON = "3.12"
PYTHON_RELEASE = "3.12.9"
PYTHON_URL = f"https://www.python.org/ftp/python/{PYTHON_RELEASE}/python-{PYTHON_RELEASE}-embed-amd64.zip"
PYTHON_SHA256 = "615861fb801e8b04c847598db4e1e46e4b046295017caa37cb5486dde72b5865"
STEM = f"python{PYTHON.replace('.', '')}"
WINDOWS = {
    "os_name": "nt",
    "sys_platform": "win32",
    "platform_system": "Windows",
    "platform_machine": "AMD64",
    "python_version": PYTHON,
    "python_full_version": PYTHON_RELEASE,
    "extra": "",
}
PINS = HERE / "wheels.txt"
LIBRARIES = "python/Lib/site-packages"

_LICENCE = re.compile(r"\.dist-info/(licenses/|licen[cs]e|copying|notice)", re.IGNORECASE)
# Visual C++'s libraries are no part of Windows. Wine and most developers' computers have them, which hides a gap.
_VISUAL_CPP = re.compile(r"(vcruntime|msvcp|vcomp|concrt)1\d\d")
# One date for all, so that two zips differ only where their files do.
_FILE_DATE = (2020, 1, 1, 0, 0, 0)

Files = dict[str, bytes]


class BuildError(Exception):
    pass


@dataclass(frozen=True)
class Source:
    """Python's zip or a wheel."""

    name: str
    sha256: str
    files: Files


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def unzipped(name: str, data: bytes) -> Source:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            files = {each.filename: archive.read(each) for each in archive.infolist() if not each.is_dir()}
    except zipfile.BadZipFile:
        raise BuildError(f"{name} is not a zip, or is damaged.") from None
    return Source(name, sha256(data), files)


def download_python(url: str, expected: str) -> Source:
    try:
        with urllib.request.urlopen(url, timeout=60) as response:
            data = response.read()
    except OSError as error:
        raise BuildError(f"{url} could not be fetched: {error}. Give a copy with --python-zip.") from None
    if sha256(data) != expected:
        raise BuildError(f"{url} has the SHA-256 {sha256(data)}, and should have {expected}.")
    return unzipped(PurePosixPath(url).name, data)


def python_files(python: Source) -> Files:
    # python.org's zip has no folders. A copy that was packed again may have one around it all.
    files = {PurePosixPath(name).name: data for name, data in python.files.items()}
    is_embeddable = {"python.exe", f"{STEM}._pth", "LICENSE.txt"} <= set(files)
    if not is_embeddable or b"64 bit (AMD64)" not in files.get(f"{STEM}.dll", b""):
        raise BuildError(f"{python.name} is not the embeddable Python {PYTHON} for amd64.")
    # Python looks for modules in these places alone.
    files[f"{STEM}._pth"] = for_notepad(f"{STEM}.zip\n.\nLib\\site-packages\nimport site\n")
    return files


def fetch_wheels() -> list[Source]:
    """pullby's own wheel, and then those that it needs."""
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    for_windows = ["--only-binary", ":all:", "--platform", "win_amd64", "--python-version", PYTHON]
    listing = [sys.executable, str(PROJECT / ".ci" / "windows_requirements.py"), PYTHON]
    wanted = subprocess.check_output(listing, text=True).splitlines()
    with tempfile.TemporaryDirectory() as scratch:
        source, own, others = Path(scratch, "source"), Path(scratch, "own"), Path(scratch, "others")
        # In the checkout itself, setuptools would pack stale files that an earlier build left.
        shutil.copytree(PROJECT, source, ignore=shutil.ignore_patterns(".*", "build", "dist", "*.egg-info"))
        # A wheel holds the time of its making, unless it is given one. Its hash goes into the zip.
        dated = os.environ | {"SOURCE_DATE_EPOCH": str(calendar.timegm(_FILE_DATE))}
        subprocess.check_call([*pip, "wheel", "--no-deps", "--wheel-dir", own, source], env=dated)
        subprocess.check_call([*pip, "download", *for_windows, "--constraint", PINS, "--dest", others, *wanted])
        return [unzipped(path.name, path.read_bytes()) for path in [*own.iterdir(), *sorted(others.iterdir())]]


def needs_on_windows(wheel: Source) -> list[Requirement]:
    metadata = next(data for name, data in wheel.files.items() if re.fullmatch(r"[^/]+\.dist-info/METADATA", name))
    fields, _ = parse_email(metadata)
    needs = map(Requirement, fields.get("requires_dist", []))
    return [need for need in needs if not need.marker or need.marker.evaluate(WINDOWS)]


def refuse_missing_wheels(wheels: list[Source]) -> None:
    """pip judges what a library needs by the machine that it runs on, which may not be Windows."""
    versions = dict(parse_wheel_filename(wheel.name)[:2] for wheel in wheels)
    for wheel in wheels:
        for need in needs_on_windows(wheel):
            version = versions.get(canonicalize_name(need.name))
            if version is None or version not in need.specifier:
                raise BuildError(f"{wheel.name} needs {need}. Add it to INDIRECT in .ci/windows_requirements.py.")


def refuse_unpinned(wheels: list[Source]) -> None:
    pins = PINS.read_text(encoding="utf-8").splitlines()
    for wheel in wheels:
        name, version, _, _ = parse_wheel_filename(wheel.name)
        if f"{name}=={version}" not in pins:
            raise BuildError(f"{wheel.name} is not pinned. Add {name}=={version} to windows/wheels.txt.")


def imported_dlls(program: bytes) -> list[str]:
    """The names in the import table of a 64-bit Windows program. The offsets are those of Microsoft's PE format."""
    (header,) = struct.unpack_from("<I", program, 0x3C)
    section_count, optional_size = struct.unpack_from("<H12xH", program, header + 6)
    (table,) = struct.unpack_from("<I", program, header + 144)
    first_section = header + 24 + optional_size
    sections: list[tuple[int, ...]]
    sections = [struct.unpack_from("<III", program, first_section + 40 * at + 12) for at in range(section_count)]

    def in_file(address: int) -> int:
        return next(offset + address - start for start, size, offset in sections if start <= address < start + size)

    names = []
    while table and (address := struct.unpack_from("<I", program, in_file(table) + 12)[0]):
        name = in_file(address)
        names.append(program[name : program.index(0, name)].decode().lower())
        table += 20
    return names


def refuse_missing_dlls(files: Files) -> None:
    present = {PurePosixPath(name).name.lower() for name in files}
    programs = [name for name in files if name.lower().endswith((".pyd", ".dll"))]
    for name in programs:
        for dll in imported_dlls(files[name]):
            if _VISUAL_CPP.match(dll) and dll not in present:
                raise BuildError(f"{name} needs {dll}, which neither Python nor a wheel brings.")


def library_files(wheels: list[Source]) -> Files:
    files: Files = {}
    for wheel in wheels:
        for name, data in wheel.files.items():
            if re.match(r"[^/]+\.data/(purelib|platlib|data)/", name):
                raise BuildError(f"{wheel.name} cannot simply be unpacked: {name} belongs elsewhere.")
            files[f"{LIBRARIES}/{name}"] = data
    return files


def licences(python_licence: bytes, wheels: list[Source]) -> str:
    texts = {"Python": python_licence}
    for wheel in wheels:
        found = {name: data for name, data in wheel.files.items() if _LICENCE.search(name)}
        if not found:
            raise BuildError(f"{wheel.name} holds no licence.")
        texts |= found
    rule = "=" * 78
    return "\n".join(f"{rule}\n{name}\n{rule}\n{text.decode(errors='replace')}\n" for name, text in texts.items())


def for_notepad(text: str) -> bytes:
    """The Command Prompt needs these line ends too, or it may miss a label."""
    return text.replace("\r\n", "\n").replace("\n", "\r\n").encode()


def contents(python: Source, wheels: list[Source]) -> Files:
    refuse_missing_wheels(wheels)
    files = {f"python/{name}": data for name, data in python_files(python).items()} | library_files(wheels)
    refuse_missing_dlls(files)
    files["python/open_desk.py"] = (HERE / "open_desk.py").read_bytes()
    for name in ("pullby.cmd", "README.txt"):
        files[name] = for_notepad((HERE / name).read_text(encoding="ascii"))
    for path in (PROJECT / "docs").rglob("*"):
        if path.suffix in (".md", ".png"):
            files[path.relative_to(PROJECT).as_posix()] = path.read_bytes()
    files["LICENCES.txt"] = for_notepad(licences(files["python/LICENSE.txt"], wheels))
    files["SOURCES.txt"] = for_notepad("".join(f"{each.sha256}  {each.name}\n" for each in [python, *wheels]))
    files["SHA256SUMS.txt"] = "".join(f"{sha256(files[name])}  {name}\n" for name in sorted(files)).encode()
    return files


def write_zip(path: Path, files: Files) -> None:
    """It has no folder around it all, as Windows' Extract All makes one."""
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_suffix(".part")
    try:
        with zipfile.ZipFile(unfinished, "w") as archive:
            for name in sorted(files):
                entry = zipfile.ZipInfo(name, _FILE_DATE)
                entry.external_attr = 0o100644 << 16
                archive.writestr(entry, files[name], zipfile.ZIP_DEFLATED)
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)


def build(python_zip: Path | None, out: Path) -> Path:
    if python_zip:
        python = unzipped(python_zip.name, python_zip.read_bytes())
    else:
        python = download_python(PYTHON_URL, PYTHON_SHA256)
    python_files(python)  # a wrong one is refused before the wheels are fetched
    wheels = fetch_wheels()
    refuse_unpinned(wheels[1:])
    _, version, _, _ = parse_wheel_filename(wheels[0].name)
    path = out / f"pullby-{version}-windows.zip"
    write_zip(path, contents(python, wheels))
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--python-zip", type=Path, metavar="FILE", help=f"use this in place of {PYTHON_URL}")
    parser.add_argument("--out", type=Path, default=PROJECT / "dist", metavar="FOLDER", help="dist, unless given")
    options = parser.parse_args()
    try:
        path = build(options.python_zip, options.out)
    except (BuildError, OSError) as error:
        sys.exit(f"Error: {error}")
    except subprocess.CalledProcessError:
        sys.exit("Error: the wheels could not be had. The lines above say why.")
    print(f"{sha256(path.read_bytes())}  {path}")


if __name__ == "__main__":
    main()
