"""Builds the site from a dataset."""
