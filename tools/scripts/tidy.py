#!/usr/bin/env python3
"""Runs clang-tidy on the named C++ files, with those of one folder merged into one unit.

Nearly all of clang-tidy's time goes into library headers, which a merged unit reads once. Files
that cannot share a unit, say for a private name that both define, are split off.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
STANDARD = "-std=c++20"
MOST_SPLITS = 4
ENTRY_POINTS = ("main", "LLVMFuzzerTestOneInput")
# A merged unit shadows names that its files do not, and renames main(), which may omit `return`.
MERGED_FLAGS = ["-Wno-shadow", "-Wno-error=return-type", "-ferror-limit=0"]


@dataclass
class Group:
    """Files that are checked with the same flags."""

    files: list[Path] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)


def read_flags() -> dict[Path, list[str]]:
    """The flags that matter to a parser, for each file that the build compiles."""
    database = ROOT / "build" / "compile_commands.json"
    if not database.exists():
        sys.exit(f"{database} is missing: configure the build first")
    flags = {}
    for entry in json.loads(database.read_text()):
        words = shlex.split(entry["command"].replace(" -isystem ", " -isystem"))
        source = Path(entry["file"])
        is_batch = source.parent.name == "Unity"
        for file in re.findall(r'#include "(.*)"', source.read_text()) if is_batch else [source]:
            flags[Path(file).resolve()] = [
                word for word in words if word.startswith(("-I", "-isystem", "-D", "-W", "-std="))
            ]
    return flags


def folder_of(file: Path) -> tuple[str, ...]:
    folders = file.relative_to(ROOT).parts[:-1]
    return folders[:2] if folders[:1] in [("tools",), ("tests",)] else folders[:1]


def make_groups(files: list[Path]) -> list[Group]:
    """Headers, and sources that this build leaves out, borrow the flags of their neighbours."""
    flags_of = read_flags()
    groups: dict[tuple[tuple[str, ...], str], Group] = defaultdict(Group)
    for file in sorted(files, key=lambda file: (file.suffix != ".hpp", file)):
        standards = [flag for flag in flags_of.get(file, []) if flag.startswith("-std=")]
        groups[folder_of(file), (standards or [STANDARD])[-1]].files.append(file)

    every_flag = [flag for flags in flags_of.values() for flag in flags]
    includes = [flag for flag in every_flag if flag.startswith(("-I", "-isystem"))]
    for (folder, standard), group in groups.items():
        own = [
            flag
            for file, flags in flags_of.items()
            if file.is_relative_to(ROOT) and folder_of(file) == folder
            for flag in flags
            if not flag.startswith("-std=") and flag != "-DNDEBUG"
        ]
        group.flags = [standard, *dict.fromkeys(own + includes), *MERGED_FLAGS]
    return sorted(groups.values(), key=lambda group: -sum(f.stat().st_size for f in group.files))


def write_unit(unit: Path, files: list[Path]) -> list[Path]:
    """Returns the file that each line of the unit belongs to."""
    lines = []
    for index, file in enumerate(files):
        lines += [(f"#define {name} entry_{index}_{name.lower()}", file) for name in ENTRY_POINTS]
        lines += [(f'#include "{file}"', file)]
        lines += [(f"#undef {name}", file) for name in ENTRY_POINTS]
    unit.write_text("".join(f"{line}  // NOLINT\n" for line, _ in lines))
    return [file for _, file in lines]


def run(command: list[str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
    )


def clashing_files(unit: Path, owners: list[Path], flags: list[str]) -> set[Path]:
    clashing = set()
    current = owners[0]
    for line in run(["clang++", "-fsyntax-only", "-w", *flags, str(unit)]).stdout.splitlines():
        if included := re.match(rf"In file included from {re.escape(str(unit))}:(\d+)", line):
            current = owners[int(included[1]) - 1]
        elif " error: " in line:
            clashing.add(current)
    return clashing


def findings(unit: Path, files: list[Path], flags: list[str], depth: int = 0) -> list[str]:
    """Checks the files as one unit, or in parts if they do not compile together."""
    owners = write_unit(unit, files)
    config = f"--config-file={ROOT / '.clang-tidy'}"
    result = run(["clang-tidy", "--quiet", config, str(unit), "--", *flags])
    if result.returncode == 0:
        return []
    # After a missing header, every other finding is noise.
    if missing := re.search(r"^.* file not found .*$", result.stdout, re.MULTILINE):
        return [f"{missing[0]}\nIs this part of the project switched on in build/?"]
    clashing = clashing_files(unit, owners, flags) if len(files) > 1 else set()
    if not clashing:
        return [result.stdout]
    parts = [[f for f in files if f not in clashing], [f for f in files if f in clashing]]
    if depth >= MOST_SPLITS:
        parts = [[file] for file in files]
    return [text for part in parts if part for text in findings(unit, part, flags, depth + 1)]


def check(group: Group) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        found = findings(Path(folder) / "unit.cpp", group.files, group.flags)
    for text in found:
        print(text, flush=True)
    return not found


def main() -> int:
    groups = make_groups([Path(name).resolve() for name in sys.argv[1:]])
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return 0 if all(list(pool.map(check, groups))) else 1


if __name__ == "__main__":
    sys.exit(main())
