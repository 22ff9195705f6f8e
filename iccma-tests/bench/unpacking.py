"""Compressed files, and the output of a program that reads one."""

import bz2
import gzip
import lzma
import shutil
import signal
import subprocess
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

from instances import Unusable


def unzip(path: Path) -> IO[bytes]:
    archive = zipfile.ZipFile(path)
    if len(archive.namelist()) != 1:
        raise Unusable("it is an archive of several files; unpack it first")
    return archive.open(archive.namelist()[0])


def output_of(command: list[str | Path], out: IO[bytes] | int = subprocess.PIPE) -> subprocess.CompletedProcess[bytes]:
    done = subprocess.run(command, stdout=out, stderr=subprocess.PIPE, check=False)
    if done.returncode == -signal.SIGINT:
        raise KeyboardInterrupt
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip()
        raise Unusable(said or f"{Path(command[0]).name} ended with status {done.returncode}")
    return done


OPENERS: dict[str, Callable[[Path], Any]] = {
    ".gz": gzip.open,
    ".bz2": bz2.open,
    ".xz": lzma.open,
    ".lzma": lzma.open,
    ".zip": unzip,
}
PACKED = {*OPENERS, ".zst"}


def plain_name(path: Path) -> Path:
    return path.with_suffix("") if path.suffix in PACKED else path


def unpack(path: Path, copy: Path) -> Path:
    """The file itself, unless it is compressed."""
    if path.suffix not in PACKED:
        return path
    try:
        with copy.open("wb") as out:
            if path.suffix == ".zst":
                output_of(["zstd", "-dcq", path], out)
            else:
                with OPENERS[path.suffix](path) as packed:
                    shutil.copyfileobj(packed, out)
    except (OSError, EOFError, lzma.LZMAError, zipfile.BadZipFile, zlib.error) as error:
        raise Unusable(f"it cannot be unpacked: {error}") from None
    return copy
