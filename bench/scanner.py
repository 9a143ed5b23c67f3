"""A simulated office scanner: skew, blur, grain, uneven light, dust and JPEG."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pypdfium2
from PIL import Image, ImageFilter


@dataclass(frozen=True)
class Scanner:
    dpi: int = 300
    skew: float = 1.2
    """The most, in degrees."""
    blur: float = 0.7
    grain: float = 6
    specks: int = 150
    quality: int = 60
    quarter_turns: int = 0

    def scan(self, source: Path, target: Path, seed: int = 0) -> Path:
        chance = np.random.default_rng(seed)
        document = pypdfium2.PdfDocument(source)
        drawn = (page.render(scale=2 * self.dpi / 72, grayscale=True).to_pil() for page in document)
        first, *others = (self._worn(picture, chance) for picture in drawn)
        document.close()
        first.save(target, "PDF", save_all=True, append_images=others, resolution=self.dpi, quality=self.quality)
        return target

    def _worn(self, picture: Image.Image, chance: np.random.Generator) -> Image.Image:
        skewed = picture.rotate(chance.uniform(-self.skew, self.skew), Image.Resampling.BILINEAR, fillcolor=255)
        grey = np.array(skewed.reduce(2), float)
        for y, x in chance.integers(0, grey.shape, (self.specks, 2)):
            grey[y : y + 2, x : x + 2] = 60
        grey = np.array(Image.fromarray(grey.astype(np.uint8)).filter(ImageFilter.GaussianBlur(self.blur)), float)
        grey = 20 + grey * np.linspace(0.9, chance.uniform(0.82, 0.9), grey.shape[1])
        grey += chance.normal(0, self.grain, grey.shape)
        return Image.fromarray(np.rot90(grey.clip(0, 255).astype(np.uint8), self.quarter_turns))
