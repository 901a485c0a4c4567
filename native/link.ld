/* One kernel as a flat run of bytes: its entry, its other code, its constants. */
SECTIONS {
    .text : { KEEP(*(.text.entry)) *(.text*) *(.rodata*) }
    .data : { *(.data*) *(.bss*) *(.got*) }
    /DISCARD/ : { *(.ARM.*) }
}
ASSERT(SIZEOF(.data) == 0, "a kernel can have no variables outside its stack")
