"""Measures the clock on real CircuitPython, on an emulated Pico at 125 MHz.

Exits with 1 if a target is missed. `make bench ARGS="heap wake"` runs only those named.
"""

import argparse
import sys

import live_page
import memory
import network_time
import scanned
import static_site
import strips
import timing
import world_clock

from lightdial_tools.errors import CommandError

BENCHMARKS = timing.BENCHMARKS | memory.BENCHMARKS | scanned.BENCHMARKS | strips.BENCHMARKS
BENCHMARKS |= world_clock.BENCHMARKS | network_time.BENCHMARKS | live_page.BENCHMARKS
BENCHMARKS |= static_site.BENCHMARKS


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(BENCHMARKS))
    names = parser.parse_args().names or list(BENCHMARKS)
    if unknown := set(names) - set(BENCHMARKS):
        parser.error(f"no benchmark is called {min(unknown)}: try {', '.join(BENCHMARKS)}")
    missed = False
    for name in names:
        print(name)
        try:
            for row in BENCHMARKS[name]():
                print(f"  {row}", flush=True)
                missed |= not row.holds
        except (AssertionError, CommandError, TimeoutError) as error:
            print(f"  FAILED: {error}")
            missed = True
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
