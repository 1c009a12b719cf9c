"""DXF files, read with ezdxf."""

import math
from pathlib import Path

import ezdxf
from common import require, require_near
from ezdxf.document import Drawing
from ezdxf.entities import DXFGraphic

RELEASES = {"R12": "AC1009", "R2000": "AC1015", "R2018": "AC1032"}
SHORTEST_SPAN_MM = 0.005

# The x, y and bulge of each vertex.
Ring = tuple[tuple[float, float, float], ...]


def read(path: Path, version: str, in_mm: float) -> Drawing:
    document = ezdxf.readfile(path)
    audit = document.audit()
    require(not audit.errors and not audit.fixes, f"{[each.message for each in audit.errors + audit.fixes]}")
    require(document.dxfversion == RELEASES[version], f"the version is {document.dxfversion}")
    require(document.header["$INSUNITS"] == (4 if in_mm == 1 else 1), "the unit is wrong")
    for dimension in document.modelspace().query("DIMENSION"):
        require(len(dimension.get_geometry_block() or []) > 0, "a dimension has no picture")
    return document


def ring(entity: DXFGraphic) -> Ring:
    match entity.dxftype():
        case "CIRCLE":
            (x, y, _), radius = entity.dxf.center, entity.dxf.radius
            return ((x + radius, y, 1.0), (x - radius, y, 1.0))
        case "LWPOLYLINE" if entity.closed:
            return tuple(entity.get_points("xyb"))
        case "POLYLINE" if entity.is_closed:
            return tuple((each.dxf.location.x, each.dxf.location.y, each.dxf.bulge) for each in entity.vertices)
        case kind:
            require(False, f"a cut file holds an open or foreign {kind}")
            return ()


def spans(vertices: Ring) -> list[tuple[complex, complex, float]]:
    ends = vertices[1:] + vertices[:1]
    return [(complex(x, y), complex(*end[:2]), bulge) for (x, y, bulge), end in zip(vertices, ends, strict=True)]


def area(vertices: Ring) -> float:
    total = 0.0
    for start, end, bulge in spans(vertices):
        total += (start.conjugate() * end).imag / 2
        if abs(sweep := 4 * math.atan(bulge)) > 1e-7:
            total += abs(end - start) ** 2 * (sweep - math.sin(sweep)) / (8 * math.sin(sweep / 2) ** 2)
    return abs(total)


def length(vertices: Ring) -> float:
    return sum(
        abs(end - start) * ((1 + bulge**2) * math.atan(bulge) / bulge if bulge else 1)
        for start, end, bulge in spans(vertices)
    )


def areas(document: Drawing, layer: str) -> list[float]:
    """Of a layer's contours, least first."""
    return sorted(area(ring(entity)) for entity in document.modelspace().query(f'*[layer=="{layer}"]'))


def check_cut_file(document: Drawing, in_mm: float) -> None:
    rings = [ring(entity) for entity in document.modelspace().query('*[layer!="ENGRAVE"]')]
    require(rings, "there is nothing to cut")
    require(len(set(rings)) == len(rings), "a contour is there twice")
    shortest = min(abs(end - start) for vertices in rings for start, end, _ in spans(vertices))
    require(shortest * in_mm >= SHORTEST_SPAN_MM, f"a span is only {shortest:.2g} long")


def figures(entity: DXFGraphic) -> list[float]:
    """The numbers that fix an entity's geometry."""
    match entity.dxftype():
        case "LWPOLYLINE":
            return [entity.closed, *(value for vertex in entity.get_points("xyb") for value in vertex)]
        case "POLYLINE":
            vertices = ((*each.dxf.location.vec2, each.dxf.bulge) for each in entity.vertices)
            return [entity.is_closed, *(value for vertex in vertices for value in vertex)]
    names = [name for name in entity.dxfattribs() if name.startswith(("defpoint", "vtx"))]
    points = [entity.dxf.get(name) for name in [*names, "start", "end", "center", "insert"] if entity.dxf.hasattr(name)]
    sizes = [entity.dxf.get(name) for name in ("radius", "start_angle", "end_angle") if entity.dxf.hasattr(name)]
    return [value for point in points for value in point] + sizes


def check_same_geometry(one: Drawing, other: Drawing) -> None:
    require(len(one.modelspace()) == len(other.modelspace()), "the versions have different entities")
    for ours, theirs in zip(one.modelspace(), other.modelspace(), strict=True):
        require(ours.dxf.layer == theirs.dxf.layer, "the versions have different layers")
        for a, b in zip(figures(ours), figures(theirs), strict=True):
            require_near(f"a figure of a {ours.dxftype()}", a, b, 1e-9)
