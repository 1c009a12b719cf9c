"""Opens every cut file and nest in OpenSCAD and dxf2gcode, and measures what they make of it.

Usage: python .ci/readers/importers.py KINEDRAFT DESIGN...

An error is that of the area, divided by the length of the edges: how far an edge is out, on average.
"""

import json
import math
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

import drawings
from common import build, check_each, reading, require
from drawings import Ring

# In mm. OpenSCAD rounds a DXF file to a grid of 1/1024, and chooses its own facets for the arcs of an SVG file.
ALLOWED = {"OpenSCAD DXF": 0.001, "OpenSCAD SVG": 0.01, "dxf2gcode": 1e-6}
DIALECTS = [(version, contours) for version in drawings.RELEASES for contours in ("polylines", "arcs")]


def start(scratch: Path, *command: str | Path) -> str:
    """The output of a program that runs with no display, and with its settings as installed."""
    home = {"HOME": str(scratch), "XDG_RUNTIME_DIR": str(scratch), "QT_QPA_PLATFORM": "offscreen"}
    done = subprocess.run(command, env=os.environ | home, capture_output=True, text=True, timeout=300, check=False)
    require(done.returncode == 0 and "WARNING" not in done.stderr, f"{command[0]} says: {done.stderr}")
    return done.stdout


def openscad(path: Path, arguments: str, scratch: Path) -> list[Ring]:
    """The edges of what `import` gives, in mm."""
    script, picture = scratch / "import.scad", scratch / "import.svg"
    script.write_text(f'import("{path}"{arguments});', encoding="utf-8")
    start(scratch, "openscad", "-o", picture, script)
    subpaths = ElementTree.parse(picture).find("{*}path").get("d").split("M")[1:]
    return [tuple((float(x), float(y), 0.0) for x, y in re.findall(r"(\S+),(\S+)", each)) for each in subpaths]


def dxf2gcode(path: Path, unit: str, scratch: Path) -> list[Ring]:
    """The contours that it imports, in the design's unit."""
    script = Path(__file__).with_name("dxf2gcode_contours.py")
    found = json.loads(start(scratch, "/usr/bin/python3", script, scratch, path))
    require(found["unit"] == unit, "dxf2gcode has the wrong unit")
    for spans in found["contours"]:
        gaps = (math.dist(span[3:], after[:2]) for span, after in zip(spans, spans[1:] + spans[:1], strict=True))
        require(max(gaps) < 1e-6, "dxf2gcode leaves a contour open")
    return [tuple(tuple(span[:3]) for span in spans) for spans in found["contours"]]


def error(found: list[Ring], scale: float, true: list[Ring], in_mm: float) -> float:
    """That of the worst contour, in mm. `scale` turns what was found into mm."""
    require(len(found) == len(true), f"there are {len(found)} contours, not {len(true)}")
    pairs = zip(sorted(found, key=drawings.area), sorted(true, key=drawings.area), strict=True)
    return max(
        abs(drawings.area(ours) * scale**2 - drawings.area(theirs) * in_mm**2) / (drawings.length(theirs) * in_mm)
        for ours, theirs in pairs
    )


def errors(name: Path, builds: dict[tuple[str, str], Path], unit: str, scratch: Path) -> Iterator[tuple[str, float]]:
    in_mm, usual = {"mm": 1.0, "in": 25.4}[unit], builds["R2000", "polylines"] / name
    model = drawings.read(usual, "R2000", in_mm).modelspace()
    cut, track = ([drawings.ring(each) for each in model.query(f'*[layer=="{layer}"]')] for layer in ("CUT", "TRACK"))
    yield "OpenSCAD SVG", error(openscad(usual.with_suffix(".svg"), "", scratch), 1, cut, in_mm)
    for (version, contours), folder in builds.items():
        # dxf2gcode 2019-10-25 puts each bulge of any LWPOLYLINE on the span before its own.
        if version == "R12" or contours == "arcs":
            yield "dxf2gcode", error(dxf2gcode(folder / name, unit, scratch), in_mm, cut + track, in_mm)
        for layer, true in ("CUT", cut), ("TRACK", track):
            if true and contours == "arcs":
                found = openscad(folder / name, f', layer="{layer}", scale={in_mm}, $fn=720', scratch)
                yield "OpenSCAD DXF", error(found, 1, true, in_mm)


def check_design(program: Path, design: Path, scratch: Path) -> str:
    builds = {}
    for version, contours in DIALECTS:
        options = "--format=dxf,svg", f"--dxf-version={version}", f"--dxf-contours={contours}"
        builds[version, contours] = build(program, design, scratch / f"{version}-{contours}", *options)
    folder = builds[DIALECTS[0]]
    unit = json.loads((folder / "results.json").read_text(encoding="utf-8"))["units"]
    worst = dict.fromkeys(ALLOWED, 0.0)
    for path in [*sorted(folder.glob("*/cut/*.dxf")), *folder.glob("*/nest.dxf")]:
        with reading(path):
            for reader, found in errors(path.relative_to(folder), builds, unit, scratch):
                require(found <= ALLOWED[reader], f"in {reader}, an edge is out by {found:.2g} mm")
                worst[reader] = max(worst[reader], found)
    return ", ".join(f"{reader} {found:.2g} mm" for reader, found in worst.items())


if __name__ == "__main__":
    sys.exit(check_each(check_design))
