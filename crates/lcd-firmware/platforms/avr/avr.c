#include <lcd_avr.h>
#include <lcd_board.h>
#include <stdio.h>

/* Only an Arduino board says what its clock is. */
#ifdef ARDUINO_ARCH_AVR
#define KNOWN_HZ 16e6
#else
#define KNOWN_HZ 0.0
#endif

enum { PIN_REGISTER, DIRECTION_REGISTER, OUTPUT_REGISTER };

static uint8_t registers[0x100];

/* An Arduino program mixes port registers with pin numbers, so each bit of a port is its board's pin. */
static int pin_of(int letter, int bit) {
#if defined(LCD_UNO)
    if (letter == 'D') return bit;
    if ((letter == 'B' || letter == 'C') && bit < 6) return (letter == 'B' ? 8 : 14) + bit;
#elif defined(LCD_MEGA)
    static const char pins[] = "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0D7G2G1G0"
                               "L7L6L5L4L3L2L1L0B3B2B1B0F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7";
    for (int pin = 0; pins[2 * pin]; pin++) {
        if (pins[2 * pin] == letter && pins[2 * pin + 1] == '0' + bit) return pin;
    }
#endif
    return LCD_PIN(letter, bit);
}

/* Does something to each of the rig's ports that an AVR port's pins lie in, and gathers what it gives. */
static uint8_t for_pins(int letter, uint8_t value, uint32_t (*act)(unsigned port, uint32_t mask, uint32_t bits)) {
    uint8_t result = 0, left = 0xFF;
    while (left) {
        int port = pin_of(letter, __builtin_ctz(left)) / 32, places[8];
        uint32_t mask = 0, bits = 0;
        for (int bit = 0; bit < 8; bit++) {
            int pin = pin_of(letter, bit);
            places[bit] = pin / 32 == port ? pin % 32 : -1;
            if (places[bit] < 0) continue;
            left &= ~(1 << bit);
            mask |= 1u << places[bit];
            bits |= (uint32_t)(value >> bit & 1) << places[bit];
        }
        bits = act(port, mask, bits);
        for (int bit = 0; bit < 8; bit++) result |= places[bit] >= 0 && bits >> places[bit] & 1 ? 1 << bit : 0;
    }
    return result;
}

static uint32_t get_latches(unsigned port, uint32_t mask, uint32_t bits) {
    return (void)bits, lcd_port_latches(port) & mask;
}
static uint32_t get_outputs(unsigned port, uint32_t mask, uint32_t bits) {
    return (void)bits, lcd_port_outputs(port) & mask;
}

static uint32_t set_latches(unsigned port, uint32_t mask, uint32_t bits) {
    if ((lcd_port_latches(port) ^ bits) & mask) lcd_port_store(port, mask, bits);
    return 0;
}

static uint32_t set_outputs(unsigned port, uint32_t mask, uint32_t bits) {
    if ((lcd_port_outputs(port) ^ bits) & mask) lcd_port_store_outputs(port, mask, bits);
    return 0;
}

static void send_spi(uint8_t byte) {
    static const uint8_t dividers[] = {4, 16, 64, 128};
    uint8_t control = registers[LCD_SPCR];
#ifdef LCD_MEGA
    struct lcd_spi spi = {.clock = pin_of('B', 1), .data = pin_of('B', 2)};
#elif defined(LCD_UNO)
    struct lcd_spi spi = {.clock = pin_of('B', 5), .data = pin_of('B', 3)};
#else
    struct lcd_spi spi = lcd_spi_on_own_pins(0, false, 0);
#endif
    spi.mode = control >> CPHA & 3;
    spi.is_lsb_first = control & _BV(DORD);
    spi.hz = KNOWN_HZ / dividers[control & 3] * (registers[LCD_SPSR] & _BV(SPI2X) ? 2 : 1);
    if (!(control & _BV(SPE)))
        lcd_doubt("assumption", "SPI is not enabled in SPCR. It is assumed that other code does that.");
    registers[LCD_SPDR] = lcd_spi_send(&spi, byte, 8);
}

