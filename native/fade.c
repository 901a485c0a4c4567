// fade(values, level)

#include "effects.h"

KERNEL(fade) {
    const services *runtime = enter(self, count, keywords, 2);
    buffer values = any_buffer(self, arguments[0], READ | WRITE);
    uint32_t level = number(self, arguments[1], 0, FULL);

    for (uint8_t *value = values.bytes, *end = value + values.size; value < end; value++) {
        *value = over_full(*value * level);
    }
    return runtime->none;
}
