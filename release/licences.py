"""Prints the licences of everything inside the program for one target. Usage: licences.py TRIPLE."""

import json
import re
import subprocess
import sys
from pathlib import Path

NOTICE_FILE = re.compile(r"(licen[cs]e|copying|copyright|notice|unlicense)", re.IGNORECASE)
MINGW = [Path("/usr/share/doc", package, "copyright") for package in ("mingw-w64-common", "gcc-mingw-w64-base")]


def output(*command: str) -> str:
    return subprocess.check_output(command, encoding="utf-8")


def notices(folder: Path) -> list[Path]:
    """A crate's licence files, with those of any C library or data that it bundles."""
    found = (path for path in folder.rglob("*") if path.is_file() and NOTICE_FILE.match(path.name))
    return sorted(path for path in found if path.suffix not in (".rs", ".html") and "tests" not in path.relative_to(folder).parts)


def main(triple: str) -> None:
    tree = output("cargo", "tree", "--locked", "--target", triple, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(output("cargo", "metadata", "--locked", "--format-version", "1", "--filter-platform", triple))["packages"]
    parts = {
        "nencho, and the Rust standard library: MIT OR Apache-2.0": [Path("LICENSE-MIT"), Path("LICENSE-APACHE")],
        "The BIZ UDGothic font: OFL-1.1": [Path("fonts/OFL.txt")],
        "The Liberation Sans font: OFL-1.1": [Path("fonts/OFL-Liberation.txt")],
    }
    if "windows" in triple:
        parts["The MinGW-w64 and GCC runtime libraries"] = MINGW
    for package in packages:
        if package["source"] and (package["name"], "v" + package["version"]) in linked:
            credit = ", ".join(package["authors"]) or package["repository"] or ""
            parts[f"{package['name']} {package['version']}: {package['license']} ({credit})"] = notices(Path(package["manifest_path"]).parent)

    users: dict[str, list[str]] = {}
    for name, paths in parts.items():
        for text in dict.fromkeys(path.read_text(encoding="utf-8", errors="replace").strip() for path in paths):
            users.setdefault(text, []).append(name)
    print("This program contains:", *parts, sep="\n  ")
    for text, names in users.items():
        print("", "=" * 100, *names, "=" * 100, text, sep="\n")


if __name__ == "__main__":
    main(sys.argv[1])
