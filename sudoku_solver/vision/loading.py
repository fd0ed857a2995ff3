"""A file's bytes as pages of pixels. Every limit on a picture's size is here, and is checked before decoding."""

import io
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import closing
from math import sqrt
from typing import Any

import numpy as np
from PIL import Image, ImageOps, UnidentifiedImageError

from sudoku_solver.errors import UnreadableError
from sudoku_solver.vision.network import Array

MOST_PIXELS = 64_000_000
LONGEST_SIDE = 30_000
"""Scaling takes memory for each pixel of a side, however thin the picture is."""
MOST_PAGES = 500
WORKING_PIXELS = 3_000_000
"""Anything larger is scaled down to this."""

_FORMATS = ["PNG", "JPEG", "GIF", "BMP", "WEBP", "TIFF", "AVIF"]
"""Pillow knows more, and hands some of them to other programs."""
_TOO_LARGE = f"the limit is {MOST_PIXELS // 10**6} million; crop it or scale it down"
_NO_HEIC = 'reading HEIC needs the extra `heic`: in the project\'s folder, run pip install ".[picture,heic]"'
_PDFIUM = threading.Lock()
"""PDFium must not be called from two threads at once."""

Page = tuple[int | None, Array]
"""A page's number, unless the file is a single picture, and its RGB pixels."""


def pages(data: bytes) -> Iterator[Page]:
    """Each page of a picture or PDF, lazily. Raises `UnreadableError`."""
    before_pdf = re.match(rb"(\xef\xbb\xbf)?\s*(?=%PDF)", data)
    return _pdf_pages(data[before_pdf.end() :]) if before_pdf else _image_pages(data)


def _check_pixels(width: int, height: int, what: str = "the picture") -> None:
    if width * height > MOST_PIXELS:
        raise UnreadableError(f"{what} has too many pixels ({width:,} by {height:,}): {_TOO_LARGE}")
    if max(width, height) > LONGEST_SIDE:
        raise UnreadableError(f"{what} is {width:,} by {height:,} pixels, and the limit is {LONGEST_SIDE:,} a side")


def _check_pages(count: int) -> None:
    if count > MOST_PAGES:
        raise UnreadableError(f"the document has {count:,} pages, and the limit is {MOST_PAGES}; split it")


def _image_pages(data: bytes) -> Iterator[Page]:
    try:
        with _opened(data) as image:
            # In other formats, further locations are an animation, a preview or a depth map.
            count = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
            _check_pages(count)
            for index in range(count):
                if index:
                    image.seek(index)
                _check_pixels(*image.size)
                yield index + 1 if count > 1 else None, _pixels(image)
    except UnreadableError:
        raise
    except Image.DecompressionBombError as error:
        raise UnreadableError(f"the picture has too many pixels: {_TOO_LARGE}") from error
    except UnidentifiedImageError as error:
        raise UnreadableError("this is not a PNG, JPEG, WebP, HEIC or PDF file, or it is damaged") from error
    except Exception as error:  # the decoders raise many kinds
        raise UnreadableError(f"the picture is damaged: {' '.join(str(error).split())}") from error


def _opened(data: bytes) -> Image.Image:
    formats = _FORMATS
    if data[4:8] == b"ftyp" and not re.search(rb"avi[fs]", data[8:32]):
        try:
            import pillow_heif
        except ImportError as error:
            raise UnreadableError(_NO_HEIC) from error
        pillow_heif.register_heif_opener()
        formats = ["HEIF"]
    with warnings.catch_warnings(action="ignore"):  # of sizes that we go on to refuse
        return Image.open(io.BytesIO(data), formats=formats)


def _pixels(image: Image.Image) -> Array:
    scale = min(1, sqrt(WORKING_PIXELS / (image.width * image.height)))
    size = max(1, round(image.width * scale)), max(1, round(image.height * scale))
    image.draft(None, (size[0] * 3 // 4 + 1, size[1] * 3 // 4 + 1))
    if image.mode.startswith("I;16"):
        image = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    mode = "RGBA" if image.has_transparency_data else "RGB"
    if image.mode not in (mode, "L") or "transparency" in image.info:
        image = image.convert(mode)
    if image.width > size[0]:
        image = image.resize(size, Image.Resampling.BOX)
    with warnings.catch_warnings(action="ignore"):  # of damaged EXIF data, which we can do without
        image = ImageOps.exif_transpose(image)
    return np.asarray((_on_paper(image) if mode == "RGBA" else image).convert("RGB"))


def _on_paper(image: Image.Image) -> Image.Image:
    """A transparent background becomes white, unless the ink is light."""
    grey, alpha = np.asarray(image.convert("LA")).reshape(-1, 2).T
    light_ink = 0 < np.mean(alpha > 127) < 0.3 and np.percentile(grey[alpha > 127], 5) > 127
    return Image.alpha_composite(Image.new("RGBA", image.size, "black" if light_ink else "white"), image)


def _pdf_pages(data: bytes) -> Iterator[Page]:
    import pypdfium2

    document = None
    try:
        with _PDFIUM:
            document = pypdfium2.PdfDocument(data)
            document.init_forms()  # or what was typed into a form is not drawn
            count = len(document)
        _check_pages(count)
        for index in range(count):
            with _PDFIUM:
                pixels = _rendered(document[index], index + 1)
            yield index + 1, pixels
    except pypdfium2.PdfiumError as error:
        cause = "is locked with a password" if "password" in str(error) else "is damaged or has no pages"
        raise UnreadableError(f"the PDF {cause}") from error
    finally:
        if document is not None:
            with _PDFIUM:
                document.close()


def _rendered(page: Any, number: int) -> Array:
    from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE, FPDFPage_GetAnnotCount

    for picture in page.get_objects([FPDF_PAGEOBJ_IMAGE]):
        # Version 5 renamed the method.
        width, height = picture.get_px_size() if hasattr(picture, "get_px_size") else picture.get_size()
        _check_pixels(width, height, f"a picture on page {number}")
    width, height = page.get_size()
    scale = min(sqrt(WORKING_PIXELS / max(width * height, 1)), 8000 / max(width, height, 1))

    def render(filled_in: bool) -> Array:
        with closing(page.render(scale=scale, draw_annots=filled_in, may_draw_forms=filled_in)) as bitmap:
            return np.array(bitmap.to_pil().convert("RGB"))

    with closing(page):
        pixels = render(filled_in=True)
        if FPDFPage_GetAnnotCount(page):
            # Typed digits are often as black as the givens. The empty form's red channel makes them red.
            pixels[..., 0] = render(filled_in=False)[..., 0]
    return pixels
