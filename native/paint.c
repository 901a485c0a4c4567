// paint(pixels, sources, order, brightness, frame, stride): see its twin, in
// lib/lightdial/displays/strip.py.

#include "runtime.h"

enum { RED, GREEN, BLUE, WHITE, CHANNELS = 3, FULL = 255 };

// Rounds up. A Cortex-M0+ cannot divide, so this makes a guess that is right or one too low.
static inline uint32_t level(uint32_t value, uint32_t brightness) {
    uint32_t light = value * value * brightness + FULL * FULL - 1;
    uint32_t guess = (light + (light >> 7)) >> 16;
    return guess + ((guess + 1) * FULL * FULL <= light);
}

KERNEL(paint) {
    const services *runtime = enter(self, count, keywords, 6);
    buffer pixels = any_buffer(self, arguments[0], READ);
    size_t leds = any_buffer(self, arguments[1], READ).size / sizeof(uint16_t);
    const uint16_t *sources = exact_buffer(self, arguments[1], READ, leds, sizeof(uint16_t));
    buffer order = any_buffer(self, arguments[2], READ);
    uintptr_t brightness = runtime->to_native(arguments[3], AS_INT);
    buffer frame = any_buffer(self, arguments[4], WRITE);
    uintptr_t stride = runtime->to_native(arguments[5], AS_INT);
    if (order.size < CHANNELS || order.size > CHANNELS + 1 || stride < order.size ||
        stride > CHANNELS + 1 || brightness > FULL || leds * stride > frame.size) {
        raise_value_error(self);
    }
    uint8_t offsets[CHANNELS + 1]; // a copy, which no write to the frame can change
    for (size_t channel = 0; channel < order.size; channel++) {
        offsets[channel] = ((const uint8_t *)order.bytes)[channel];
        if (offsets[channel] >= order.size) {
            raise_value_error(self);
        }
    }

#pragma GCC unroll 1 // or the module takes 400 more bytes of the heap
    for (uint8_t *led = frame.bytes; leds--; led += stride) {
        size_t source = *sources++;
        if (source + CHANNELS > pixels.size) {
            continue;
        }
        const uint8_t *pixel = (const uint8_t *)pixels.bytes + source;
        if (!(pixel[RED] | pixel[GREEN] | pixel[BLUE])) {
            continue;
        }
        uint32_t red = level(pixel[RED], brightness), green = level(pixel[GREEN], brightness);
        uint32_t blue = level(pixel[BLUE], brightness), white = 0;
        if (order.size > WHITE) {
            white = red < green ? red : green;
            white = blue < white ? blue : white;
            led[offsets[WHITE]] = white;
        }
        led[offsets[RED]] = red - white;
        led[offsets[GREEN]] = green - white;
        led[offsets[BLUE]] = blue - white;
    }
    return runtime->none;
}
