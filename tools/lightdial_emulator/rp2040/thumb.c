// The everyday ARMv6-M instructions, on rp2040py's registers and memory, at Cortex-M0+ timings.
// run() stops short of any instruction that needs more of the chip: a peripheral, an exception
// return, a sleep. Two peripherals are here as well: the divider, which every dictionary look-up
// uses, and the timer's count, which every short delay polls.

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t u32;
#define INLINE static inline __attribute__((always_inline))

enum { SP = 13, LR, PC };
enum { DECLINED = 0 };  // in place of an instruction's cycles
enum { LSL, LSR, ASR, ROR };
enum { ROM_SIZE = 16 << 10, RAM_SIZE = 264 << 10, FLASH_SIZE = 16 << 20 };
enum { FLASH = 0x10000000, FLASH_MIRRORS = 4, RAM = 0x20000000 };
enum { U_DIVIDEND, U_DIVISOR, S_DIVIDEND, S_DIVISOR, QUOTIENT, REMAINDER, DIVIDER_STATUS };
enum { READY = 1, DIRTY = 2 };
#define DIVIDER 0xD0000060u
#define TIMER_HIGH 0x40054024u
#define TIMER_LOW 0x40054028u
#define CYCLES_PER_US 125
#define EXCEPTION_RETURN 0xF0000000u

typedef struct {
    u32 *r, *divider;
    uint8_t *rom, *flash, *ram;
    uint64_t timer_cycles;
    u32 apsr, pc;
    bool n, z, c, v;
} Core;

INLINE u32 set_nz(Core *core, u32 value) {
    core->n = value >> 31;
    core->z = !value;
    return value;
}

INLINE u32 add(Core *core, u32 a, u32 b, bool carry) {
    uint64_t sum = (uint64_t)a + b + carry;
    core->c = sum >> 32;
    core->v = (~(a ^ b) & (a ^ (u32)sum)) >> 31;
    return set_nz(core, sum);
}

INLINE u32 subtract(Core *core, u32 a, u32 b) { return add(core, a, ~b, true); }

INLINE u32 shift(Core *core, int kind, u32 value, u32 by) {
    if (by == 0) return set_nz(core, value);
    if (kind == ROR) {
        value = value >> (by & 31) | value << (-by & 31);
        core->c = value >> 31;
        return set_nz(core, value);
    }
    if (by > 33) by = 33;
    if (kind == LSL) {
        core->c = (uint64_t)value << by >> 32 & 1;
        return set_nz(core, (uint64_t)value << by);
    }
    int64_t wide = kind == ASR ? (int64_t)(int32_t)value : (int64_t)value;
    core->c = wide >> (by - 1) & 1;
    return set_nz(core, wide >> by);
}

INLINE bool holds(const Core *core, u32 condition) {
    bool odd = condition & 1;
    switch (condition >> 1) {
    case 0: return core->z != odd;
    case 1: return core->c != odd;
    case 2: return core->n != odd;
    case 3: return core->v != odd;
    case 4: return (core->c && !core->z) != odd;
    case 5: return (core->n == core->v) != odd;
    default: return (core->n == core->v && !core->z) != odd;
    }
}

INLINE uint8_t *memory(const Core *core, u32 address, u32 size, bool load) {
    if (address - RAM <= RAM_SIZE - size) return core->ram + (address - RAM);
    if (!load) return 0;
    if (address - FLASH < FLASH_MIRRORS * FLASH_SIZE && address % FLASH_SIZE <= FLASH_SIZE - size)
        return core->flash + address % FLASH_SIZE;
    return address <= ROM_SIZE - size ? core->rom + address : 0;
}

INLINE int divide(u32 *divider, u32 index, u32 *reg, bool load) {
    u32 *field = &divider[index <= S_DIVISOR ? index % 2 : index];
    if (load) {
        *reg = *field;
        if (index == QUOTIENT) divider[DIVIDER_STATUS] &= ~DIRTY;
        return 1;
    }
    *field = *reg;
    divider[DIVIDER_STATUS] = READY | DIRTY;
    if (index <= S_DIVISOR) {
        int64_t a = divider[U_DIVIDEND], b = divider[U_DIVISOR];
        if (index >= S_DIVIDEND) a = (int32_t)a, b = (int32_t)b;
        divider[QUOTIENT] = b ? a / b : a < 0 ? 1 : -1;
        divider[REMAINDER] = b ? a % b : a;
    }
    return 1;
}

INLINE int peripheral(Core *core, u32 address, u32 *reg, bool load) {
    u32 index = (address - DIVIDER) / 4;
    if (index <= DIVIDER_STATUS) return divide(core->divider, index, reg, load);
    if (!load || (address != TIMER_HIGH && address != TIMER_LOW)) return DECLINED;
    *reg = core->timer_cycles / CYCLES_PER_US >> (address == TIMER_HIGH ? 32 : 0);
    return 4;
}

