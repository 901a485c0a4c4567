// blur(pixels, width, level)

#include "effects.h"

static void blur_line(uint8_t *bytes, size_t at, size_t end, size_t step, int32_t level) {
    for (int32_t before = bytes[at], here = before; at < end; at += step) {
        int32_t after = at + step < end ? bytes[at + step] : here;
        bytes[at] = here + ((before + after - 2 * here) * level >> 10);
        before = here;
        here = after;
    }
}

KERNEL(blur) {
    const services *runtime = enter(self, count, keywords, 3);
    buffer pixels = any_buffer(self, arguments[0], READ | WRITE);
    size_t row_bytes = CHANNELS * number(self, arguments[1], 1, WIDEST);
    int32_t level = number(self, arguments[2], 0, FULL);
    if (row_bytes > pixels.size) {
        raise_value_error(self);
    }

    for (size_t start = 0; start + row_bytes <= pixels.size; start += row_bytes) {
        for (size_t first = start; first < start + CHANNELS; first++) {
            blur_line(pixels.bytes, first, start + row_bytes, CHANNELS, level);
        }
    }
    for (size_t first = 0; first < row_bytes; first++) {
        blur_line(pixels.bytes, first, pixels.size, row_bytes, level);
    }
    return runtime->none;
}
