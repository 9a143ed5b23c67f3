"""Drafts the spec of a new catalogue from what its tables say and show."""
