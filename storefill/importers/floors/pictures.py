"""Opens users' pictures, and the first page of a PDF. One that is too large is refused before it is unpacked."""

import base64
import io
import threading
import warnings

import numpy as np
import pypdfium2
from PIL import Image, ImageOps

from storefill.errors import InputError
from storefill.importers.tables.sheet import File
from storefill.scenario import limits
from storefill.scenario.floor import Tracing

_FORMATS = ("PNG", "JPEG", "PPM", "BMP", "GIF", "TIFF", "WEBP")
SUFFIXES = ("png", "jpg", "jpeg", "pgm", "pbm", "ppm", "bmp", "gif", "tif", "tiff", "webp", "pdf")
_PDF_PIXELS, _TRACING_PIXELS = 2400, 1800  # along the longer side
_TRACING_WIDTH_M = 50.0  # until the user gives the scale
WHITE = 255
_LIGHTEST_DARK = 212  # so that a plan's grey shelves count too
_TINT = 16  # a colour differs from the floor's by more than this, in red, green or blue
# PDFium must not be used from two threads at once.
_PDFIUM = threading.Lock()


def greys(file: File, background: int = WHITE) -> np.ndarray:
    """[row from the top, column], from 0 for black."""
    return np.asarray(_opened(file, background).convert("L"))


def things_on(file: File) -> tuple[np.ndarray, np.ndarray]:
    """Which pixels are dark, and which are light but of another colour than the floor."""
    picture = _opened(file, WHITE)
    is_dark = np.asarray(picture.convert("L")) <= _LIGHTEST_DARK
    colours = np.atleast_3d(np.asarray(picture))
    # The floor's colour is the usual light one in the middle, as a margin may have another.
    middle = tuple(slice(side // 4, side - side // 4, 1 + side // 200) for side in is_dark.shape)
    if not (light := colours[middle][~is_dark[middle]]).size:
        return is_dark, np.zeros_like(is_dark)
    known, counts = np.unique(light // _TINT, axis=0, return_counts=True)
    floor = np.median(light[(light // _TINT == known[counts.argmax()]).all(axis=1)], axis=0)
    return is_dark, (colours < (floor - _TINT).clip(0).astype(np.uint8)).any(axis=2) & ~is_dark


def read_tracing(file: File) -> Tracing:
    picture = _opened(file, WHITE)
    picture.thumbnail((_TRACING_PIXELS, _TRACING_PIXELS))
    data = io.BytesIO()
    picture.save(data, "WEBP", quality=60)
    metres = _TRACING_WIDTH_M / max(picture.size)
    sizes = {"width_m": round(picture.width * metres, 3), "depth_m": round(picture.height * metres, 3)}
    return Tracing.checked({"webp": base64.b64encode(data.getvalue()).decode(), **sizes}, file.name)


def _opened(file: File, background: int) -> Image.Image:
    if len(file.data) > limits.PICTURE_BYTES:
        raise _too_large(file)
    try:
        picture = _first_page(file) if b"%PDF-" in file.data[:1024] else _bitmap(file)
        if picture.mode.startswith("I"):  # 16 bits a pixel
            picture = Image.fromarray((np.asarray(picture) >> 8).astype(np.uint8))
        if not picture.has_transparency_data:
            return picture if picture.mode == "L" else picture.convert("RGB")
        ground = Image.new("RGBA", picture.size, (background,) * 3)
        return Image.alpha_composite(ground, picture.convert("RGBA")).convert("RGB")
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise _too_large(file) from None
    except Exception as error:  # a damaged picture fails in many ways
        raise InputError(
            f"{file.name} is no picture that can be read, or it is damaged or locked. Save it again as PNG or PDF."
        ) from error


def _bitmap(file: File) -> Image.Image:
    with warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning):
        picture = Image.open(io.BytesIO(file.data), formats=_FORMATS)
    if picture.width * picture.height > limits.PICTURE_PIXELS:
        raise _too_large(file)
    return ImageOps.exif_transpose(picture)


def _first_page(file: File) -> Image.Image:
    with _PDFIUM, pypdfium2.PdfDocument(file.data) as document:
        page = document[0]
        bitmap = page.render(scale=_PDF_PIXELS / max(page.get_size()))
        picture: Image.Image = bitmap.to_pil().copy()
        bitmap.close()
        return picture


def _too_large(file: File) -> InputError:
    return InputError(f"{file.name} is too large. {limits.PICTURE_NOTE} Save a smaller copy.")
