"""Prints as JSON the unit and the contours that dxf2gcode's importer finds in a DXF file.

Usage: /usr/bin/python3 dxf2gcode_contours.py SETTINGS_FOLDER FILE

It needs the Python that dxf2gcode is installed for. Debian 12's build cannot export G-code: it passes Qt a float.
"""

import json
import math
import sys
from collections.abc import Iterator

from dxf2gcode.dxfimport.importer import ReadDXF
from dxf2gcode.globals import globals as shared
from dxf2gcode.globals.config import MyConfig


def spans(order: list[list[int]], entities: list) -> Iterator[list[float]]:
    """The start's x and y, the bulge, and the end's x and y."""
    for number, backwards in order:
        for span in entities[number].geo[:: -1 if backwards else 1]:
            start, end = (span.Pe, span.Ps) if backwards else (span.Ps, span.Pe)
            bulge = math.tan(getattr(span, "ext", 0) / 4)
            yield [start.x, start.y, -bulge if backwards else bulge, end.x, end.y]


if __name__ == "__main__":
    shared.folder, path = sys.argv[1:]
    shared.config, shared.quiet = MyConfig(), True
    found = ReadDXF(path).entities
    contours = [list(spans(contour.order, found.geo)) for contour in found.cont]
    json.dump({"unit": "mm" if shared.config.metric else "in", "contours": contours}, sys.stdout)
