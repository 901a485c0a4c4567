// stamp(pixels, width, columns, x, y, color, shadow)

#include "effects.h"

enum { TALLEST = 32, WHITE = 0xFFFFFF };

KERNEL(stamp) {
    const services *runtime = enter(self, count, keywords, 7);
    buffer pixels = any_buffer(self, arguments[0], READ | WRITE);
    int32_t width = number(self, arguments[1], 1, WIDEST);
    size_t length = any_buffer(self, arguments[2], READ).size / sizeof(uint32_t);
    const uint32_t *columns = exact_buffer(self, arguments[2], READ, length, sizeof(uint32_t));
    int32_t x = number(self, arguments[3], -FARTHEST, FARTHEST);
    int32_t y = number(self, arguments[4], -FARTHEST, FARTHEST);
    uint32_t color = number(self, arguments[5], 0, WHITE);
    uint8_t shadow = number(self, arguments[6], 0, FULL);
    if (y <= -TALLEST || y >= WIDEST) {
        return runtime->none;
    }

    uint32_t above = y < 0 ? -y : 0, top = y + above;
    for (size_t column = x < 0 ? -x : 0; column < length && x + (int32_t)column < width; column++) {
        size_t at = CHANNELS * (top * width + (uint32_t)(x + column));
        for (uint32_t dots = columns[column] >> above; dots && at + CHANNELS <= pixels.size;
             dots >>= 1, at += CHANNELS * width) {
            uint8_t *pixel = (uint8_t *)pixels.bytes + at;
            for (unsigned channel = 0; dots & 1 && channel < CHANNELS; channel++) {
                uint8_t darkened = pixel[channel] > shadow ? pixel[channel] - shadow : 0;
                pixel[channel] = shadow ? darkened : color >> (16 - 8 * channel) & FULL;
            }
        }
    }
    return runtime->none;
}
