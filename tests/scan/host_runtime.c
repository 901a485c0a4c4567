// Just enough of CircuitPython to call the kernels on the host, for the sanitizers to watch.
//
// A line of input is a kernel's name, a count and the arguments: "i" and a number, or "b", a
// size and the bytes in hex. A line of output is any number returned and what became of the
// buffers, or the exception.

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime.h"

#define EACH_KERNEL(DO) \
    DO(blur) DO(diffuse) DO(fade) DO(noise) DO(pack) DO(paint) DO(shade) DO(spread) DO(stamp) \
    DO(total) DO(wave)
#define DECLARE(kernel) KERNEL(kernel);
#define IF_NAMED(kernel) !strcmp(name, #kernel) ? kernel:

EACH_KERNEL(DECLARE)

typedef struct {
    uint8_t *bytes;
    size_t size;
    long number;
} value;

static jmp_buf caller;

static uintptr_t to_native(object given, uintptr_t type) {
    long number = ((const value *)given)->number;
    return type == AS_BOOL ? number != 0 : (uintptr_t)number;
}

static object from_native(uintptr_t number, uintptr_t type) {
    printf("%zu ", (size_t)number);
    return NULL;
}

static object load_global(size_t name) { return "ValueError"; }

static object call(object function, size_t count, const object *arguments) { return function; }

static void throw(object exception) {
    printf("%s", (const char *)exception);
    longjmp(caller, 1);
}

static void check_count(size_t count, size_t keywords, uint32_t signature) {
    if (count != signature >> 17) {
        throw("TypeError");
    }
}

static bool get_buffer(object given, buffer *view, uintptr_t access) {
    const value *argument = given;
    *view = (buffer){argument->bytes, argument->size, 'B'};
    return argument->bytes;
}

static value read_value(void) {
    value read = {0};
    if (scanf(" b %zu", &read.size) == 1) {
        read.bytes = malloc(read.size);
        for (size_t i = 0; i < read.size && scanf("%2hhx", read.bytes + i); i++) {
        }
    } else if (scanf(" i %ld", &read.number) != 1) {
        abort();
    }
    return read;
}

static __typeof__(pack) *named(const char *name) {
    return EACH_KERNEL(IF_NAMED) NULL;
}

int main(void) {
    static const services runtime = {.to_native = to_native, .from_native = from_native,
        .load_global = load_global, .call = call, .raise = throw, .check_count = check_count,
        .get_buffer = get_buffer};
    static const uint16_t names[2];
    static const object constants[2] = {&runtime};
    const module own = {.names = (const void *)names, .constants = (const void *)constants};
    const function self = {.module = &own};

    char name[8];
    for (size_t count; scanf(" %7s %zu", name, &count) == 2; puts("")) {
        value values[7];
        object arguments[7];
        for (size_t i = 0; i < count; i++) {
            values[i] = read_value();
            arguments[i] = &values[i];
        }
        if (!setjmp(caller)) {
            named(name)(&self, count, 0, arguments);
            for (size_t i = 0; i < count; i++) {
                for (size_t j = 0; j < values[i].size; j++) {
                    printf("%02x", values[i].bytes[j]);
                }
            }
        }
        for (size_t i = 0; i < count; i++) {
            free(values[i].bytes);
        }
    }
}
