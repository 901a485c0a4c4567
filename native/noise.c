// noise(levels, width, step, x, y, strength)

#include "effects.h"

enum { HILL = 256 };

static int32_t corner(uint32_t x, uint32_t y) {
    uint32_t mixed = ((x & FULL) * 7919 + (y & FULL) * 12553 + 4099) & 0x7FFF;
    mixed = (mixed ^ mixed >> 7) * 11213 & 0x7FFF;
    return (mixed ^ mixed >> 6) * 9973 >> 7 & FULL;
}

static inline int32_t between(int32_t from, int32_t to, uint32_t place) {
    return from + ((to - from) * ease(place % HILL) >> 8);
}

static int32_t height(uint32_t hill, uint32_t y) {
    return between(corner(hill, y / HILL), corner(hill, y / HILL + 1), y);
}

KERNEL(noise) {
    const services *runtime = enter(self, count, keywords, 6);
    buffer levels = any_buffer(self, arguments[0], READ | WRITE);
    size_t width = number(self, arguments[1], 1, WIDEST);
    uint32_t step = number(self, arguments[2], 0, HILL);
    uint32_t x = number(self, arguments[3], 0, UINT16_MAX);
    uint32_t y = number(self, arguments[4], 0, UINT16_MAX);
    int32_t strength = number(self, arguments[5], -STRONGEST, STRONGEST);

    uint8_t *level = levels.bytes;
    for (size_t rest = levels.size; rest >= width; rest -= width, y += step) {
        uint32_t place = x, hill = x / HILL;
        int32_t left = height(hill, y), right = height(hill + 1, y);
        for (uint8_t *end = level + width; level < end; level++, place += step) {
            if (place / HILL != hill) {
                left = right;
                right = height(++hill + 1, y);
            }
            raise_level(level, between(left, right, place), strength);
        }
    }
    return runtime->none;
}
