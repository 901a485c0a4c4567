// wave(levels, width, across, down, phase, strength)

#include "effects.h"

KERNEL(wave) {
    const services *runtime = enter(self, count, keywords, 6);
    buffer levels = any_buffer(self, arguments[0], READ | WRITE);
    size_t width = number(self, arguments[1], 1, WIDEST);
    uint32_t across = number(self, arguments[2], 0, UINT16_MAX);
    uint32_t down = number(self, arguments[3], 0, UINT16_MAX);
    uint32_t phase = number(self, arguments[4], 0, UINT16_MAX);
    int32_t strength = number(self, arguments[5], -STRONGEST, STRONGEST);

    uint8_t *level = levels.bytes;
    for (size_t left = levels.size; left >= width; left -= width, phase += down) {
        uint32_t angle = phase;
        for (uint8_t *end = level + width; level < end; level++, angle += across) {
            uint32_t step = 2 * (angle >> 8 & FULL);
            raise_level(level, ease(step <= FULL ? step : 511 - step), strength);
        }
    }
    return runtime->none;
}
