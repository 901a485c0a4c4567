import asyncio

import board
import digitalio
import lightdial


async def heartbeat():
    with digitalio.DigitalInOut(board.GP0) as led:
        led.switch_to_output()
        while True:
            led.value = not led.value
            await asyncio.sleep(1)


lightdial.run(heartbeat())
