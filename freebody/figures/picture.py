"""An instructor's own picture."""

import base64
import hashlib
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO
from pathlib import Path

from freebody.errors import InputError

_WIDEST, _TALLEST, _MOST_BYTES = 140.0, 80.0, 10_000_000
_LEAST_DPI = 110


@dataclass(frozen=True)
class Picture:
    """`form` is png or jpeg; the size is in mm."""

    data: bytes
    form: str
    width: float
    height: float
    description: str

    @cached_property
    def uri(self) -> str:
        return f"data:image/{self.form};base64,{base64.b64encode(self.data).decode()}"

    @cached_property
    def file_name(self) -> str:
        return f"picture-{hashlib.sha256(self.data).hexdigest()[:12]}.{self.form}"


def read_picture(path: Path, description: str = "") -> Picture:
    from PIL import Image

    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"the picture {path} cannot be read: {error.strerror}. Check its name.") from None
    if len(data) > _MOST_BYTES:
        raise InputError(f"the picture {path} is larger than 10 MB. Save it smaller.")
    try:
        with Image.open(BytesIO(data), formats=["PNG", "JPEG"]) as image:
            image.load()
            form, (across, down) = "png" if image.format == "PNG" else "jpeg", image.size
    except (OSError, SyntaxError, Image.DecompressionBombError):
        raise InputError(f"{path} is not a PNG or JPEG picture. Save it as one.") from None
    scale = min(25.4 / _LEAST_DPI, _WIDEST / across, _TALLEST / down)
    return Picture(data, form, across * scale, down * scale, description)
