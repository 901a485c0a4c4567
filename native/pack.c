// pack(pixels, wiring, levels, frame): see its twin, lib/lightdial/ring60_planes.py.

#include "runtime.h"

enum { CHANNELS = 180, THIRDS = 3, BOARDS = 4, OUTPUTS = 16, PLANES = 10 };
enum { PLANE_WORDS = BOARDS + 1, THIRD_WORDS = 1 + PLANES * PLANE_WORDS + 1 };

// Transposes two 16x16 bit matrices at once, one in each half of the rows, by swapping the
// off-diagonal blocks of 8, 4, 2 and then 1.
static inline void transpose(uint32_t rows[OUTPUTS]) {
    uint32_t mask = 0x00FF00FF;
#pragma GCC unroll 4
    for (unsigned block = 8; block; block >>= 1, mask ^= mask << block) {
#pragma GCC unroll 16
        for (unsigned row = 0; row < OUTPUTS; row++) {
            if (!(row & block)) {
                uint32_t change = (rows[row] >> block ^ rows[row + block]) & mask;
                rows[row] ^= change << block;
                rows[row + block] ^= change;
            }
        }
    }
}

static inline uint32_t level(const uint8_t *pixels, const uint16_t *levels, unsigned channel) {
    return channel < CHANNELS ? levels[pixels[channel]] : 0;
}

KERNEL(pack) {
    const services *runtime = enter(self, count, keywords, 4);
    const uint8_t *pixels = exact_buffer(self, arguments[0], READ, CHANNELS, 1);
    const uint8_t *wiring = exact_buffer(self, arguments[1], READ, THIRDS * BOARDS * OUTPUTS, 1);
    const uint16_t *levels = exact_buffer(self, arguments[2], READ, 256, 2);
    uint16_t *frame = exact_buffer(self, arguments[3], WRITE, THIRDS * THIRD_WORDS, 2);

    for (unsigned board = 0; board < THIRDS * BOARDS; board += 2, wiring += 2 * OUTPUTS) {
        uint32_t rows[OUTPUTS];
        for (unsigned bit = 0; bit < OUTPUTS; bit++) {
            rows[bit] = level(pixels, levels, wiring[bit]) |
                        level(pixels, levels, wiring[bit + OUTPUTS]) << 16;
        }
        transpose(rows);
        uint16_t *words = frame + board / BOARDS * THIRD_WORDS + 1 + board % BOARDS;
        for (unsigned plane = 0; plane < PLANES; plane++) {
            words[plane * PLANE_WORDS] = (uint16_t)rows[plane];
            words[plane * PLANE_WORDS + 1] = rows[plane] >> 16;
        }
    }
    return runtime->none;
}
