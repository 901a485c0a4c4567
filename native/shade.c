// shade(levels, table, pixels)

#include "effects.h"

KERNEL(shade) {
    const services *runtime = enter(self, count, keywords, 3);
    buffer levels = any_buffer(self, arguments[0], READ);
    const uint8_t *table = exact_buffer(self, arguments[1], READ, (FULL + 1) * CHANNELS, 1);
    uint8_t *pixel = exact_buffer(self, arguments[2], WRITE, levels.size * CHANNELS, 1);

    for (size_t dot = 0; dot < levels.size; dot++) {
        const uint8_t *color = table + CHANNELS * ((const uint8_t *)levels.bytes)[dot];
        for (unsigned channel = 0; channel < CHANNELS; channel++) {
            *pixel++ = color[channel];
        }
    }
    return runtime->none;
}
