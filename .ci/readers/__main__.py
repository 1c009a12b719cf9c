"""Builds designs in every format, and reads the files with programs that this project did not write.

Usage: POSES=FOLDER python .ci/readers KINEDRAFT DESIGN...
The test `write_poses` fills that folder.
"""

import csv
import json
import os
import sys
from pathlib import Path
from xml.etree import ElementTree

import drawings
import papers
import solids
from common import build, check_each, reading, require

DEFAULT_VERSION = "R2000"
# No design here asks for a coarser outline than this.
COARSEST_TOLERANCE_MM = 0.01


def check_drawings(builds: dict[str, Path], in_mm: float) -> None:
    default = builds[DEFAULT_VERSION]
    for path in sorted(default.rglob("*.dxf")):
        with reading(path):
            name = path.relative_to(default)
            read = {version: drawings.read(folder / name, version, in_mm) for version, folder in builds.items()}
            for document in read.values():
                drawings.check_same_geometry(read[DEFAULT_VERSION], document)
                is_page = path.stem.startswith(("drawing", "construction")) or "sheets" in name.parts
                if path.parent.name == "cut" or not is_page:
                    drawings.check_cut_file(document, in_mm)
    for path in default.rglob("*.svg"):
        with reading(path):
            require(ElementTree.parse(path).getroot().get("viewBox"), "there is no viewBox")


def check_barrel(mechanism: Path, values: dict, in_mm: float) -> None:
    with (mechanism / "motion.csv").open(encoding="utf-8-sig", newline="") as file:
        lifts = [float(cell) for row in csv.DictReader(file) for name, cell in row.items() if name.startswith("lift")]
    with reading(mechanism / "solid" / "cam.step") as path:
        volume = solids.check_barrel(path, values, solids.bore_area(path), lifts, in_mm)
    with reading(path.with_suffix(".stl")) as path:
        solids.check_mesh(path, volume, COARSEST_TOLERANCE_MM)


def read_bill(folder: Path) -> list[dict[str, str]]:
    with (folder / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        return [{heading.split()[0].lower(): cell for heading, cell in row.items()} for row in csv.DictReader(file)]


def count_pieces(folder: Path) -> int:
    # One cylinder or gas spring of each row is modelled, as a barrel and a rod.
    return sum(2 if " closed, " in row["size"] else int(row["qty"]) for row in read_bill(folder) if row["item"])


def check_solids(mechanism: Path, nominal: Path, motions: list[dict], pieces: int, in_mm: float) -> str | None:
    """Returns any overlap in the assembly."""
    bill = read_bill(mechanism)
    for cut in sorted((nominal / "cut").glob("*.dxf")):
        document = drawings.read(cut, DEFAULT_VERSION, in_mm)
        *holes, outline = drawings.areas(document, "CUT")
        inner, outer = drawings.areas(document, "TRACK") or (0, 0)
        thickness = next(float(row["thickness"]) for row in bill if row["part"] == cut.stem)
        plate = solids.Plate((outline - sum(holes)) * in_mm**2, (outer - inner) * in_mm**2, thickness * in_mm)
        with reading(mechanism / "solid" / f"{cut.stem}.step") as path:
            volume = solids.check_part(path, plate)
        with reading(path.with_suffix(".stl")) as path:
            solids.check_mesh(path, volume, COARSEST_TOLERANCE_MM)
    with reading(mechanism / "assembly.step") as path:
        return solids.check_assembly(path, pieces, motions, in_mm)


def check_design(program: Path, design: Path, scratch: Path) -> str:
    builds = {}
    for version in drawings.RELEASES:
        formats = "all" if version == DEFAULT_VERSION else "dxf"
        builds[version] = build(program, design, scratch / version, "--format", formats, "--dxf-version", version)
    folder = builds[DEFAULT_VERSION]
    results = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    in_mm = {"mm": 1.0, "in": 25.4}[results["units"]]
    check_drawings(builds, in_mm)
    for path in folder.rglob("*.pdf"):
        with reading(path):
            papers.check_pdf(path)
    # Solids are nominal, so they are compared with cut files that allow nothing for kerf.
    no_kerf = [f"--set={name}.parts.kerf=0" for name in results["mechanisms"]]
    nominal = build(program, design, scratch / "nominal", "--format", "dxf", *no_kerf)
    poses = json.loads((Path(os.environ["POSES"]) / design.with_suffix(".json")).read_text(encoding="utf-8"))
    remarks = []
    for name, result in (results["mechanisms"] | results.get("shafts", {}) | results.get("chains", {})).items():
        pieces = sum(count_pieces(folder / each) for each in [name, *result.get("mechanisms", [])])
        if "outside_diameter" in result["values"]:
            check_barrel(folder / name, result["values"], in_mm)
        if overlap := check_solids(folder / name, nominal / name, poses[name], pieces, in_mm):
            is_warned = any(check["name"] == "stacking" and check["status"] != "pass" for check in result["checks"])
            require(is_warned, f"{name}: {overlap}")
            remarks.append(f"{overlap}, as its warning says")
        if name in results["mechanisms"] or result["parts"]:
            with reading(folder / name / "print.pdf") as path:
                papers.check_ruler(path, in_mm)
    return "; ".join(remarks)


if __name__ == "__main__":
    sys.exit(check_each(check_design))
