"""STEP files, read with OpenCascade, and STL files, read with trimesh. Both give sizes in mm."""

import itertools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import trimesh
from common import require, require_near
from OCP.Bnd import Bnd_Box
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.gp import gp, gp_Ax1, gp_Pnt, gp_Trsf, gp_Vec
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Shape

TRUE_SURFACES = {
    GeomAbs_SurfaceType.GeomAbs_Plane,
    GeomAbs_SurfaceType.GeomAbs_Cylinder,
    GeomAbs_SurfaceType.GeomAbs_Cone,
}
WIDEST_MM = 10_001
POSES = 12


@dataclass
class Plate:
    """What the cut file and the bill of materials say of a part."""

    area: float
    groove_area: float
    thickness: float


def members(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> list[TopoDS_Shape]:
    explorer, found = TopExp_Explorer(shape, kind), []
    while explorer.More():
        found.append(explorer.Current())
        explorer.Next()
    return found


def read_step(path: Path) -> list[TopoDS_Shape]:
    reader = STEPControl_Reader()
    require(reader.ReadFile(str(path)) == IFSelect_ReturnStatus.IFSelect_RetDone, "it cannot be read")
    reader.TransferRoots()
    solids = members(reader.OneShape(), TopAbs_ShapeEnum.TopAbs_SOLID)
    require(solids and all(BRepCheck_Analyzer(solid).IsValid() for solid in solids), "a solid is not valid")
    return solids


def volume(shape: TopoDS_Shape) -> float:
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties, 1e-9)
    return properties.Mass()


def box(shape: TopoDS_Shape, is_tight: bool = False) -> tuple[float, ...]:
    """The least x, y and z, and then the greatest. That of a spline is loose, unless it is asked to be tight."""
    bounds = Bnd_Box()
    (BRepBndLib.AddOptimal_s if is_tight else BRepBndLib.Add_s)(shape, bounds)
    return (*bounds.CornerMin().Coord(), *bounds.CornerMax().Coord())


def check_part(path: Path, plate: Plate) -> float:
    """Returns the volume."""
    solids = read_step(path)
    require(len(solids) == 1, f"there are {len(solids)} solids")
    faces = [BRepAdaptor_Surface(TopoDS.Face(face)) for face in members(solids[0], TopAbs_ShapeEnum.TopAbs_FACE)]
    require({face.GetType() for face in faces} <= TRUE_SURFACES, "a face is no plane, cylinder or cone")
    radii = [face.Cylinder().Radius() for face in faces if face.GetType() == GeomAbs_SurfaceType.GeomAbs_Cylinder]
    require(max(radii) <= WIDEST_MM, f"a cylinder has a radius of {max(radii):.0f} mm")
    planes = [face.Plane() for face in faces if face.GetType() == GeomAbs_SurfaceType.GeomAbs_Plane]
    levels = sorted({plane.Location().Z() for plane in planes if plane.Axis().Direction().Z() != 0})
    # The bill of materials is rounded to a thousandth of an inch at most.
    require_near("the thickness", levels[-1] - levels[0], plate.thickness, 0.013)
    expected = plate.area * levels[-1] - plate.groove_area * (levels[-1] - levels[-2])
    expected -= sum(countersink_volume(face) for face in faces if face.GetType() == GeomAbs_SurfaceType.GeomAbs_Cone)
    require_near("the volume", volume(solids[0]), expected, 1e-6 * expected)
    return expected


def check_barrel(path: Path, values: dict, bore_area: float, lifts: list[float], in_mm: float) -> float:
    """Returns the volume. On each cylinder, the groove is a band of its own width along the curve of the lifts."""
    solids = read_step(path)
    require(len(solids) == 1, f"there are {len(solids)} solids")
    outside, length, width, depth = (
        values[key] * in_mm for key in ("outside_diameter", "length", "groove_width", "groove_depth")
    )
    cylinders = [outside / 2 - depth * (step + 0.5) / 20 for step in range(20)]
    steps = [(after - before) * in_mm for before, after in itertools.pairwise(lifts)]
    centre_lines = [sum(math.hypot(radius * math.tau / len(steps), step) for step in steps) for radius in cylinders]
    groove = width * depth * sum(centre_lines) / len(cylinders)
    found = volume(solids[0])
    # A round roller cuts a little wider than that near the floor, by about (width ÷ diameter)² ÷ 6.
    slack = groove * (1e-4 + (width / (outside - 2 * depth)) ** 2 / 2)
    require_near("the groove's volume", (math.pi * outside**2 / 4 - bore_area) * length - found, groove, slack)
    return found


