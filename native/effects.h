// What the effects share. Their twins are in lib/lightdial/canvas/twins.py and stamp.py.

#pragma once

#include "runtime.h"

enum { CHANNELS = 3, FULL = 255, WIDEST = 1 << 15, STRONGEST = 1024, FARTHEST = (1 << 30) - 1 };

// Raises ValueError unless it is from `least` to `most`.
static inline int32_t number(const function *self, object value, int32_t least, int32_t most) {
    int32_t given = (int32_t)self->module->constants->runtime->to_native(value, AS_INT);
    if (given < least || given > most) {
        raise_value_error(self);
    }
    return given;
}

// Exact up to FULL * FULL. A Cortex-M0+ cannot divide.
static inline uint32_t over_full(uint32_t value) { return (value + 1 + (value >> 8)) >> 8; }

// An S from 0 to FULL.
static inline int32_t ease(uint32_t step) { return step * step * (768 - 2 * step) >> 16; }

static inline void raise_level(uint8_t *level, int32_t height, int32_t strength) {
    int32_t sum = *level + (height * strength >> 8);
    *level = sum < 0 ? 0 : sum > FULL ? FULL : sum;
}
