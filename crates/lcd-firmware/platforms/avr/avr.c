#include <lcd_avr.h>
#include <lcd_board.h>

/* Only an Arduino board says what its clock is. */
#ifdef ARDUINO_ARCH_AVR
#define KNOWN_HZ 16e6
#else
#define KNOWN_HZ 0.0
#endif

enum { INTERRUPTS_ON = 0x80 };
enum { PIN_REGISTER, DIRECTION_REGISTER, OUTPUT_REGISTER };

static uint8_t registers[0x100];

/* An Arduino program mixes port registers with pin numbers, so each bit of a port is its board's pin. */
static int pin_of(int letter, int bit) {
#if defined(LCDX_UNO)
    if (letter == 'D') return bit;
    if ((letter == 'B' || letter == 'C') && bit < 6) return (letter == 'B' ? 8 : 14) + bit;
#elif defined(LCDX_MEGA)
    static const char pins[] = "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0D7G2G1G0"
                               "L7L6L5L4L3L2L1L0B3B2B1B0F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7";
    for (int pin = 0; pins[2 * pin]; pin++) {
        if (pins[2 * pin] == letter && pins[2 * pin + 1] == '0' + bit) return pin;
    }
#endif
    return LCDX_PIN(letter, bit);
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
    return (void)bits, lcdx_port_latches(port) & mask;
}
static uint32_t get_outputs(unsigned port, uint32_t mask, uint32_t bits) {
    return (void)bits, lcdx_port_outputs(port) & mask;
}

static uint32_t set_latches(unsigned port, uint32_t mask, uint32_t bits) {
    if ((lcdx_port_latches(port) ^ bits) & mask) lcdx_port_store(port, mask, bits);
    return 0;
}

static uint32_t set_outputs(unsigned port, uint32_t mask, uint32_t bits) {
    if ((lcdx_port_outputs(port) ^ bits) & mask) lcdx_port_store_outputs(port, mask, bits);
    return 0;
}

/* They are bits 5 and 3 of port B on the ATmega8 to 328, 7 and 5 on the 16 to 1284, and 1 and 2 on the larger ones. */
static bool has_spi_outputs(void) {
    uint8_t inputs = ~for_pins('B', 0, get_outputs);
    /* A larger one stays the master only if its SS, bit 0, is an output or is pulled up. */
    bool may_be_large = (~inputs | for_pins('B', 0, get_latches)) & 1;
    return !(inputs & 0x28) || !(inputs & 0xA0) || (may_be_large && !(inputs & 0x06));
}

static void send_spi(uint8_t byte) {
    static const uint8_t dividers[] = {4, 16, 64, 128};
    uint8_t control = registers[LCDX_SPCR];
#ifdef LCDX_MEGA
    struct lcdx_spi spi = {.clock = pin_of('B', 1), .data = pin_of('B', 2)};
#elif defined(LCDX_UNO)
    struct lcdx_spi spi = {.clock = pin_of('B', 5), .data = pin_of('B', 3)};
#else
    struct lcdx_spi spi = lcdx_spi_on_own_pins(0, false, 0);
#endif
    spi.mode = control >> CPHA & 3;
    spi.is_lsb_first = control & _BV(DORD);
    spi.hz = KNOWN_HZ / dividers[control & 3] * (registers[LCDX_SPSR] & _BV(SPI2X) ? 2 : 1);
    if (lcdx_host_is_whole() && (~control & (_BV(SPE) | _BV(MSTR)))) {
        lcdx_fault("SPCR lacks SPE or MSTR, so the SPI sends nothing. It is shown as sent.");
    } else if (lcdx_host_is_whole() && !has_spi_outputs()) {
        lcdx_fault("SCK or MOSI has not been made an output, so the SPI sends nothing. It is shown as sent.");
    }
    lcdx_spi_send(&spi, byte, 8);
}

