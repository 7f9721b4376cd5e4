#!/usr/bin/env python3
"""Times fontgen beside monobit, on sheets of ten times the glyphs, and on any further files.

Needs `pip install monobit==0.54 pillow`, GNU time, and `cargo build --release -p lcd-fontgen`.
Each argument is a further command to time, such as "cgrom page.png".
"""
import json
import pathlib
import shlex
import statistics
import subprocess
import sys
import tempfile
import time

from PIL import Image

REPOSITORY = pathlib.Path(__file__).resolve().parents[2]
FONTGEN = REPOSITORY / "target/release/fontgen"


def output(*command):
    return subprocess.run(command, check=True, capture_output=True).stdout


def draw(path, columns, rows):
    """The glyphs of the ROM A02, again and again, black on white, with gaps of 1."""
    rom = json.loads(output(FONTGEN, "cgrom", REPOSITORY / "fonts/a02.png", "--format", "json"))
    glyphs = {glyph["code"]: glyph["rows"] for glyph in rom["glyphs"]}

    def is_lit(x, y):
        code = (y // 9 * columns + x // 6) % 256
        return x % 6 < 5 and y % 9 < 8 and code in glyphs and glyphs[code][y % 9] >> (4 - x % 6) & 1

    size = (6 * columns - 1, 9 * rows - 1)
    Image.frombytes("L", size, bytes(0 if is_lit(x, y) else 255 for y in range(size[1]) for x in range(size[0]))).save(path)


def report(name, command, runs):
    """Prints the median milliseconds, and the peak megabytes."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        output(*command)
        times.append(1000 * (time.perf_counter() - start))
    peak = subprocess.run(["/usr/bin/time", "-f", "%M", *command], check=True, capture_output=True, text=True)
    print(f"| {name} | {statistics.median(times):.0f} ms | {int(peak.stderr.split()[-1]) / 1000:.0f} MB |")


with tempfile.TemporaryDirectory() as folder:
    sheet, table = f"{folder}/sheet.png", f"{folder}/font.rs"
    print("| Run | Time | Peak memory |\n|---|--:|--:|")
    draw(sheet, 16, 16)
    raw = pathlib.Path(folder, "font.raw")
    geometry = ["-grid", "-cell=5x8", "-padding=1x1", "-table-size=16x16", "-background=brightest"]
    report("monobit, 256 glyphs", ["monobit-convert", sheet, "-format=image", *geometry, "to", raw, "-format=raw", "--overwrite"], 9)
    ours = output(FONTGEN, "cgrom", sheet, "--format", "bin")
    assert ours == bytes(row >> 3 for row in raw.read_bytes()), "the two tools read different glyphs"
    report("fontgen, 256 glyphs", [FONTGEN, "mono", sheet, "-o", table], 21)
    for columns, rows in [(64, 40), (160, 160)]:
        draw(sheet, columns, rows)
        # Without an encoding, the glyphs after the first 256 would be left out.
        report(f"fontgen, {columns * rows:,} glyphs", [FONTGEN, "mono", sheet, "--encoding", "Unicode", "-o", table], 11)
    photograph = f"{folder}/photograph.jpg"
    shades = [Image.effect_mandelbrot((4000, 3000), (-2, -1.2, 1, 1.2), 40), Image.effect_noise((4000, 3000), 40)]
    Image.merge("RGB", [*shades, Image.linear_gradient("L").resize((4000, 3000))]).save(photograph, quality=92)
    for flags in [[], ["--dither"]]:
        report(f"12 megapixels to 128x64 {' '.join(flags)}", [FONTGEN, "image", photograph, "--fit", "128x64", *flags, "-o", table], 5)
    for line in sys.argv[1:]:
        report(f"`{line}`", [FONTGEN, *shlex.split(line), "-o", table], 5)
