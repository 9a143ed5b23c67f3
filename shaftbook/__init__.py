"""Checked data and calculators for keyless locking rings and flange couplings."""