def bore_area(path: Path) -> float:
    """That of the hole in the end face of a barrel."""
    faces = [TopoDS.Face(face) for face in members(read_step(path)[0], TopAbs_ShapeEnum.TopAbs_FACE)]
    end = next(face for face in faces if abs(box(face)[5]) < 1e-3)
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(end, properties, 1e-9)
    rim = BRepAdaptor_Curve(TopoDS.Edge(members(end, TopAbs_ShapeEnum.TopAbs_EDGE)[0]))
    return math.pi * rim.Circle().Radius() ** 2 - properties.Mass()


def countersink_volume(face: BRepAdaptor_Surface) -> float:
    """What one face of a cone takes out of a plate, beyond the hole under it."""
    neck, mouth = (face.Value(face.FirstUParameter(), v) for v in (face.FirstVParameter(), face.LastVParameter()))
    small, large = (math.hypot(*(at.XYZ() - face.Cone().Location().XYZ()).Coord()[:2]) for at in (neck, mouth))
    sweep = face.LastUParameter() - face.FirstUParameter()
    return sweep * (large - small) * (large + 2 * small) * (mouth.Z() - neck.Z()) / 6


def overlaps(solids: list[TopoDS_Shape], pairs: Iterable[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    boxes = [box(solid) for solid in solids]
    for a, b in pairs:
        if all(min(boxes[a][i + 3], boxes[b][i + 3]) - max(boxes[a][i], boxes[b][i]) > 1e-5 for i in range(3)):
            common = BRepAlgoAPI_Common(solids[a], solids[b])
            require(common.IsDone(), "two solids cannot be intersected")
            shared = volume(common.Shape())
            if shared > 0 and shared > 1e-6 * min(volume(solids[a]), volume(solids[b])):
                yield a, b


def moved(solid: TopoDS_Shape, pose: list[float], in_mm: float) -> TopoDS_Shape:
    x, y, angle = pose
    motion = gp_Trsf()
    motion.SetRotation(gp.OZ_s(), angle)
    motion.SetTranslationPart(gp_Vec(x * in_mm, y * in_mm, 0))
    return solid.Moved(TopLoc_Location(motion))


def spun(solid: TopoDS_Shape, motion: dict, pose: int, in_mm: float) -> TopoDS_Shape:
    """Turns what lies along y about its own axis."""
    if motion["axis"] is None:
        return solid
    turn = gp_Trsf()
    turn.SetRotation(gp_Ax1(gp_Pnt(0, 0, motion["axis"] * in_mm), gp.DY_s()), motion["spins"][pose])
    return solid.Moved(TopLoc_Location(turn))


def check_assembly(path: Path, pieces: int, motions: list[dict], in_mm: float) -> str | None:
    """Returns the first overlap: as it is written, or in one of the poses that `motions` gives each solid."""
    solids = read_step(path)
    require(len(solids) == pieces, f"there are {len(solids)} solids, and {pieces} in the bill of materials")
    for solid, motion in zip(solids, motions, strict=True):
        if motion["name"] != "key" or motion["axis"] is None:
            back = box(solid, is_tight=motion["axis"] is not None)[2]
            require_near(f"the height of {motion['name']}", back, motion["z"] * in_mm, 1e-3)
    pairs = list(itertools.combinations(range(pieces), 2))
    ways = [each["poses"] and (each["poses"], each["spins"]) for each in motions]
    moving = [(a, b) for a, b in pairs if None is not ways[a] != ways[b] is not None]
    still = [[0, 0, 0]] * POSES
    arrangements = [("as written", solids, pairs)]
    for pose in range(POSES):
        places = [(each["poses"] or still)[pose] for each in motions]
        placed = [moved(solid, place, in_mm) for solid, place in zip(solids, places, strict=True)]
        placed = [spun(solid, each, pose, in_mm) for solid, each in zip(placed, motions, strict=True)]
        arrangements.append((f"in pose {pose + 1}", placed, moving))
    for where, placed, among in arrangements:
        for a, b in overlaps(placed, among):
            return f"{motions[a]['name']} overlaps {motions[b]['name']} {where}"
    return None


def check_mesh(path: Path, true_volume: float, tolerance: float) -> None:
    mesh = trimesh.load_mesh(path)
    require(mesh.is_watertight and mesh.is_winding_consistent, "it is not watertight")
    require(mesh.area_faces.min() > 0, "a facet has no area")
    require_near("the volume", mesh.volume, true_volume, mesh.area * tolerance)
