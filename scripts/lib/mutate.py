"""Applies each mutant to a copy of models/, links it ahead of the built library, and runs the tests."""

import argparse
import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
TABLE = ROOT / "testbenches/models/mutants.txt"
PRECOMPILED = ["systemc", "fmt/format.h", "algorithm", "bitset", "functional", "memory", "optional"]
TEST_SECONDS = 300


class Broken(Exception):
    """The table or the build is at fault, so a result would mean nothing."""


@dataclass(frozen=True)
class Mutant:
    file: str
    title: str
    old: str
    new: str

    def __str__(self) -> str:
        return f"{self.file}: {self.title}"


def read_table() -> list[Mutant]:
    text = re.sub(r"(?m)^#.*\n", "", TABLE.read_text())
    mutants = []
    for entry in text.strip().split("\n\n"):
        match = re.fullmatch(r"(\S+): (.+)\n- (.+)\n\+ ?(.*)", entry)
        if not match:
            raise Broken(f"{TABLE}: this is not 'FILE: TITLE', '- OLD' and '+ NEW':\n{entry}")
        mutants.append(Mutant(*match.groups()))
    return mutants


def require_one_match_each(mutants: list[Mutant]) -> None:
    stale = []
    for mutant in mutants:
        source = ROOT / "models" / mutant.file
        count = source.read_text().count(mutant.old) if source.exists() else 0
        if count != 1:
            stale.append(f"{mutant}: its pattern matches {count} times, and must match once")
    if stale:
        raise Broken("\n".join(stale))


class Workshop:
    """Builds and runs the tests with one file changed."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        commands = json.loads((BUILD / "compile_commands.json").read_text())
        library = [entry for entry in commands if "/tm16sim_model.dir/" in entry["command"]]
        self.sources = [str(Path(entry["file"]).relative_to(ROOT)) for entry in library]
        words = shlex.split(library[0]["command"])
        words = words[:words.index("-o")]
        self.compiler = [word for word in words if not word.startswith(("-O", "-W", f"-I{ROOT}"))]
        self.link_inputs = (BUILD / "testbenches/models/link_inputs.txt").read_text().splitlines()
        self.header = folder / "precompiled.hpp"
        self.header.write_text("".join(f"#include <{name}>\n" for name in PRECOMPILED))
        self.compile("the precompiled header", folder, [str(self.header)])

    def compile(self, what: object, folder: Path, arguments: list[str]) -> None:
        done = subprocess.run(self.compiler + arguments, cwd=folder, capture_output=True, text=True)
        if done.returncode != 0:
            raise Broken(f"{what} does not compile:\n{done.stderr}")

    def first_failure(self, mutant: Mutant | None) -> str | None:
        with tempfile.TemporaryDirectory(dir=self.folder) as name:
            copy = Path(name)
            shutil.copytree(ROOT / "models", copy / "models")
            if mutant:
                source = copy / "models" / mutant.file
                source.write_text(source.read_text().replace(mutant.old, mutant.new))
            # A header reaches many files, which are cheapest to compile as one.
            units = [f"models/{mutant.file}"] if mutant and mutant.file.endswith(".cpp") else self.sources
            (copy / "unit.cpp").write_text("".join(f'#include "{unit}"\n' for unit in units))
            self.compile(mutant or "the library as one file", copy,
                         ["-I.", "-Imodels/include", "-include", str(self.header), "unit.cpp",
                          *self.link_inputs, "-pthread", "-o", "tests"])
            return run_until_failure(copy)


def run_until_failure(folder: Path) -> str | None:
    with subprocess.Popen(["./tests", "--gtest_fail_fast"], cwd=folder, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True, errors="replace",
                          start_new_session=True) as tests:
        try:
            output = tests.communicate(timeout=TEST_SECONDS)[0]
        except subprocess.TimeoutExpired:
            os.killpg(tests.pid, signal.SIGKILL)
            raise Broken(f"the tests ran for more than {TEST_SECONDS} s") from None
    if tests.returncode == 0:
        return None
    failed = re.findall(r"(?m)^\[  FAILED  \] (\S+)$", output)
    if not failed:
        raise Broken(f"the tests could not run:\n{output}")
    return str(failed[-1])


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/mutate", description=__doc__)
    parser.add_argument("word", nargs="?", default="", help="only mutants whose file or title has this")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()

    mutants = [mutant for mutant in read_table() if options.word in str(mutant)]
    if not mutants:
        raise Broken(f"no mutant has '{options.word}' in its file or title")
    require_one_match_each(mutants)
    survivors = 0
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(options.jobs) as pool:
        workshop = Workshop(Path(folder))
        if failure := workshop.first_failure(None):
            raise Broken(f"{failure} fails without any mutant")
        for mutant, failure in zip(mutants, pool.map(workshop.first_failure, mutants)):
            print(f"caught    {mutant}: {failure}" if failure else f"SURVIVED  {mutant}", flush=True)
            survivors += failure is None
    print(f"{len(mutants) - survivors} of {len(mutants)} mutants were caught.")
    return 1 if survivors else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Broken as error:
        print(f"scripts/mutate: {error}", file=sys.stderr)
        sys.exit(2)
