"""Pages as a PDF, with vector drawing, searchable text and embedded fonts; and a page as a PNG, rendered from that."""

from collections.abc import Iterable
from contextlib import closing
from io import BytesIO
from typing import Any, BinaryIO

from reportlab.pdfgen.canvas import FILL_EVEN_ODD, Canvas

from sudoku_solver.version import VERSION
from sudoku_solver.views.drawing.figures import Disc, Patch, Stroke
from sudoku_solver.views.paper.fonts import runs, width_of
from sudoku_solver.views.paper.page import GREYS, Mark, Page, Text

_ROUND = 1
DOTS_AN_INCH = 200
_POINTS_AN_INCH = 72


def write_pdf(pages: Iterable[Page], file: BinaryIO, title: str) -> None:
    # Without a date in it, the same puzzles give the same file.
    canvas = Canvas(file, invariant=True, pageCompression=True, initialFontName=next(runs("1", False))[1])
    canvas.setTitle(title)
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator(f"sudoku-solver {VERSION}")
    for size, marks in pages:
        canvas.setPageSize((size.real, size.imag))
        canvas.translate(0, size.imag)
        canvas.setLineCap(_ROUND)
        canvas.setLineJoin(_ROUND)
        for mark in marks:
            _draw(canvas, mark)
        canvas.showPage()
    canvas.save()


def _draw(canvas: Any, mark: Mark) -> None:
    """In a PDF, y runs upwards."""
    match mark:
        case Stroke(points, width, ink, dashes, closed):
            _set_pen(canvas, GREYS[ink], width, dashes)
            canvas.drawPath(_path(canvas, [points], closed))
        case Patch(loops, fill):
            canvas.setFillGray(GREYS[fill])
            canvas.drawPath(_path(canvas, loops, True), stroke=False, fill=True, fillMode=FILL_EVEN_ODD)
        case Disc(centre, radius, fill, rim, width):
            _set_pen(canvas, GREYS[rim or "paper"], width, ())
            canvas.setFillGray(GREYS[fill or "paper"])
            canvas.circle(centre.real, -centre.imag, radius, stroke=int(bool(rim)), fill=int(bool(fill)))
        case Text(text, point, size, ink, anchor, is_bold):
            canvas.setFillGray(GREYS[ink])
            line = canvas.beginText(point.real - anchor * width_of(text, size, is_bold), -point.imag)
            for run, font in runs(text, is_bold):
                line.setFont(font, size)
                line.textOut(run)
            canvas.drawText(line)


def _set_pen(canvas: Any, grey: float, width: float, dashes: tuple[float, ...]) -> None:
    canvas.setStrokeGray(grey)
    canvas.setLineWidth(width)
    canvas.setDash(list(dashes))


def _path(canvas: Any, lines: Iterable[tuple[complex, ...]], closed: bool) -> Any:
    path = canvas.beginPath()
    for first, *others in lines:
        path.moveTo(first.real, -first.imag)
        for point in others:
            path.lineTo(point.real, -point.imag)
        if closed:
            path.close()
    return path


def write_png(page: Page, file: BinaryIO, title: str) -> None:
    import pypdfium2

    write_pdf([page], vectors := BytesIO(), title)
    with closing(pypdfium2.PdfDocument(vectors.getvalue())) as document:
        picture = document[0].render(scale=DOTS_AN_INCH / _POINTS_AN_INCH).to_pil()
        picture.save(file, "PNG", dpi=(DOTS_AN_INCH, DOTS_AN_INCH))
