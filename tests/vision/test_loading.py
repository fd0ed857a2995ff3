import io
import struct
import subprocess
import sys
import zlib

import numpy as np
import pillow_heif
import pytest
from PIL import Image
from reportlab.lib.colors import black, white
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from vision.made_pictures import OTHER_PUZZLE, PUZZLE, SOLUTION, encoded, page_of, read, screenshot

import sudoku_solver
from sudoku_solver.errors import UnreadableError
from sudoku_solver.formats.sources.pictures import picture_readings
from sudoku_solver.vision import loading

GRID = screenshot(PUZZLE, pitch=40)


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "WEBP", "HEIF", "AVIF", "GIF", "BMP", "TIFF"])
def test_each_format_gives_the_same_pixels(kind):
    pillow_heif.register_heif_opener()
    ((number, pixels),) = loading.pages(encoded(GRID, kind))
    assert number is None
    assert np.abs(pixels - np.asarray(GRID, float)).mean() < 3


@pytest.mark.parametrize("form", ["black on nothing", "white on nothing", "16 bits"])
def test_transparency_and_depth(form):
    grey = np.asarray(GRID.convert("L"))
    if form == "16 bits":
        image = Image.fromarray(grey.astype(np.uint16) * 257)
    else:
        image = Image.fromarray(np.dstack([np.full_like(grey, 255 * ("white" in form)), 255 - grey]))
    assert read(image)[0].givens == PUZZLE


def test_every_page_of_a_pdf_is_read_and_its_solutions_are_not_puzzles():
    first = page_of([GRID, screenshot(OTHER_PUZZLE, pitch=40)], across=2)
    rest = [Image.new("RGB", (99, 99), "white"), screenshot(PUZZLE[::-1]), screenshot(SOLUTION)]
    assert [(puzzle.source, puzzle.givens) for puzzle in read(first, "PDF", save_all=True, append_images=rest)] == [
        ("made:page 1, grid 1", PUZZLE),
        ("made:page 1, grid 2", OTHER_PUZZLE),
        ("made:page 3", PUZZLE[::-1]),
    ]


@pytest.mark.parametrize("side", [9_000, 11_000, 50_000])
def test_too_many_pixels_are_refused_from_the_header_alone(side):
    header = b"IHDR" + struct.pack(">II5B", side, side, 8, 2, 0, 0, 0)
    data = encoded(GRID)
    with pytest.raises(UnreadableError, match="too many pixels"):
        read(data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:])


def test_a_long_thin_picture_is_refused_by_its_side():
    with pytest.raises(UnreadableError, match="1,000,000 by 1 pixels, and the limit is 30,000 a side"):
        read(Image.new("1", (1_000_000, 1)))


@pytest.mark.parametrize(
    "data",
    [encoded(GRID, "TIFF", big_tiff=True), b"\r\n\n" + encoded(GRID, "PDF")],
    ids=["BigTIFF", "a PDF after blank lines"],
)
def test_rarer_beginnings_are_known_as_pictures(data, tmp_path):
    (path := tmp_path / "grid").write_bytes(data)
    (puzzle,) = sudoku_solver.read(path)
    assert sudoku_solver.solve(puzzle).solution == SOLUTION


def test_digits_typed_into_a_form_are_entries_even_in_the_font_of_the_givens():
    canvas = Canvas(file := io.BytesIO(), (400, 400))
    canvas.drawImage(ImageReader(screenshot("." * 81)), 0, 0, 400, 400)
    canvas.setFont("Helvetica", 26)
    entries = {cell: SOLUTION[cell] for cell in (0, 1, 40)}
    for cell, digit in enumerate(PUZZLE):
        x, y = 30 + cell % 9 * 40, 344 - cell // 9 * 40
        if cell in entries:
            look = {"fontSize": 26, "borderWidth": 0, "fillColor": white, "textColor": black}
            canvas.acroForm.textfield(value=entries[cell], x=x, y=y, width=24, height=32, **look)
        elif digit != ".":
            canvas.drawString(x + 3, y + 7, digit)
    canvas.save()
    (puzzle,) = read(file.getvalue())
    assert (puzzle.givens, puzzle.entries) == (PUZZLE, entries)


def test_only_heic_needs_its_extra(monkeypatch):
    pillow_heif.register_heif_opener()
    heic, avif = encoded(GRID, "HEIF"), encoded(GRID, "AVIF")
    monkeypatch.setitem(sys.modules, "pillow_heif", None)
    assert len(list(loading.pages(avif))) == 1
    with pytest.raises(UnreadableError, match=r"HEIC needs the extra `heic`.*picture,heic"):
        read(heic)


def test_the_limits_hold_inside_a_pdf(monkeypatch):
    book = encoded(GRID, "PDF", save_all=True, append_images=[GRID])
    monkeypatch.setattr(loading, "MOST_PIXELS", 1000)
    with pytest.raises(UnreadableError, match="a picture on page 1 has too many pixels"):
        read(book)
    monkeypatch.setattr(loading, "MOST_PAGES", 1)
    with pytest.raises(UnreadableError, match="has 2 pages"):
        read(book)


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "WEBP", "PDF"])
def test_a_file_cut_short_is_called_damaged(kind):
    with pytest.raises(UnreadableError, match="damaged"):
        read(encoded(GRID, kind)[:900])


def test_the_straightened_grid_is_a_jpeg():
    (reading,) = picture_readings(encoded(GRID.rotate(90)))
    ((_, pixels),) = loading.pages(reading.jpeg())
    upright = GRID.crop((20, 20, 380, 380)).resize((600, 600))
    assert np.abs(pixels - np.asarray(upright, float)).mean() < 12


def test_without_the_extra_the_message_names_the_command(tmp_path):
    GRID.save(path := tmp_path / "grid.png")
    program = "import sys; sys.modules['cv2'] = None; from sudoku_solver.cli import main; main()"
    run = subprocess.run([sys.executable, "-c", program, "rate", str(path)], capture_output=True, text=True)
    assert run.returncode == 2
    assert 'pip install ".[picture]"' in run.stderr
