"""Holds kinedraft's forces to KinePy's, for a four-bar and a six-bar: peer_forces.py PROGRAM"""

import contextlib
import io
import itertools
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from kinepy import System

RPM = 120
# KinePy differentiates by differences, so it needs fine steps.
POSES = 7200
ALLOWED = 1e-4
# Half degrees. KinePy's arccos loses half its figures in the first position, and the differences magnify that.
INPUTS = [degree + 0.5 for degree in range(360)]

FOUR_BAR: dict[str, Any] = {
    "kind": "linkage",
    "input": "crank",
    "joints": {"O": [0, 0], "A": [100, 0], "B": [275, 218.57492994394394], "Q": [300, 0]},
    "links": {"frame": ["O", "Q"], "crank": ["O", "A"], "coupler": ["A", "B"], "rocker": ["Q", "B"]},
    "load": {
        "bodies": {
            "crank": {"mass": 1, "centre": [50, 0], "inertia": 0.002},
            "coupler": {"mass": 2, "centre": [140, 30], "inertia": 0.015},
            "rocker": {"mass": 1.5, "centre": [110, 0], "inertia": 0.008},
        },
        "torques": [{"link": "rocker", "torque": 3}],
    },
}

SIX_BAR: dict[str, Any] = {
    **FOUR_BAR,
    "joints": {**FOUR_BAR["joints"], "P": [120, 200], "D": [330, 450], "R": [560, 260]},
    "links": {
        **FOUR_BAR["links"],
        "frame": ["O", "Q", "R"],
        "coupler": ["A", "B", "P"],
        "rod": ["P", "D"],
        "lever": ["R", "D"],
    },
    "load": {
        "bodies": {
            **FOUR_BAR["load"]["bodies"],
            "rod": {"mass": 0.8, "centre": [150, -10], "inertia": 0.007},
            "lever": {"mass": 1.1, "centre": [120, 20], "inertia": 0.009},
        },
        "forces": [{"link": "lever", "at": "D", "force": [-40, 25]}],
    },
}


class Peer:
    """A linkage in KinePy. Each solid's own axes are the fixed ones in the first position."""

    def __init__(self, mechanism: dict[str, Any]) -> None:
        self.joints, self.links, load = mechanism["joints"], mechanism["links"], mechanism["load"]
        self.system = System()
        solids = {"frame": self.system.ground}
        for name, body in load["bodies"].items():
            solids[name] = self.system.add_solid(name, body["mass"], body["inertia"], self.point(name, body["centre"]))
        self.pins = {}
        for joint, at in self.joints.items():
            first, second = (name for name, joints in self.links.items() if joint in joints)
            self.pins[joint] = (first, self.system.add_revolute(solids[first], solids[second], at, at))
        self.system.add_gravity((0, -9.80665))
        for torque in load.get("torques", []):
            solids[torque["link"]].add_torque(torque["torque"])
        for force in load.get("forces", []):
            solids[force["link"]].add_force(force["force"], self.joints[force["at"]])
        with contextlib.redirect_stdout(io.StringIO()):
            self.system.pilot(self.pins["O"][1])
            self.system.compile()
        self.assemble()

    def point(self, link: str, own: list[float]) -> tuple[float, float]:
        first, second = (complex(*self.joints[joint]) for joint in self.links[link][:2])
        at = first + complex(*own) * (second - first) / abs(second - first)
        return at.real, at.imag

    def assemble(self) -> None:
        """Finds the side of each dyad on which the design draws it."""
        for signs in itertools.product([1, -1], repeat=(len(self.links) - 2) // 2):
            self.system.change_signs(list(signs))
            with np.errstate(invalid="ignore"):
                self.system.solve_kinematics(np.zeros(3))
            if all(np.allclose(pin.point[:, 0], self.joints[joint]) for joint, (_, pin) in self.pins.items()):
                return
        raise SystemExit("KinePy cannot assemble the linkage as it is drawn")

    def solve(self, poses: int) -> None:
        """One turn, with a step before and after it for the differences."""
        self.system.solve_dynamics(np.arange(-1, poses + 1) * math.tau / poses, 60 / RPM * (poses + 2) / poses)


def states(program: str, mechanism: dict[str, Any]) -> list[dict[str, Any]]:
    with tempfile.TemporaryDirectory() as folder:
        design = Path(folder) / "design.yaml"
        design.write_text(json.dumps({"speed": RPM, "mechanisms": {"m": {**mechanism, "at": INPUTS}}}))
        printed = subprocess.run([program, "check", design, "--json", "--quiet"], capture_output=True, check=True)
    return json.loads(printed.stdout)["mechanisms"]["m"]["states"]


def worst_miss(program: str, mechanism: dict[str, Any]) -> float:
    """Of the input's torque and of each pin's force, at all the inputs, as a share of its own peak."""
    peer, own, degrees = Peer(mechanism), states(program, mechanism), slice(1 + POSES // 720, -1, POSES // 360)
    peer.solve(POSES)
    # KinePy gives what a joint's second solid puts on its first.
    pairs = [(-peer.pins["O"][1].torque[degrees], [state["input_torque"] for state in own])]
    for joint, (link, pin) in peer.pins.items():
        pairs.append((pin.force[:, degrees].T, [state["forces"][joint][link] for state in own]))
    return float(np.max([np.abs(theirs - ours).max() / np.abs(theirs).max() for theirs, ours in pairs]))


if __name__ == "__main__":
    misses = {name: worst_miss(sys.argv[1], each) for name, each in [("four-bar", FOUR_BAR), ("six-bar", SIX_BAR)]}
    for name, miss in misses.items():
        print(f"{name}: the forces differ from KinePy's by {miss:.1e} of their peaks")
    sys.exit(not all(miss <= ALLOWED for miss in misses.values()))
