"""What the checks share."""

import subprocess
from pathlib import Path


class Fault(Exception):
    """A file is not what it should be."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Fault(complaint)


def require_near(what: str, found: float, expected: float, tolerance: float) -> None:
    require(abs(found - expected) <= tolerance, f"{what} is {found:.9g}, not {expected:.9g}")


def run(*command: str | Path) -> bytes:
    """The output of a program that must succeed and have no complaint."""
    done = subprocess.run(command, capture_output=True, check=False)
    complaint = done.stderr.decode(errors="replace")
    require(done.returncode == 0 and not complaint, f"{command[0]} exits {done.returncode}: {complaint}")
    return done.stdout
