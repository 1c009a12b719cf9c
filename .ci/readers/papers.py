"""PDF files, read with qpdf and poppler."""

import io
from pathlib import Path

import numpy as np
from common import require, require_near, run
from PIL import Image

PIXELS_PER_MM = 20
BOTTOM_MARGIN_MM = 20


def check_pdf(path: Path) -> None:
    run("qpdf", "--check", path)
    fonts = run("pdffonts", path).decode().splitlines()[2:]
    require(fonts, "there is no text")
    for font in fonts:
        require(font.split()[-5:-2] == ["yes"] * 3, f"not embedded, subset and mapped to Unicode: {font}")
    text = run("pdftotext", path, "-").decode()
    require(text.strip() and "\ufffd" not in text, "the text does not extract")
    run("pdftoppm", "-r", "10", "-gray", path)


def longest_run(row: np.ndarray) -> tuple[int, int]:
    edges = np.flatnonzero(np.diff(row, prepend=False, append=False)).reshape(-1, 2)
    return max(map(tuple, edges), key=lambda ends: ends[1] - ends[0], default=(0, 0))


def check_ruler(path: Path, in_mm: float) -> None:
    """Renders the first page, finds the longest line in its bottom margin, and measures from tick to tick."""
    label, length = ("100 mm", 100.0) if in_mm == 1 else ("4 in", 101.6)
    pages = run("pdftotext", path, "-").decode().split("\f")[:-1]
    require(all(label in page for page in pages), f"a page has no ruler of {label}")
    picture = run("pdftoppm", "-r", str(PIXELS_PER_MM * 25.4), "-gray", "-l", "1", path)
    ink = np.asarray(Image.open(io.BytesIO(picture)))[-BOTTOM_MARGIN_MM * PIXELS_PER_MM :] < 128
    runs = [longest_run(row) for row in ink]
    level = max(range(len(runs)), key=lambda row: runs[row][1] - runs[row][0])
    start, end = runs[level]
    ticks = ink[level - PIXELS_PER_MM]
    half = PIXELS_PER_MM // 2
    first, last = (np.flatnonzero(ticks[x - half : x + half]) + x - half for x in (start, end))
    require(first.size and last.size, "the ruler has no end ticks")
    require_near("the ruler's length in mm", (last.mean() - first.mean()) / PIXELS_PER_MM, length, 0.06)
