"""Calc"""
