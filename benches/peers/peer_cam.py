"""The bare outline for the lifts of cam.yaml, from `mechanism`, written with ezdxf and matplotlib.

Usage: python peer_cam.py FOLDER
"""

import math
import sys
from pathlib import Path

import ezdxf
from matplotlib.figure import Figure
from mechanism import Cam


def main(out: Path) -> None:
    motion = [("rise", 20, 120), ("dwell", 60), ("fall", 20, 120), ("dwell", 60)]
    cam = Cam(motion=motion, degrees=True, omega=4 * math.pi)
    x, y = cam.cycloidal.get_profile(40, cam.thetas_r)

    document = ezdxf.new("R2000")
    document.modelspace().add_lwpolyline(zip(x, y, strict=True), close=True)
    document.saveas(out / "cam.dxf")

    figure = Figure()
    figure.add_subplot(aspect="equal").plot(x, y)
    figure.savefig(out / "cam.svg")
    figure.savefig(out / "cam.pdf")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
