"""Measures kinedraft and its peers from PyPI in one run.

pip install -r benches/peers/requirements.txt
python benches/peers/compare.py
"""

import json
import math
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import peer_forces
from pylinkage.actuators import Crank
from pylinkage.components import Ground
from pylinkage.dyads import RRRDyad
from pylinkage.simulation import Linkage

HERE = Path(__file__).resolve().parent
POSES = 1_000_000


def output(*command: str | Path) -> str:
    return subprocess.run(command, cwd=HERE, stdout=subprocess.PIPE, text=True, check=True).stdout


def median_seconds(runs: int, work: Callable[[], object]) -> float:
    """One more run goes first, to fill caches and let numba compile."""
    work()
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def release_program() -> str:
    messages = map(json.loads, output("cargo", "build", "--release", "--message-format=json").splitlines())
    return next(message["executable"] for message in messages if message.get("executable"))


def compare_cams(program: str) -> None:
    with tempfile.TemporaryDirectory() as out:
        peer = [sys.executable, "peer_cam.py", out]
        own = [program, "build", "cam.yaml", "--format=dxf,svg,pdf", "--out", out]
        # In turns, so that both meet the same load on a shared machine.
        rounds = [
            (median_seconds(1, lambda: output(*peer)), median_seconds(15, lambda: output(*own))) for _ in range(9)
        ]
    theirs, ours = map(statistics.median, zip(*rounds, strict=True))
    print("One cam to DXF, SVG and PDF, as a whole process")
    print(f"  mechanism, ezdxf and matplotlib: the outline  {theirs * 1e3:8.1f} ms")
    print(f"  kinedraft: cut files, drawings and report     {ours * 1e3:8.1f} ms  ({theirs / ours:.0f} times as fast)")


def pylinkage_poses_a_second() -> float:
    near, far = Ground(0, 0), Ground(100, 0)
    crank = Crank(anchor=near, radius=40, angular_velocity=math.tau / 360)
    linkage = Linkage([near, far, crank, RRRDyad(anchor1=crank.output, anchor2=far, distance1=120, distance2=80)])
    linkage.set_input_velocity(crank, omega=10)
    return POSES / median_seconds(5, lambda: linkage.step_fast_with_kinematics(iterations=POSES))


def compare_sweeps() -> None:
    theirs = pylinkage_poses_a_second() / 1e6
    printed = output("cargo", "bench", "--quiet", "--bench", "speed", "--", "linkage")
    ours = float(re.findall(r"([\d.]+) million poses a second", printed)[0])
    print("A four-bar sweep with velocity and acceleration, in millions of poses a second")
    print(f"  pylinkage with numba  {theirs:6.2f}")
    print(f"  kinedraft             {ours:6.2f}  ({ours / theirs:.1f} times as fast)")


def compare_forces() -> None:
    """They take turns and the best of each counts, since a shared host can halve the speed of either for a while."""
    poses, peer, theirs, ours = 100_000, peer_forces.Peer(peer_forces.FOUR_BAR), 0.0, 0.0
    for _ in range(5):
        theirs = max(theirs, poses / median_seconds(3, lambda: peer.solve(poses)))
        printed = output("cargo", "bench", "--quiet", "--bench", "speed", "--", "loads")
        ours = max(ours, 1e6 * float(re.findall(r"([\d.]+) million poses a second", printed)[0]))
    print("A four-bar sweep with all its forces, in poses a second")
    print(f"  KinePy     {theirs:12,.0f}")
    print(f"  kinedraft  {ours:12,.0f}  ({ours / theirs:.0f} times as fast)")


if __name__ == "__main__":
    compare_cams(release_program())
    compare_sweeps()
    compare_forces()
