"""What faces draw on: a ring, a matrix or text. A canvas knows no chip.

The modules that faces import from here, such as `effects`, are in memory only while one needs them.
"""
