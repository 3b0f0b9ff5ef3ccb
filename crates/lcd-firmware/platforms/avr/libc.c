/* What avr-libc adds to the C library. */
#include <lcd_avr.h>
#include <lcd_board.h>
#include <stdio.h>

#define EEPROM_BYTES 4096

uint32_t lcdx_flash_read(uintptr_t address, uint8_t bytes) {
    uint32_t value = 0;
    memmove(&value, (const void *)address, bytes);
    return value;
}

char *ultoa(unsigned long value, char *text, int base) {
    char digits[33], *first = digits + sizeof digits;
    *--first = 0;
    if (base < 2 || base > 36) return strcpy(text, "");
    do *--first = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
    while (value /= base);
    return strcpy(text, first);
}

char *ltoa(long value, char *text, int base) {
    if (value >= 0 || base != 10) return ultoa(value, text, base);
    text[0] = '-';
    ultoa(-(unsigned long)value, text + 1, base);
    return text;
}

char *itoa(int value, char *text, int base) { return base == 10 ? ltoa(value, text, base) : utoa(value, text, base); }

char *utoa(unsigned value, char *text, int base) { return ultoa(value, text, base); }

/* avr-libc rounds a half up, where printf rounds it to even. */
char *dtostrf(double value, signed char width, unsigned char places, char *text) {
    char digits[64];
#ifdef __wasm__
    snprintf(digits, sizeof digits, "%.*f", places, value * (1 + 1e-12));
#else
    lcdx_format_float(digits, value, 'f', places);
#endif
    sprintf(text, "%*s", width, digits);
    return text;
}

/* An EEMEM variable is its own cell, and any lower address is a number. */
uint8_t *lcdx_eeprom_cell(uintptr_t address) {
    static uint8_t cells[EEPROM_BYTES];
    static bool is_erased;
    if (address >= EEPROM_BYTES) return (uint8_t *)address;
    if (!is_erased) {
        memset(cells, 0xFF, sizeof cells);
        is_erased = true;
        lcdx_note("The EEPROM starts erased, with FF in every byte.");
    }
    return &cells[address];
}

void lcdx_eeprom_copy(void *bytes, uintptr_t address, size_t count, uint8_t is_write) {
    for (uint8_t *byte = bytes; count-- > 0; byte++, address++) {
        if (is_write) *lcdx_eeprom_cell(address) = *byte;
        else *byte = *lcdx_eeprom_cell(address);
    }
}
