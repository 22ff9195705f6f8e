"""A race on a folder, against solvers that are honest, lie, crash, hang or eat memory. `DIPOLE` is the binary."""

import bz2
import csv
import gzip
import lzma
import os
import shutil
import signal
import subprocess
import sys
import time
import unittest
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree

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

    def solver(self, name, body, formats="[apx]", problems=""):
        path = self.root / name
        lists = f'--formats) echo "{formats}"; exit;; --problems) echo "{problems}"; exit;;'
        lists = f"""case "$1" in {lists} "") printf '{name} 1.2\\nIts authors\\n'; exit;; esac"""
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

    @unittest.skipUnless(shutil.which("clasp"), "needs clasp")
    def test_clasp_is_judged_on_aba_like_any_solver(self):
        choice = b"asm(a). asm(b). contrary(a,x). contrary(b,y). rule(x,[b]). rule(y,[a]). "
        self.add("choice.aba", choice)
        self.add("odd.aba", choice + b"asm(c). contrary(c,c2). rule(c2,[c]).")
        self.add("nonflat.aba", choice + b"rule(b,[a]).")
        for name in ("choice", "odd", "nonflat"):
            self.add(f"{name}.arg", b"y")
        self.race("--clasp", "clasp", "--tasks", "SE-ST,DC-ST,DS-ST,DC-CO,DS-PR")

        runs = self.runs("clasp")
        self.assertEqual({run["ruling"] for run in runs}, {"right"})
        said = {(run["instance"], run["task"]): run["answer"].split()[0] for run in runs}
        wanted = {"choice": "1 YES NO YES", "odd": "NO NO YES YES", "nonflat": "1 NO NO"}
        tasks = ["SE-ST", "DC-ST", "DS-ST", "DC-CO"]
        self.assertEqual(said, {(f"{n}.aba", t): a for n, own in wanted.items() for t, a in zip(tasks, own.split())})

    def test_the_command_of_a_wrong_clasp_gets_the_same_ruling_again(self):
        self.add("choice.aba", b"asm(a). asm(b). contrary(a,x). contrary(b,y). rule(x,[b]). rule(y,[a]).")
        self.add("choice.arg", b"y")
        self.solver("liar", "echo UNSATISFIABLE")
        self.race("--clasp", f"'{self.root / 'liar'}'", "--tasks", "DC-ST")
        [lie] = self.runs("clasp")
        self.assertEqual((lie["answer"], lie["ruling"]), ("NO", "wrong"))
        again = subprocess.run(lie["command"], shell=True, capture_output=True, text=True, check=False)
        self.assertEqual((again.returncode, again.stdout.split("\n")[:2]), (5, ["wrong", "The answer is YES."]))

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

    def add_hard(self):
        n = 3000
        attacks = "".join(f"{a} {(a * a * k + 7 * k) % n + 1}\n" for a in range(1, n + 1) for k in range(1, 12))
        self.add("hard.af", f"p af {n}\n{attacks}".encode())
        return "--only", "hard", "--limit", "0.2", "--referee-limit", "0.2"

    def rulings(self, *solvers):
        return [run["ruling"] for solver in solvers for run in self.runs(solver)]

    def test_an_unjudged_answer_is_solved_only_with_a_second(self):
        counting = self.root / "counting"
        counting.write_text(f'#!/bin/sh\necho "$*" >>"{self.root}/calls"\nexec "{DIPOLE}" "$@"\n')
        counting.chmod(0o755)
        flags = [*self.add_hard(), "--tasks", "CE-CF", *self.solver("bold", "echo 7"), *self.solver("other", "echo 8")]
        done = self.race(*flags, dipole=counting)
        self.assertEqual(self.rulings("bold", "other"), ["unjudged", "unjudged"])
        self.assertIn("| bold | 0 of 1 | 0.400 | 0 | 1 | 0 |", done.stdout)
        self.assertEqual((self.root / "calls").read_text().count("--check"), 1)
        done = self.race(*flags, *self.solver("second", "echo 7", "[paf]"), dipole=counting)
        self.assertEqual(self.rulings("bold", "other", "second"), ["seconded", "unjudged", "seconded"])
        self.assertRegex(done.stdout, r"\| bold \| 1 of 1 \| 0\.[01]\d+ \| 0 \| 0 \| 1 \|")
        self.assertIn("2 of the solved runs rest on a second solver", done.stdout)

    def test_a_verified_witness_refutes_every_no(self):
        stalling = self.root / "stalling"
        body = 'case "$*" in *--check*) for last; do :; done; grep -q w "$last" || sleep 9;; "-p "*) sleep 9;; esac'
        stalling.write_text(f'#!/bin/sh\n{body}\nexec "{DIPOLE}" "$@"\n')
        stalling.chmod(0o755)
        bodies = {"early": "echo NO", "honest": f'exec "{DIPOLE}" "$@"', "late": "echo NO"}
        peers = [flag for name, body in bodies.items() for flag in self.solver(name, body, "[paf]")]
        self.race(*peers, "--tasks", "DC-ST,SE-ST", "--limit", "0.3", "--referee-limit", "0.3", dipole=stalling)
        self.assertEqual(self.rulings(*bodies), ["wrong"] * 2 + ["right"] * 2 + ["wrong"] * 2)
        self.assertIn("when it judged honest", self.runs("early")[0]["reason"])

    def test_witnesses_are_demanded_as_at_iccma(self):
        self.add("lost.af", b"p af 1\n1 1\n")
        body = f'"{DIPOLE}" "$@" --output probo | sed "s/NO/NO\\nw /"'
        flags = *self.solver("terse", body, "[paf]"), *self.solver("old", f'exec "{DIPOLE}" "$@"'), "--tasks", "DC-CO"
        self.race(*flags)
        self.assertEqual(self.rulings("terse", "old"), ["wrong", "right", "right", "right"])
        self.race(*flags, "--witness", "none")
        self.assertEqual(self.rulings("terse"), ["right", "right"])

    def test_peers_get_generated_names_and_reasons_have_the_users(self):
        self.add("towns.json", b'{"arguments":["New York","Rome, IT"],"attacks":[["Rome, IT","New York"]]}')
        peers = *self.solver("copier", 'cp "$4" given; echo "[a1]"'), "--only", "towns"
        self.race(*peers, "--tasks", "SE-ST")
        self.assertEqual((self.root / "given").read_text(), "arg(a1).\narg(a2).\natt(a2,a1).\n")
        self.assertIn("Rome, IT", self.runs("copier")[0]["reason"])

    def test_a_peer_gets_only_what_it_claims(self):
        self.add("debate.tgf", b"1 tea\n2 pro\n3 con\n4\n#\n3 1\n2 1 support\n2 4\n")
        self.add("debate.arg", b"pro")
        self.add("needs.tgf", b"a\nb\nc\n#\nc a\na b necessary\n")
        self.add("joint.apx", b"arg(a). arg(b). arg(c). att(r,c). mem(r,a). mem(r,b).")
        self.add("flat.aba", b"asm(a). asm(b). contrary(a,x). contrary(a,b).")
        self.add("nonflat.aba", b"asm(a). asm(b). rule(a,[b]).")
        self.add("plus.aba", b"asm(a). asm(b). myPrefLT(a,b).")
        honest = f'exec "{DIPOLE}" "$@"'
        plain = self.solver("plain", f'grep -q -E "^(s |p baf|my)" "$4" && exit 1; {honest}', "", "[DC-CO,EE-AD,EC-PR]")
        wide = self.solver("wide", honest, "[apx,aba,setaf,nonflat]")
        done = self.race(*plain, *wide, "--tasks", "DC-CO,EE-AD,EC-PR")
        entered = {(run["instance"], run["task"]) for run in self.runs("plain") if run["instance"] != "duel.apx"}
        graphs = {(name, task) for name in ("debate.tgf", "needs.tgf") for task in ("DC-CO", "EC-PR")}
        self.assertEqual(entered, graphs | {("flat.aba", "DC-CO")})
        self.assertEqual(set(self.rulings("dipole", "plain", "wide")), {"right"})
        answers = [
            {(run["instance"], run["task"], run["answer"]) for run in self.runs(own)} for own in ("plain", "dipole")
        ]
        self.assertLess(*answers)
        claimed = {run["instance"] for run in self.runs("wide")}
        self.assertTrue({"joint.apx", "nonflat.aba"} <= claimed and "plus.aba" not in claimed)
        self.assertIn("| plain | it does not claim joint attacks | 1 |", done.stdout)

    def test_a_peers_own_alarm_fires(self):
        body = f"exec '{sys.executable}' -c 'import signal, time; signal.alarm(1); time.sleep(600)'"
        self.race(*self.solver("punctual", body), "--tasks", "SE-ST", "--limit", "5")
        self.assertIn(f"exit status {-signal.SIGALRM}", self.runs("punctual")[0]["reason"])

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

    def race_two_families(self):
        """The peer fails on the rings."""
        for name in "ring_3_1.af", "ring_3_2.af", "old/7.af":
            self.add(name, b"p af 3\n1 2\n2 3\n3 1\n" if "ring" in name else b"p af 1\n")
        body = f'echo >>calls; grep -q "^3 1" "$4" && exit 1; exec "{DIPOLE}" "$@"'
        self.race(*self.solver("my_peer", body, "[i23]"), "--tasks", "SE-ST", "--limit", "5", "--memory", "900")

    def test_the_report_says_what_was_run_and_who_solved_what(self):
        self.race_two_families()
        report = (self.out / "report.md").read_text()
        for pattern in [
            r"- date: 20\d\d-\d\d-\d\d\n- machine: .* cores, \d+ GB, Linux",
            r"5 s of CPU time and 900 MB for each run, 1 at a time\n- instances: 4 in",
            r"\| dipole \| ` \S*dipole ` \| ` dipole \d\S* ` \|",
            r"\| my_peer \| ` '.*/my_peer' ` \| ` my_peer 1.2 ` \|",
            r"\| af \| SE-ST \| my_peer \| 2 of 4 \| 5\.0",
            r"\| af \| SE-ST \| virtual best \| 4 of 4 \| 0\.",
            r"\| af \| SE-ST \| dipole \| 2 \| ` ring_3_1.af `, ` ring_3_2.af ` \|",
            r"\| family \| dipole \| my_peer \| virtual best \|\n.*\n\| ` duel ` \| 1 of 1.*\n\| ` old ` \| 1 of 1",
            r"\| ` ring ` \| 2 of 2, 0\.\d+ s \| 0 of 2, 10\.000 s \| 2 of 2, 0\.\d+ s \|",
        ]:
            self.assertRegex(report, pattern)
        self.assertRegex((self.out / "table.tex").read_text(), r"af & SE-ST & my\\_peer & 2 of 4 & 5\.0\d+ & 0 \\\\")
        dots = ElementTree.parse(self.out / "scatter.svg").iterfind(".//{*}circle")
        heights = sorted(float(dot.get("cy")) for dot in dots)
        self.assertEqual(len(heights), 4)
        self.assertTrue(heights[0] == heights[1] < heights[2])

    def test_the_report_is_written_again_with_no_run(self):
        self.race_two_families()
        calls, runs = (self.root / "calls").read_text(), (self.out / "runs.tsv").read_text()
        outputs = [self.out / name for name in ("report.md", "table.tex", "cactus.svg", "scatter.svg")]
        first = [path.read_text() for path in outputs]
        for path in outputs:
            path.unlink()
        self.race("--report-only", dipole=self.root / "nothing")
        self.assertEqual([path.read_text() for path in outputs], first)
        self.assertEqual([(self.root / "calls").read_text(), (self.out / "runs.tsv").read_text()], [calls, runs])

        (self.out / "setting.json").unlink()
        self.assertIn("| virtual best | 4 of 4 |", self.race("--report-only").stdout)
        (self.out / "runs.tsv").unlink()
        done = subprocess.run(self.command("--report-only"), capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 1)
        self.assertIn("there is no", done.stderr)