INLINE int transfer(Core *core, u32 address, u32 size, u32 *reg, bool load) {
    if (address & (size - 1)) return DECLINED;
    void *at = memory(core, address, size, load);
    if (!at) return size == 4 ? peripheral(core, address, reg, load) : DECLINED;
    if (load) *reg = size == 4 ? *(u32 *)at : size == 2 ? *(uint16_t *)at : *(uint8_t *)at;
    else if (size == 4) *(u32 *)at = *reg;
    else if (size == 2) *(uint16_t *)at = *reg;
    else *(uint8_t *)at = *reg;
    return 2;
}

INLINE int transfer_signed(Core *core, u32 address, u32 size, u32 *reg) {
    int cycles = transfer(core, address, size, reg, true);
    if (cycles) *reg = size == 1 ? (int8_t)*reg : (int16_t)*reg;
    return cycles;
}

// PUSH, POP, LDM and STM.
INLINE int transfer_many(Core *core, u32 *base, u32 list, bool load, bool descending) {
    u32 count = __builtin_popcount(list), size = 4 * count;
    u32 address = *base - (descending ? size : 0);
    u32 *at = (u32 *)memory(core, address, size, load);
    bool returns = list >> PC;
    if (!at || !count || address & 3 || (returns && at[count - 1] >= EXCEPTION_RETURN))
        return DECLINED;
    bool base_loaded = load && list >> (base - core->r) & 1;
    for (; list; list &= list - 1, at++) {
        u32 *reg = &core->r[__builtin_ctz(list)];
        if (load) *reg = *at;
        else *at = *reg;
    }
    if (!base_loaded) *base = descending ? address : address + size;
    if (returns) core->pc = core->r[PC] & ~1u;
    return 1 + count + returns;
}

INLINE int arithmetic(Core *core, u32 operation, u32 *d, u32 m) {
    switch (operation) {
    case 0: *d = set_nz(core, *d & m); break;
    case 1: *d = set_nz(core, *d ^ m); break;
    case 2: *d = shift(core, LSL, *d, m & 0xFF); break;
    case 3: *d = shift(core, LSR, *d, m & 0xFF); break;
    case 4: *d = shift(core, ASR, *d, m & 0xFF); break;
    case 5: *d = add(core, *d, m, core->c); break;
    case 6: *d = add(core, *d, ~m, core->c); break;
    case 7: *d = shift(core, ROR, *d, m & 0xFF); break;
    case 8: set_nz(core, *d & m); break;
    case 9: *d = subtract(core, 0, m); break;
    case 10: subtract(core, *d, m); break;
    case 11: add(core, *d, m, false); break;
    case 12: *d = set_nz(core, *d | m); break;
    case 13: *d = set_nz(core, *d * m); break;
    case 14: *d = set_nz(core, *d & ~m); break;
    default: *d = set_nz(core, ~m);
    }
    return 1;
}

// ADD, CMP, MOV, BX and BLX.
INLINE int high_registers(Core *core, u32 op) {
    u32 *r = core->r, d = (op >> 4 & 8) | (op & 7), m = op >> 3 & 15, kind = op >> 8 & 3;
    if (m == PC || (kind < 2 && d == PC)) return DECLINED;
    u32 value = kind == 0 ? r[d] + r[m] : r[m];
    if (kind == 1) return subtract(core, r[d], value), 1;
    if (kind == 3) {
        if (value >= EXCEPTION_RETURN || op & 7) return DECLINED;
        if (op & 0x80) r[LR] = core->pc | 1;
        d = PC;
    }
    if (d == PC) return core->pc = value & ~1u, 2;
    r[d] = value & (d == SP ? ~3u : ~0u);
    return 1;
}

INLINE int miscellaneous(Core *core, u32 op) {
    u32 *r = core->r, *d = &r[op & 7], m = r[op >> 3 & 7], list = op & 0xFF, extra = op >> 8 & 1;
    switch (op >> 6 & 63) {
    case 0 ... 1: r[SP] += 4 * (op & 127); return 1;
    case 2 ... 3: r[SP] -= 4 * (op & 127); return 1;
    case 8: *d = (int16_t)m; return 1;
    case 9: *d = (int8_t)m; return 1;
    case 10: *d = (uint16_t)m; return 1;
    case 11: *d = (uint8_t)m; return 1;
    case 16 ... 23: return transfer_many(core, &r[SP], list | extra << LR, false, true);
    case 40: *d = __builtin_bswap32(m); return 1;
    case 48 ... 55: return transfer_many(core, &r[SP], list | extra << PC, true, false);
    default: return DECLINED;
    }
}

