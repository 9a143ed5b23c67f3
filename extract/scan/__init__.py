"""From the picture of a page to its words and rules. Needs the `ocr` extra."""

from importlib.util import find_spec

HOW_TO_GET = 'Install the ocr extra: run `make` in the project\'s folder, or `pip install ".[ocr]"` there.'


def is_installed() -> bool:
    return all(map(find_spec, ("rapidocr", "onnxruntime", "cv2")))