/* Each step of the TWI is over at once, and leaves its status as the datasheet's tables give it. */
static void step_twi(uint8_t control) {
    uint8_t before = registers[LCD_TWSR] & TW_STATUS_MASK, status = TW_STATUS_MASK, byte = registers[LCD_TWDR];
    double hz = KNOWN_HZ / (16 + 2 * (registers[LCD_TWBR] << 2 * (registers[LCD_TWSR] & 3)));
    if (control & _BV(TWSTO)) {
        lcd_i2c_stop();
        /* With TWSTA as well, a START follows the STOP. Only that sets TWINT. */
        if (control & _BV(TWSTA)) status = TW_START;
        else control &= ~_BV(TWINT);
    } else if (control & _BV(TWSTA)) {
        status = before == TW_STATUS_MASK || before == 0 ? TW_START : TW_REP_START;
    } else if (before == TW_START || before == TW_REP_START) {
        bool acked = lcd_i2c_start(byte >> 1, byte & 1, hz);
        status = byte & 1 ? (acked ? TW_MR_SLA_ACK : TW_MR_SLA_NACK) : (acked ? TW_MT_SLA_ACK : TW_MT_SLA_NACK);
    } else if (before >= TW_MR_SLA_ACK && before <= TW_MR_DATA_NACK) {
        registers[LCD_TWDR] = lcd_i2c_read();
        status = control & _BV(TWEA) ? TW_MR_DATA_ACK : TW_MR_DATA_NACK;
    } else if (before >= TW_MT_SLA_ACK && before <= TW_MT_DATA_NACK) {
        status = lcd_i2c_write(byte) ? TW_MT_DATA_ACK : TW_MT_DATA_NACK;
    }
    registers[LCD_TWSR] = status | (registers[LCD_TWSR] & 3);
    registers[LCD_TWCR] = control & ~_BV(TWSTO);
}

static bool is_port(uint32_t address) { return address - LCD_AVR_PORTS < 3 * ('L' - 'A' + 1); }

static bool is_register(uint32_t address) {
    return address - LCD_SPCR < 3 || address == LCD_SREG || address - LCD_TWBR < 5;
}

bool lcd_platform_load(uint32_t address, uint32_t mask, uint32_t *value) {
    (void)mask;
    if (is_port(address)) {
        int letter = 'A' + (address - LCD_AVR_PORTS) / 3, part = (address - LCD_AVR_PORTS) % 3;
        *value = for_pins(letter, 0xFF,
                          part == PIN_REGISTER         ? lcd_port_read
                          : part == DIRECTION_REGISTER ? get_outputs
                                                       : get_latches);
    } else if (is_register(address)) {
        *value = registers[address] | (address == LCD_SPSR ? _BV(SPIF) : 0);
    }
    return is_port(address) || is_register(address);
}

bool lcd_platform_store(uint32_t address, uint32_t mask, uint32_t value) {
    (void)mask;
    if (is_port(address)) {
        int letter = 'A' + (address - LCD_AVR_PORTS) / 3, part = (address - LCD_AVR_PORTS) % 3;
        /* Writing a one to PIN toggles the output. */
        if (part == PIN_REGISTER) value ^= for_pins(letter, 0, get_latches);
        for_pins(letter, value, part == DIRECTION_REGISTER ? set_outputs : set_latches);
    } else if (address == LCD_SPDR) {
        send_spi(value);
    } else if (address == LCD_TWCR && value & _BV(TWINT)) {
        step_twi(value);
    } else if (address == LCD_TWSR) {
        registers[address] = (registers[address] & TW_STATUS_MASK) | (value & 3);
    } else if (is_register(address)) {
        registers[address] = value;
    }
    return is_port(address) || is_register(address);
}

uint32_t lcd_flash_read(uintptr_t address, unsigned bytes) {
    uint32_t value = 0;
    memcpy(&value, (const void *)address, bytes);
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

char *itoa(int value, char *text, int base) { return ltoa(value, text, base); }

char *utoa(unsigned value, char *text, int base) { return ultoa(value, text, base); }

/* avr-libc rounds a half up, where printf rounds it to even. */
char *dtostrf(double value, signed char width, unsigned char places, char *text) {
    sprintf(text, "%*.*f", width, places, value * (1 + 1e-12));
    return text;
}

int lcd_place_of_pin(int pin) {
    for (int place = LCD_PIN('A', 0); place < LCD_PIN('M', 0); place++) {
        if (place % 32 < 8 && pin_of(place / 32, place % 32) == pin) return place;
    }
    lcd_crash("it asked for the port register of a pin, which only an Uno's and a Mega's stand-ins have");
}
