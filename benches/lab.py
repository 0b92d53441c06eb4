"""Our contestants, and the inputs that they share with the peers."""

import json
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from rows import Contestant, Timing

KINDS = ("constructed", "random", "nearly affine")
FLIPPED_INPUTS = 5


class Driver:
    """A program that answers each line of JSON with another."""

    def __init__(self, process: "subprocess.Popen[str]") -> None:
        self.process = process

    def ask(self, **request: object) -> Any:
        assert self.process.stdin and self.process.stdout
        print(json.dumps(request), file=self.process.stdin, flush=True)
        line = self.process.stdout.readline()
        if not line:
            raise SystemExit(f"error: no answer to {request}")
        return json.loads(line)

    def contestant(self, **request: object) -> Contestant:
        return lambda: Timing(**self.ask(**request))


@dataclass
class Lab:
    cli: Path
    folder: Path
    native: Driver
    browser: Driver
    rounds: int

    def table(self, kind: str, n: int) -> Path:
        """A file with a function of this kind in the `bin` format."""
        path = self.folder / f"{kind.replace(' ', '-')}-{n}.bin"
        if path.exists():
            return path
        random = np.random.default_rng(n)
        if kind == "constructed":
            recipe = ["-n", str(n), "-m", "1"]
            subprocess.run([self.cli, "table", *recipe, "--format", "bin", "-o", path], check=True)
        elif kind == "random":
            path.write_bytes(random.bytes(2**n // 8))
        else:
            table = np.array([0x96], np.uint8)
            for is_used in random.integers(2, size=n - 3):
                table = np.concatenate([table, ~table if is_used else table])
            table[random.integers(len(table), size=FLIPPED_INPUTS)] ^= 1
            table.tofile(path)
        return path

    def in_wasm(self, step: str, path: Path, repeats: int = 1) -> Contestant:
        return self.browser.contestant(action="time", step=step, file=path.name, repeats=repeats)

    def natively(self, step: str, path: Path, repeats: int = 1) -> Contestant:
        return self.native.contestant(step=step, path=str(path), repeats=repeats)

    def nonlinearity(self, link: str) -> str:
        """By the command-line tool, to check the page against."""
        command = [str(self.cli), "report", "--link", link, "--json"]
        return str(json.loads(subprocess.check_output(command))["nonlinearity"])


def executables(build: Path) -> dict[str, Path]:
    messages = map(json.loads, (build / "bench-build.json").read_text().splitlines())
    return {m["target"]["name"]: Path(m["executable"]) for m in messages if m.get("executable")}


@contextmanager
def open_lab(build: Path, rounds: int) -> Iterator[Lab]:
    """Copies the site, to put the inputs beside it, and starts both drivers."""
    with ExitStack() as stack:
        site = Path(stack.enter_context(TemporaryDirectory(prefix="walshlab-bench-")))
        shutil.copytree("dist", site, dirs_exist_ok=True)
        shutil.copytree("benches/browser", site / "bench")
        shutil.copy(build / "reference.wasm", site / "bench")
        shutil.copy(next(site.glob("worker_loader*.js")), site / "worker_loader.js")

        def start(*command: str | Path) -> Driver:
            pipe = subprocess.PIPE
            process = subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True)
            return Driver(stack.enter_context(process))

        built = executables(build)
        browser = start("node", "benches/chromium.js", site)
        yield Lab(built["walshlab"], site / "bench", start(built["native"]), browser, rounds)
