"""From glyphs and rules to tables, by geometry alone."""
