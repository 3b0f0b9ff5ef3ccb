#include <lcd_board.h>

enum { FIRST_SFR = 0x80, PSW_ADDRESS = 0xD0, SBUF_ADDRESS = 0x99 };
/* PSW's bits. */
enum { CARRY = 0x80, AUXILIARY_CARRY = 0x40, OVERFLOWED = 0x04, PARITY = 0x01 };

static uint8_t registers[0x100];
static bool has_carry;
static unsigned stores_at_carry;

void lcd_mark_carry(int is_known) {
    has_carry = is_known;
    stores_at_carry = lcd_variable_stores;
}

/* Arithmetic sets no flag here. Any variable that was written since CY was set may be the result of some. */
static void doubt_flags(uint32_t mask) {
    if (mask & CARRY) {
        if (has_carry && stores_at_carry == lcd_variable_stores) return;
        lcd_doubt("not-read", "CY is read, and may be wrong. Here it is known only straight after it is assigned, or "
                              "after a plain variable is shifted by one, and not after an int is shifted left.");
    } else if (mask & (AUXILIARY_CARRY | OVERFLOWED | PARITY)) {
        lcd_doubt("not-read", "AC, OV or P is read, but arithmetic does not set those flags here.");
    }
}

/* The digit of the port at an address, or 0. */
static unsigned port_at(uint32_t address) {
    static const uint8_t addresses[] = {0x80, 0x90, 0xA0, 0xB0, 0xC0, 0xC8, 0xE8, 0xF8};
    for (unsigned index = 0; index < sizeof addresses; index++) {
        if (addresses[index] == address) return '0' + index;
    }
    return 0;
}

bool lcd_platform_load(uint32_t address, uint32_t mask, uint32_t *value) {
    static unsigned polls;
    if (address - FIRST_SFR >= 0x80) return false;
    if (port_at(address)) {
        *value = lcd_port_read(port_at(address), mask, 0xFF);
    } else if (address == PSW_ADDRESS) {
        doubt_flags(mask);
        *value = registers[address];
    } else {
        /* No timer runs, so a flag that is read again and again is let through now and then. */
        bool is_flag = mask != 0xFF && address < PSW_ADDRESS;
        if (is_flag) lcd_guess_pause_ns(2000);
        *value = is_flag && ++polls % 100 == 0 ? ~registers[address] : registers[address];
    }
    return true;
}

bool lcd_platform_store(uint32_t address, uint32_t mask, uint32_t value) {
    unsigned port = port_at(address);
    if (address - FIRST_SFR >= 0x80) return false;
    if (address == PSW_ADDRESS && mask & CARRY) lcd_mark_carry(true);
    registers[address] = (registers[address] & ~mask) | value;
    if (address == SBUF_ADDRESS) lcd_host_print(&registers[address], 1);
    if (!port) return true;
    /* An 8051's pin has no direction: it is driven low, or else pulled up. */
    lcd_port_write(port, mask & 0xFF, value);
    if (mask & 0xFF & ~lcd_port_outputs(port)) lcd_port_direct(port, mask & 0xFF, 0xFF);
    return true;
}
