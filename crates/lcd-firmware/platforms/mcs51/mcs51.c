#include <lcd_board.h>

enum { FIRST_SFR = 0x80, PCON_ADDRESS = 0x87, IE_ADDRESS = 0xA8, PSW_ADDRESS = 0xD0, ACC_ADDRESS = 0xE0, B_ADDRESS = 0xF0 };
enum { IDLE = 1, POWER_DOWN = 2, INTERRUPTS_ON = 0x80 };
/* PSW's bits. */
enum { CARRY = 0x80, AUXILIARY_CARRY = 0x40, OVERFLOWED = 0x04, PARITY = 0x01 };

static uint8_t registers[0x100];
static bool has_carry;
static unsigned stores_at_carry;

void lcdx_mark_carry(long is_known) {
    has_carry = is_known;
    stores_at_carry = lcdx_count_of_stores();
}

/* Arithmetic sets no flag here. Any variable that was written since CY was set may be the result of some. */
static void doubt_flags(uint32_t mask) {
    if (mask & CARRY) {
        if (has_carry && stores_at_carry == lcdx_count_of_stores()) return;
        lcdx_doubt("not-read", "CY is read, and may be wrong. Here it is known only straight after it is assigned, or "
                              "after a plain variable is shifted by one.");
    } else if (mask & (AUXILIARY_CARRY | OVERFLOWED | PARITY)) {
        lcdx_doubt("not-read", "AC, OV or P is read, but arithmetic does not set those flags here.");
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

static bool is_the_cores(uint32_t address) { return address == PSW_ADDRESS || address == ACC_ADDRESS || address == B_ADDRESS; }

bool lcdx_platform_load(uint32_t address, uint32_t mask, uint32_t *value) {
    if (address - FIRST_SFR >= 0x80) return false;
    if (port_at(address)) {
        *value = lcdx_port_read(port_at(address), mask, 0xFF);
    } else if (address == PSW_ADDRESS) {
        doubt_flags(mask);
        *value = registers[address];
    } else {
        *value = is_the_cores(address) ? registers[address] : lcdx_load_unknown(address, mask);
    }
    return true;
}

bool lcdx_platform_store(uint32_t address, uint32_t mask, uint32_t value) {
    unsigned port = port_at(address);
    if (address - FIRST_SFR >= 0x80) return false;
    if (address == PSW_ADDRESS && mask & CARRY) lcdx_mark_carry(true);
    registers[address] = (registers[address] & ~mask) | value;
    if (address == IE_ADDRESS) lcdx_allow_interrupts(registers[address] & INTERRUPTS_ON);
    if (address == PCON_ADDRESS && value & (IDLE | POWER_DOWN)) {
        lcdx_sleep_soon(value & POWER_DOWN);
        value &= ~(IDLE | POWER_DOWN);
    }
    if (!port && !is_the_cores(address)) lcdx_store_unknown(address, mask, value);
    if (!port) return true;
    /* An 8051's pin has no direction: it is driven low, or else pulled up. */
    lcdx_port_write(port, mask & 0xFF, value);
    if (mask & 0xFF & ~lcdx_port_outputs(port)) lcdx_port_direct(port, mask & 0xFF, 0xFF);
    return true;
}
