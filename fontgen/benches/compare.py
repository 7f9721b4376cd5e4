#!/usr/bin/env python3
"""Times fontgen beside monobit, and on sheets of ten times the glyphs.

Needs `pip install monobit==0.54 pillow`, GNU time, and `cargo build --release -p lcd-fontgen`.
"""
import pathlib
import random
import statistics
import subprocess
import tempfile
import time

from PIL import Image

FONTGEN = pathlib.Path(__file__).resolve().parents[2] / "target/release/fontgen"


def draw(path, columns, rows):
    """Random 5x8 glyphs, black on white, with gaps of 1."""
    noise = random.Random(1)
    size = (6 * columns - 1, 9 * rows - 1)
    lit = (x % 6 < 5 and y % 9 < 8 and noise.random() < 0.3 for y in range(size[1]) for x in range(size[0]))
    Image.frombytes("L", size, bytes(0 if dot else 255 for dot in lit)).save(path)


def measure(command, runs):
    """The median milliseconds, and the peak kilobytes."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        times.append(1000 * (time.perf_counter() - start))
    report = subprocess.run(["/usr/bin/time", "-f", "%M", *command], check=True, capture_output=True, text=True)
    return statistics.median(times), int(report.stderr.split()[-1])


with tempfile.TemporaryDirectory() as folder:
    sheet = f"{folder}/sheet.png"
    print("| Tool | Glyphs | ms | Peak KB |\n|---|--:|--:|--:|")
    draw(sheet, 16, 16)
    raw = pathlib.Path(folder, "font.raw")
    geometry = ["-grid", "-cell=5x8", "-padding=1x1", "-table-size=16x16", "-background=brightest"]
    monobit = ["monobit-convert", sheet, "-format=image", *geometry, "to", raw, "-format=raw", "--overwrite"]
    print("| monobit, told the geometry | 256 | %.1f | %d |" % measure(monobit, 9))
    ours = subprocess.run([FONTGEN, "mono", sheet, "--format", "bin"], check=True, capture_output=True)
    assert ours.stdout == raw.read_bytes(), "the two tools read different glyphs"
    for columns, rows in [(16, 16), (64, 40), (160, 160)]:
        draw(sheet, columns, rows)
        print("| fontgen, with no flags | %d | %.1f | %d |" % (columns * rows, *measure([FONTGEN, "mono", sheet, "-o", f"{folder}/font.rs"], 21)))
