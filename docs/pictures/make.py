#!/usr/bin/env python3
"""Makes the README's pictures from the program: docs/pictures/make.py target/release/plimsoll

It needs tmux, poppler's pdftoppm, the DejaVu Sans Mono font, and the Python packages pillow and pyte.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pyte
from PIL import Image, ImageDraw, ImageFont

CONDITION = "container-6300/loaded-departure"
COLUMNS, LINES = 120, 40
CELL = (9, 18)
BACKGROUND = "#14181f"
COLOURS = {"default": "#d8dee9", "cyan": "#6fd3e0", "magenta": "#d79bf0", "green": "#7bd88f", "brown": "#f0cf65", "red": "#ff6b6b"}


def screen_of(program: Path, folder: str, keys: list[str]) -> pyte.Screen:
    """The workbook after `keys`, with its colours."""

    def tmux(*arguments: str) -> str:
        command = ["tmux", "-S", f"{folder}/socket", *arguments]
        environment = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
        environment["XDG_STATE_HOME"] = folder
        return subprocess.run(command, env=environment, check=True, capture_output=True, text=True).stdout

    tmux("new-session", "-d", "-x", str(COLUMNS), "-y", str(LINES), str(program), CONDITION)
    try:
        time.sleep(1)
        tmux("send-keys", *keys)
        time.sleep(1)
        shown = tmux("capture-pane", "-p", "-e", "-N")
    finally:
        tmux("kill-server")
    screen = pyte.Screen(COLUMNS, LINES)
    pyte.Stream(screen).feed(shown.removesuffix("\n").replace("\n", "\r\n"))
    return screen


def picture_of(screen: pyte.Screen) -> Image.Image:
    fonts = [ImageFont.truetype(name, 15) for name in ("DejaVuSansMono.ttf", "DejaVuSansMono-Bold.ttf")]
    picture = Image.new("RGB", (CELL[0] * COLUMNS, CELL[1] * LINES), BACKGROUND)
    pen = ImageDraw.Draw(picture)
    for line in range(LINES):
        for column in range(COLUMNS):
            cell, x, y = screen.buffer[line][column], column * CELL[0], line * CELL[1]
            ink = COLOURS[cell.fg]
            if cell.reverse:
                pen.rectangle((x, y, x + CELL[0], y + CELL[1]), fill=ink)
            pen.text((x, y), cell.data, font=fonts[cell.bold], fill=BACKGROUND if cell.reverse else ink)
    return picture.quantize(64)


def main() -> None:
    program, here = Path(sys.argv[1]).resolve(), Path(__file__).parent
    with tempfile.TemporaryDirectory() as folder:
        picture_of(screen_of(program, folder, ["]", *["Down"] * 13])).save(here / "workbook.png", optimize=True)
        subprocess.run([program, "report", CONDITION, "-o", f"{folder}/report.pdf"], check=True)
        subprocess.run(["pdftoppm", "-r", "90", "-png", "-singlefile", f"{folder}/report.pdf", f"{folder}/page"], check=True)
        Image.open(f"{folder}/page.png").quantize(64).save(here / "page-1.png", optimize=True)


if __name__ == "__main__":
    main()
