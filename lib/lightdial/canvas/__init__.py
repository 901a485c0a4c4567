"""What faces draw on: a ring, a matrix or text. A canvas knows no chip."""
