"""STEP files, read with OpenCascade, and STL files, read with trimesh. Both give sizes in mm."""

import itertools
from dataclasses import dataclass
from pathlib import Path

import trimesh
from common import require, require_near
from OCP.Bnd import Bnd_Box
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Shape

TRUE_SURFACES = {GeomAbs_SurfaceType.GeomAbs_Plane, GeomAbs_SurfaceType.GeomAbs_Cylinder}
WIDEST_MM = 10_001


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


def box(shape: TopoDS_Shape) -> Bnd_Box:
    bounds = Bnd_Box()
    BRepBndLib.Add_s(shape, bounds)
    return bounds


def check_part(path: Path, plate: Plate) -> float:
    """Returns the volume."""
    solids = read_step(path)
    require(len(solids) == 1, f"there are {len(solids)} solids")
    faces = [BRepAdaptor_Surface(TopoDS.Face(face)) for face in members(solids[0], TopAbs_ShapeEnum.TopAbs_FACE)]
    require({face.GetType() for face in faces} <= TRUE_SURFACES, "a face is neither a plane nor a cylinder")
    radii = [face.Cylinder().Radius() for face in faces if face.GetType() == GeomAbs_SurfaceType.GeomAbs_Cylinder]
    require(max(radii) <= WIDEST_MM, f"a cylinder has a radius of {max(radii):.0f} mm")
    planes = [face.Plane() for face in faces if face.GetType() == GeomAbs_SurfaceType.GeomAbs_Plane]
    levels = sorted({plane.Location().Z() for plane in planes if plane.Axis().Direction().Z() != 0})
    # The bill of materials is rounded to a thousandth of an inch at most.
    require_near("the thickness", levels[-1] - levels[0], plate.thickness, 0.013)
    expected = plate.area * levels[-1] - plate.groove_area * (levels[-1] - levels[-2])
    require_near("the volume", volume(solids[0]), expected, 1e-6 * expected)
    return expected


def check_assembly(path: Path, pieces: int) -> None:
    solids = [(solid, box(solid)) for solid in read_step(path)]
    require(len(solids) == pieces, f"there are {len(solids)} solids, and {pieces} in the bill of materials")
    for (one, around_one), (other, around_other) in itertools.combinations(solids, 2):
        if not around_one.IsOut(around_other):
            common = BRepAlgoAPI_Common(one, other)
            require(common.IsDone(), "two solids cannot be intersected")
            require_near("an overlap", volume(common.Shape()), 0, 1e-6 * min(volume(one), volume(other)))


def check_mesh(path: Path, true_volume: float, tolerance: float) -> None:
    mesh = trimesh.load_mesh(path)
    require(mesh.is_watertight and mesh.is_winding_consistent, "it is not watertight")
    require(mesh.area_faces.min() > 0, "a facet has no area")
    require_near("the volume", mesh.volume, true_volume, mesh.area * tolerance)
