"""Builds the wheel for pip: the package, and the shared library from `make lib`."""

import base64
import hashlib
import re
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent


def manifest(key: str) -> str:
    return str(re.findall(rf'(?m)^{key} = "(.*)"$', (ROOT / "Cargo.toml").read_text())[0])


def record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    subprocess.run(["make", "-C", ROOT, "lib"], check=True)
    built = ROOT / "target/release" / ("libdipole.dylib" if sys.platform == "darwin" else "libdipole.so")
    stem, tag = f"dipole-{manifest('version')}", "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    metadata = (
        f"Metadata-Version: 2.1\nName: dipole\nVersion: {manifest('version')}\nSummary: {manifest('description')}\n"
        f"License: {manifest('license')}\nRequires-Python: >=3.10\n"
    )
    wheel = f"Wheel-Version: 1.0\nGenerator: dipole\nRoot-Is-Purelib: false\nTag: {tag}\n"
    files = {f"dipole/{path.name}": path.read_bytes() for path in sorted((HERE / "dipole").glob("*.py"))} | {
        "dipole/py.typed": b"",
        "dipole/libdipole.so": built.read_bytes(),
        f"{stem}.dist-info/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{stem}.dist-info/METADATA": metadata.encode(),
        f"{stem}.dist-info/WHEEL": wheel.encode(),
    }
    listing = f"{stem}.dist-info/RECORD"
    files[listing] = ("".join(record(*file) for file in files.items()) + f"{listing},,\n").encode()
    with zipfile.ZipFile(Path(wheel_directory, f"{stem}-{tag}.whl"), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return f"{stem}-{tag}.whl"
