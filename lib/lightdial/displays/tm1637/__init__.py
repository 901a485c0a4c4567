"""TM1637 modules with digits."""
