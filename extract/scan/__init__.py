"""From the picture of a page to its words and rules. Needs the `ocr` extra."""

from importlib.util import find_spec

HOW_TO_GET = 'Install the ocr extra: `make` does, and so does `pip install "rapidocr>=3.10,<4" onnxruntime`.'


def is_installed() -> bool:
    return all(map(find_spec, ("rapidocr", "onnxruntime", "cv2")))
