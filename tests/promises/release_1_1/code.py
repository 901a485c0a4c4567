"""Starts the clock that settings.toml describes. Coroutines passed to run() run beside it."""

import time

while True:
    try:
        import lightdial

        lightdial.run()
    except Exception as error:  # missing, for another CircuitPython, or still being written
        print(f"lib/lightdial: {error}. Copy it again, from the bundle for this CircuitPython.")
    time.sleep(5)