INLINE int branch_with_link(Core *core, u32 first) {
    u32 *r = core->r, second;
    if (!transfer(core, core->pc, 2, &second, true) || (second & 0xF800) != 0xF800) return DECLINED;
    r[LR] = (core->pc + 2) | 1;
    core->pc += 2 + ((int32_t)(first << 21) >> 9) + 2 * (second & 0x7FF);
    return 3;
}

// core->pc is already past `op`.
INLINE int execute(Core *core, u32 op) {
    u32 *r = core->r, *d = &r[op & 7], *upper = &r[op >> 8 & 7], n = r[op >> 3 & 7];
    u32 m = r[op >> 6 & 7], imm3 = op >> 6 & 7, imm5 = op >> 6 & 31, imm8 = op & 0xFF;
    u32 literal = ((core->pc + 2) & ~3u) + 4 * imm8;
    bool load = op >> 11 & 1;
    switch (op >> 9) {
    case 0x00 ... 0x03: *d = shift(core, LSL, n, imm5); return 1;
    case 0x04 ... 0x0B: *d = shift(core, op >> 11, n, imm5 ? imm5 : 32); return 1;
    case 0x0C: *d = add(core, n, m, false); return 1;
    case 0x0D: *d = subtract(core, n, m); return 1;
    case 0x0E: *d = add(core, n, imm3, false); return 1;
    case 0x0F: *d = subtract(core, n, imm3); return 1;
    case 0x10 ... 0x13: *upper = set_nz(core, imm8); return 1;
    case 0x14 ... 0x17: subtract(core, *upper, imm8); return 1;
    case 0x18 ... 0x1B: *upper = add(core, *upper, imm8, false); return 1;
    case 0x1C ... 0x1F: *upper = subtract(core, *upper, imm8); return 1;
    case 0x20 ... 0x21: return arithmetic(core, op >> 6 & 15, d, n);
    case 0x22 ... 0x23: return high_registers(core, op);
    case 0x24 ... 0x27: return transfer(core, literal, 4, upper, true);
    case 0x28: case 0x2C: return transfer(core, n + m, 4, d, load);
    case 0x29: case 0x2D: return transfer(core, n + m, 2, d, load);
    case 0x2A: case 0x2E: return transfer(core, n + m, 1, d, load);
    case 0x2B: return transfer_signed(core, n + m, 1, d);
    case 0x2F: return transfer_signed(core, n + m, 2, d);
    case 0x30 ... 0x37: return transfer(core, n + 4 * imm5, 4, d, load);
    case 0x38 ... 0x3F: return transfer(core, n + imm5, 1, d, load);
    case 0x40 ... 0x47: return transfer(core, n + 2 * imm5, 2, d, load);
    case 0x48 ... 0x4F: return transfer(core, r[SP] + 4 * imm8, 4, upper, load);
    case 0x50 ... 0x53: *upper = literal; return 1;
    case 0x54 ... 0x57: *upper = r[SP] + 4 * imm8; return 1;
    case 0x58 ... 0x5F: return miscellaneous(core, op);
    case 0x60 ... 0x67: return transfer_many(core, upper, imm8, load, false);
    case 0x68 ... 0x6E:
        if (!holds(core, op >> 8 & 15)) return 1;
        core->pc += 2 + 2 * (int8_t)imm8;
        return 2;
    case 0x70 ... 0x73: core->pc += 2 + ((int32_t)(op << 21) >> 20); return 2;
    case 0x78 ... 0x7B: return branch_with_link(core, op);
    default: return DECLINED;
    }
}

// Returns the cycles spent: fewer than `budget` if the next instruction was declined.
u32 run(Core *shared, u32 budget) {
    Core copy = *shared, *core = &copy;  // which the compiler can keep in registers
    u32 spent = 0, *r = core->r, flags = core->apsr >> 28;
    core->n = flags & 8, core->z = flags & 4, core->c = flags & 2, core->v = flags & 1;
    core->pc = r[PC] & ~1u;
    while (spent < budget) {
        u32 pc = core->pc;
        core->pc = pc + 2;
        bool in_flash = __builtin_expect(pc - FLASH < FLASH_SIZE, true);
        void *at = in_flash ? core->flash + (pc - FLASH) : memory(core, pc, 2, true);
        int cycles = at ? execute(core, *(uint16_t *)at) : DECLINED;
        if (cycles == DECLINED) {
            core->pc = pc;
            break;
        }
        spent += cycles;
        core->timer_cycles += cycles;
    }
    shared->apsr = (u32)(core->n << 3 | core->z << 2 | core->c << 1 | core->v) << 28;
    r[PC] = core->pc;
    return spent;
}
