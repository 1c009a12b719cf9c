"""Drives the page of `kinedraft watch` in Chromium.

Usage: browser.py KINEDRAFT [SCREENSHOT_FOLDER]

Chromium is found on PATH, or named by the CHROMIUM variable. The time from a save to the page is printed.
"""

import math
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright

NAME = "R&D <img src=x onerror=alert(1)>"
DESIGN = """\
name: {name}
speed: 60
mechanisms:
  feed: {{kind: slider-crank, crank: {crank}, coupler: 200}}
  "lift #2":
    kind: cam
    base_radius: 40
    follower: {{type: roller, radius: 10}}
    motion: [{{rise: 20, over: 180, law: harmonic}}, {{fall: 20, over: 180, law: harmonic}}]
"""
BOOM = """\
mechanisms:
  boom:
    kind: linkage
    joints: {O: [0, 0], S: [0, -300], C: [400, 0], W: [1000, 0]}
    links: {frame: [O, S], boom: [O, C, W]}
    cylinders: {ram: {between: [S, C], closed: 420, stroke: 180}}
    input: ram
    output: W.y
    load: {masses: [{link: boom, at: W, mass: 20}]}
"""
# The direction in which each turning body of the animation points, in degrees counter-clockwise.
BODY_ANGLES = """() => [...document.getElementById("film").shadowRoot.querySelectorAll("[type=rotate]")]
    .map((turning) => turning.parentElement.getCTM())
    .map((matrix) => -Math.atan2(matrix.b, matrix.a) * 180 / Math.PI)"""
NOTE_CHANGES = """() => new MutationObserver(() => { window.changedAt = Date.now(); })
    .observe(document.getElementById("values"), {childList: true})"""


def save(design: Path, crank: object) -> None:
    design.write_text(DESIGN.format(name=NAME, crank=crank), encoding="utf-8")


@contextmanager
def watching(kinedraft: str, design: Path) -> Iterator[str]:
    command = [kinedraft, "watch", str(design), "--out", str(design.parent / "out"), "--port=0", "--no-open", "--quiet"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            yield re.findall(r"http://\S+", process.stdout.readline())[0]
        finally:
            process.terminate()


def expect_value(page: Page, name: str, value: object) -> None:
    expect(page.locator("#values tr", has_text=re.compile(f"^{name}-?\\d")).locator("td").last).to_have_text(str(value))


def readings(page: Page) -> list[float]:
    return [float(text) for text in page.locator("figcaption output").all_inner_texts()]


def turn_to(page: Page, angle: int) -> list[float]:
    page.locator("#angle").fill(str(angle))
    page.evaluate("() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return page.evaluate(BODY_ANGLES)


def shows_the_build(page: Page) -> None:
    expect(page.locator("h1")).to_have_text(NAME)
    expect_value(page, "stroke", 100)
    expect(page.locator("#checks")).to_contain_text("transmission angle")
    for sheet in ("construction", "drawing"):
        expect(page.locator(f"#{sheet}")).not_to_have_js_property("naturalWidth", 0)
    links = page.locator("#files a").evaluate_all("(links) => links.map((link) => link.href)")
    assert any("cut/crank.dxf" in link for link in links), links
    assert page.evaluate("async (links) => (await Promise.all(links.map((l) => fetch(l)))).every((r) => r.ok)", links)
    expect(page.locator("#angle-shown")).not_to_have_text(page.locator("#angle-shown").inner_text())


def slider_moves_the_mechanism_and_the_charts(page: Page) -> None:
    before, after = turn_to(page, 20), turn_to(page, 90)
    assert any(abs(math.remainder(b - a - 70, 360)) < 0.1 for a, b in zip(before, after, strict=True)), (before, after)
    travel = math.sqrt(200**2 - 50**2) - (200 - 50)
    assert any(abs(reading - travel) < 0.02 for reading in readings(page)), readings(page)
    page.locator("figure svg").first.click(position={"x": 1, "y": 40})
    expect(page.locator("#angle-shown")).to_have_text("0.0°")
    assert 100 in readings(page), readings(page)


def saves_are_shown(page: Page, design: Path) -> None:
    page.evaluate(NOTE_CHANGES)
    delays = []
    for crank in range(51, 60):
        saved_at = time.time()
        save(design, crank)
        time.sleep(0.4)
        expect_value(page, "stroke", 2 * crank)
        delays.append(page.evaluate("() => window.changedAt") - 1000 * saved_at)
    print(f"from a save to the page: median {statistics.median(delays):.0f} ms, worst {max(delays):.0f} ms")
    expect(page.locator("#angle-shown")).to_have_text("0.0°")


def a_broken_save_shows_over_the_last_result(page: Page, design: Path) -> None:
    save(design, "5 kg")
    expect(page.locator("#messages")).to_contain_text("design.yaml:4:")
    expect(page.locator("#film svg")).to_be_visible()
    expect_value(page, "stroke", 118)


def another_mechanism_can_be_chosen(page: Page, design: Path) -> None:
    save(design, 50)
    expect(page.locator("#messages")).to_be_hidden()
    page.get_by_role("button", name="lift #2").click()
    expect_value(page, "base radius", 40)
    turn_to(page, 60)
    assert 5 in readings(page), readings(page)


def a_cylinder_is_moved_by_its_length(page: Page, design: Path) -> None:
    design.write_text(BOOM, encoding="utf-8")
    expect(page.locator("#checks")).to_contain_text("safety factor")
    angles, sine = turn_to(page, 550), (550**2 - 300**2 - 400**2) / (2 * 300 * 400)
    expect(page.locator("#angle-shown")).to_have_text(re.compile(r"^550\.0+ mm$"))
    assert any(abs(reading - 1000 * sine) < 0.5 for reading in readings(page)), readings(page)
    assert any(abs(angle - math.degrees(math.asin(sine))) < 0.1 for angle in angles), angles


def drive(page: Page, address: str, design: Path, screenshots: Path) -> None:
    faults: list[str] = []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("request", lambda request: request.url.startswith((address, "data:")) or faults.append(request.url))
    page.goto(address)
    shows_the_build(page)
    page.screenshot(path=screenshots / "linkage.png", full_page=True)
    slider_moves_the_mechanism_and_the_charts(page)
    saves_are_shown(page, design)
    a_broken_save_shows_over_the_last_result(page, design)
    page.screenshot(path=screenshots / "broken.png")
    another_mechanism_can_be_chosen(page, design)
    page.screenshot(path=screenshots / "cam.png")
    a_cylinder_is_moved_by_its_length(page, design)
    page.screenshot(path=screenshots / "cylinder.png", full_page=True)
    assert not faults, faults


def main(kinedraft: str, screenshots: str | None = None) -> None:
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        sys.exit("Chromium is not on PATH: install it, or name it in CHROMIUM")
    expect.set_options(timeout=30_000)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        design = Path(folder) / "design.yaml"
        save(design, 50)
        flags = ["--disable-gpu", "--disable-quic", "--disable-sync"]
        with (
            watching(kinedraft, design) as address,
            playwright.chromium.launch(executable_path=chromium, args=flags) as browser,
        ):
            page = browser.new_page(viewport={"width": 1400, "height": 900})
            drive(page, address, design, Path(screenshots or folder))
    print("the live view passes in Chromium")


if __name__ == "__main__":
    main(*sys.argv[1:])
