"""A race on a folder, against solvers that are honest, lie, crash, hang or eat memory. `DIPOLE` is the binary."""

import bz2
import csv
import gzip
import lzma
import os
import signal
import subprocess
import sys
import time
import unittest
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

DIPOLE = os.environ["DIPOLE"]
BENCH = Path(__file__).parents[1] / "bench"
DUEL = "arg(a). arg(b). arg(c). att(a,b). att(b,a). att(b,c).\n"


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False


class FolderRace(unittest.TestCase):
    def setUp(self):
        scratch = TemporaryDirectory(prefix="a race ")
        self.addCleanup(scratch.cleanup)
        self.root = Path(scratch.name)
        self.folder, self.out = self.root / "instances", self.root / "out"
        self.add("duel.apx", DUEL.encode())
        self.add("duel.arg", b"c\n")

    def add(self, name, content):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_bytes(content)

    def solver(self, name, body, formats="[apx]"):
        path = self.root / name
        lists = f'case "$1" in --formats) echo "{formats}"; exit;; --problems) exit 1;; esac'
        path.write_text(f'#!/bin/sh\n{lists}\ncd "{self.root}"\n{body}\n')
        path.chmod(0o755)
        return ["--peer", f"{name}='{path}'"]

    def command(self, *flags, dipole=DIPOLE):
        return [sys.executable, "-B", BENCH, dipole, "--folder", self.folder, "--out", self.out, *flags]

    def race(self, *flags, dipole=DIPOLE):
        done = subprocess.run(self.command(*flags, dipole=dipole), capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done

    def runs(self, solver):
        with (self.out / "runs.tsv").open(newline="") as file:
            return [row for row in csv.DictReader(file, dialect="excel-tab") if row["solver"] == solver]

    def test_each_solver_gets_each_instance_in_a_format_that_it_lists(self):
        self.add("duel.tgf", b"a\nb\nc\n#\nb c\nb a\na b\n")
        self.add("2023/ring.af.lzma", lzma.compress(b"p af 3\n1 2\n2 3\n3 1\n", lzma.FORMAT_ALONE))
        self.add("2023/ring.af.arg", b"2")
        self.add("towns.json.gz", gzip.compress(b'{"arguments":["New York","Rome"],"attacks":[["Rome","New York"]]}'))
        self.add("rules.aba.bz2", bz2.compress(b"asm(a). contrary(a,x). rule(y,[a])."))
        self.add("rules.arg", b"unheard_of")
        self.add("README.md", b"# Our instances\n\nThey are (mostly) small, and fine.\n")
        self.add("broken.af.xz", b"p af 1")
        honest = f'echo "$@" >>calls; exec "{DIPOLE}" "$@"'
        kinds = [("old", "[tgf]"), ("rules", "[aba]"), ("new", "")]
        peers = [flag for name, formats in kinds for flag in self.solver(name, honest, formats)]
        done = self.race(*peers, "--tasks", "DC-CO,EE-PR", "--jobs", "2")

        graphs = {"duel.apx", "2023/ring.af.lzma", "towns.json.gz"}
        everything = graphs | {"rules.aba.bz2"}
        for name, wanted in [
            ("dipole", everything),
            ("old", graphs),
            ("rules", {"rules.aba.bz2"}),
            ("new", everything),
        ]:
            runs = self.runs(name)
            self.assertEqual(sorted(run["instance"] for run in runs), sorted([*wanted, *wanted]), name)
            self.assertEqual({run["ruling"] for run in runs}, {"right"})
        asked = {run["instance"]: (run["query"], run["answer"]) for run in self.runs("new") if run["task"] == "DC-CO"}
        self.assertIn(asked.pop("towns.json.gz"), [("New York", "NO"), ("Rome", "YES")])
        wanted = {"duel.apx": ("c", "YES"), "2023/ring.af.lzma": ("2", "NO"), "rules.aba.bz2": ("unheard_of", "NO")}
        self.assertEqual(asked, wanted)
        self.assertEqual((self.root / "calls").read_text().count("-fo tgf"), 6)
        self.assertEqual((self.root / "calls").read_text().count("-fo"), 6)
        self.assertEqual(done.stderr.count("left out"), 3)
        self.assertIn("it is duel.apx in another format", done.stderr)
        self.assertIn("<svg", (self.out / "cactus.svg").read_text())
        self.assertEqual(list((self.out / "instances").iterdir()), [])

    def test_an_archive_counts_only_if_it_unpacks_whole(self):
        chain = "p af 90000\n" + "".join(f"{a} {a + 1}\n" for a in range(1, 90000))
        packed = subprocess.check_output(["zstd", "-c"], input=chain.encode())
        self.add("whole.af.zst", packed)
        self.add("cut.af.zst", packed[: len(packed) // 2])
        for name, members in [("one.apx.zip", "a"), ("two.apx.zip", "ab")]:
            with zipfile.ZipFile(self.folder / name, "w") as archive:
                for member in members:
                    archive.writestr(member, DUEL)
        done = self.race("--tasks", "SE-GR")
        self.assertEqual({run["instance"] for run in self.runs("dipole")}, {"duel.apx", "whole.af.zst", "one.apx.zip"})
        self.assertRegex(done.stderr, "left out: .*premature end")
        self.assertIn("left out: it is an archive of several files", done.stderr)

    def test_a_converter_that_is_killed_costs_only_its_instance(self):
        self.add("large.af", b"p af 1\n")
        frail = self.root / "frail"
        frail.write_text(f'#!/bin/sh\ncase "$*" in *large*--convert*) kill -9 $$;; esac\nexec "{DIPOLE}" "$@"\n')
        frail.chmod(0o755)
        done = self.race("--tasks", "SE-GR", dipole=frail)
        self.assertEqual([run["instance"] for run in self.runs("dipole")], ["duel.apx"])
        self.assertIn("left out: frail ended with status -9", done.stderr)

    def test_solvers_that_lie_crash_hang_or_grow(self):
        peers = [
            *self.solver("liar", "echo NO"),
            *self.solver("crasher", "echo YES; echo oops >&2; kill -SEGV $$"),
            *self.solver("sleeper", "setsid sleep 600 & echo $! >pid; wait"),
            *self.solver("spinner", "while :; do :; done & wait"),
            *self.solver("glutton", f"exec '{sys.executable}' -c 'import time; x = b\"x\" * 10**8; time.sleep(600)'"),
        ]
        done = self.race(*peers, "--tasks", "DC-PR", "--limit", "1", "--memory", "60", "--jobs", "3")
        answers = {"liar": "NO", "crasher": "error", "sleeper": "timeout", "spinner": "timeout", "glutton": "memout"}
        for name, answer in answers.items():
            self.assertEqual([(run["answer"], run["seconds"]) for run in self.runs(name)], [(answer, "2.0000")])
            self.assertIn(f"| {name} | 0 of 1 | 2.000 | {int(name == 'liar')} |", done.stdout)
        self.assertFalse(is_running(int((self.root / "pid").read_text())))
        self.assertIn("oops", self.runs("crasher")[0]["reason"])
        [lie] = self.runs("liar")
        self.assertIn(f"**wrong**. {lie['reason']}", (self.out / "report.md").read_text())
        again = subprocess.run(lie["command"], shell=True, capture_output=True, text=True, check=False)
        self.assertEqual((again.returncode, again.stdout.split("\n")[:2]), (5, ["wrong", "The answer is YES."]))

    def test_an_answer_that_the_referee_cannot_find_in_time_is_unjudged(self):
        n = 3000
        attacks = "".join(f"{a} {(a * a * k + 7 * k) % n + 1}\n" for a in range(1, n + 1) for k in range(1, 12))
        self.add("hard.af", f"p af {n}\n{attacks}".encode())
        limits = "--limit", "0.2", "--referee-limit", "0.2"
        done = self.race(*self.solver("bold", "echo 7"), "--tasks", "CE-CF", "--only", "hard", *limits)
        self.assertEqual([run["ruling"] for run in self.runs("bold")], ["unjudged"])
        self.assertIn("**unjudged**", done.stdout)

    def test_a_stopped_race_leaves_no_solver_and_goes_on(self):
        self.add("later.apx", DUEL.encode())
        body = (
            f'echo >>calls; [ "$(wc -l <calls)" = 2 ] && {{ sleep 600 & echo $! >p; mv p pid; wait; }}; "{DIPOLE}" "$@"'
        )
        flags = *self.solver("peer", body), "--tasks", "SE-ST", "--limit", "100"
        for ending in (signal.SIGINT, signal.SIGKILL):
            for name in ("calls", "pid"):
                (self.root / name).unlink(missing_ok=True)
            with subprocess.Popen(self.command(*flags, "--fresh"), stderr=subprocess.DEVNULL) as race:
                while not (self.root / "pid").exists():
                    self.assertIsNone(race.poll())
                    time.sleep(0.05)
                race.send_signal(ending)
            pid, deadline = int((self.root / "pid").read_text()), time.monotonic() + 10
            while is_running(pid) and time.monotonic() < deadline:
                time.sleep(0.05)
            self.assertFalse(is_running(pid))
            self.assertEqual(len(self.runs("peer")), 1)
            self.race(*flags)
            self.assertEqual([run["instance"] for run in self.runs("peer")], ["duel.apx", "later.apx"])
            self.assertEqual((self.root / "calls").read_text().count("\n"), 3)
