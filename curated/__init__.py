"""Writes and loads the dataset."""