/* Each step of the TWI is over at once, and leaves its status as the datasheet's tables give it. */
static void step_twi(uint8_t control) {
    uint8_t before = registers[LCDX_TWSR] & TW_STATUS_MASK, status = TW_STATUS_MASK, byte = registers[LCDX_TWDR];
    double hz = KNOWN_HZ / (16 + 2 * (registers[LCDX_TWBR] << 2 * (registers[LCDX_TWSR] & 3)));
    if (control & _BV(TWSTO)) {
        lcdx_i2c_stop();
        /* With TWSTA as well, a START follows the STOP. Only that sets TWINT. */
        if (control & _BV(TWSTA)) status = TW_START;
        else control &= ~_BV(TWINT);
    } else if (control & _BV(TWSTA)) {
        status = before == TW_STATUS_MASK || before == 0 ? TW_START : TW_REP_START;
    } else if (before == TW_START || before == TW_REP_START) {
        bool acked = lcdx_i2c_start(byte >> 1, byte & 1, hz);
        status = byte & 1 ? (acked ? TW_MR_SLA_ACK : TW_MR_SLA_NACK) : (acked ? TW_MT_SLA_ACK : TW_MT_SLA_NACK);
    } else if (before >= TW_MR_SLA_ACK && before <= TW_MR_DATA_NACK) {
        registers[LCDX_TWDR] = lcdx_i2c_read();
        status = control & _BV(TWEA) ? TW_MR_DATA_ACK : TW_MR_DATA_NACK;
    } else if (before >= TW_MT_SLA_ACK && before <= TW_MT_DATA_NACK) {
        status = lcdx_i2c_write(byte) ? TW_MT_DATA_ACK : TW_MT_DATA_NACK;
    }
    registers[LCDX_TWSR] = status | (registers[LCDX_TWSR] & 3);
    registers[LCDX_TWCR] = control & ~_BV(TWSTO);
}

static bool is_port(uint32_t address) { return address - LCDX_AVR_PORTS < 3 * ('L' - 'A' + 1); }

static bool is_register(uint32_t address) {
    return address - LCDX_SPCR < 3 || address == LCDX_SREG || address - LCDX_TWBR < 5;
}

bool lcdx_platform_load(uint32_t address, uint32_t mask, uint32_t *value) {
    (void)mask;
    if (is_port(address)) {
        int letter = 'A' + (address - LCDX_AVR_PORTS) / 3, part = (address - LCDX_AVR_PORTS) % 3;
        *value = for_pins(letter, 0xFF,
                          part == PIN_REGISTER         ? lcdx_port_read
                          : part == DIRECTION_REGISTER ? get_outputs
                                                       : get_latches);
    } else if (is_register(address)) {
        if (address == LCDX_SREG) registers[address] = lcdx_are_interrupts_allowed() ? INTERRUPTS_ON : 0;
        *value = registers[address] | (address == LCDX_SPSR ? _BV(SPIF) : 0);
    }
    return is_port(address) || is_register(address);
}

bool lcdx_platform_store(uint32_t address, uint32_t mask, uint32_t value) {
    (void)mask;
    if (is_port(address)) {
        int letter = 'A' + (address - LCDX_AVR_PORTS) / 3, part = (address - LCDX_AVR_PORTS) % 3;
        /* Writing a one to PIN toggles the output. */
        if (part == PIN_REGISTER) value ^= for_pins(letter, 0, get_latches);
        for_pins(letter, value, part == DIRECTION_REGISTER ? set_outputs : set_latches);
    } else if (address == LCDX_SREG) {
        lcdx_allow_interrupts(value & INTERRUPTS_ON);
    } else if (address == LCDX_SPDR) {
        send_spi(value);
    } else if (address == LCDX_TWCR && value & _BV(TWINT)) {
        step_twi(value);
    } else if (address == LCDX_TWSR) {
        registers[address] = (registers[address] & TW_STATUS_MASK) | (value & 3);
    } else if (is_register(address)) {
        registers[address] = value;
    }
    return is_port(address) || is_register(address);
}

int32_t lcdx_place_of_pin(int32_t pin) {
    for (int place = LCDX_PIN('A', 0); place < LCDX_PIN('M', 0); place++) {
        if (place % 32 < 8 && pin_of(place / 32, place % 32) == pin) return place;
    }
    lcdx_crash("it asked for the port register of a pin, which only an Uno's and a Mega's stand-ins have");
}

uint8_t lcdx_sleep_mode;

void lcdx_avr_sleep(void) {
#ifdef ARDUINO
    /* The timer behind millis() ends an idle sleep. */
    if (lcdx_sleep_mode == SLEEP_MODE_IDLE) return lcdx_delay_ns(1024000);
#endif
    lcdx_sleep(lcdx_sleep_mode > SLEEP_MODE_ADC);
}

void lcdx_restore_status(const uint8_t *status) { lcdx_allow_interrupts(*status & INTERRUPTS_ON); }
