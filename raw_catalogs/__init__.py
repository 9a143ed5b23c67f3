"""The bundled catalogues: one folder each, with its source, spec and errata."""
