"""
one "two"
three
"""