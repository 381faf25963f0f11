"""Tapered cantilever flexures on a camshaft: what every ring of them shares.

`equations`, `spec`, `rules` and `estimate` are closed forms that broadcast and need only NumPy.
The other modules make and check real geometry; import them only where it is wanted.
"""
