/* Pins and buses over the rig, each taking its time. */
#include <lcd_core.h>
#include <stdio.h>

/* On the slow side for most boards, which keeps ten seconds of unbroken bit-banging within the limit on traffic. */
#define PIN_NS 2000
#define USUAL_I2C_HZ 100e3
#define USUAL_SPI_HZ 1e6
#define KNOWN_INPUTS 16

static uint32_t latches[256], outputs[256];

uint32_t lcdx_port_latches(unsigned port) { return latches[port & 255]; }
uint32_t lcdx_port_outputs(unsigned port) { return outputs[port & 255]; }

static void begin_output(void) {
    lcdx_guess_ns(PIN_NS);
    lcdx_acted();
    lcdx_report();
}

void lcdx_port_write(unsigned port, uint32_t mask, uint32_t levels) {
    begin_output();
    latches[port & 255] = (latches[port & 255] & ~mask) | (levels & mask);
    lcdx_host_write_port(port, mask, levels);
}

void lcdx_port_direct(unsigned port, uint32_t mask, uint32_t wanted) {
    begin_output();
    outputs[port & 255] = (outputs[port & 255] & ~mask) | (wanted & mask);
    lcdx_host_direct_port(port, mask, wanted);
}

uint32_t lcdx_port_read(unsigned port, uint32_t mask, uint32_t resting) {
    lcdx_guess_ns(PIN_NS);
    lcdx_report();
    return lcdx_host_read_port(port, mask, resting);
}

static uint32_t meant(uint32_t mask, uint32_t changed) { return __builtin_popcount(mask) == 1 ? mask : mask & changed; }

void lcdx_port_store(unsigned port, uint32_t mask, uint32_t levels) {
    lcdx_port_write(port, meant(mask, lcdx_port_latches(port) ^ levels), levels);
}

void lcdx_port_store_outputs(unsigned port, uint32_t mask, uint32_t wanted) {
    lcdx_port_direct(port, meant(mask, lcdx_port_outputs(port) ^ wanted), wanted);
}

/* Libraries use -1, or 255, for a pin that is not connected. */
static bool exists(int pin) { return pin >= 0 && pin != 255 && pin < LCDX_PIN(256, 0); }

void lcdx_pin_write(int pin, bool high) {
    if (exists(pin)) lcdx_port_write(pin / 32, 1u << pin % 32, high ? ~0u : 0);
}

void lcdx_pin_direct(int pin, bool is_output) {
    if (exists(pin)) lcdx_port_direct(pin / 32, 1u << pin % 32, is_output ? ~0u : 0);
}

bool lcdx_pin_read(int pin, bool resting) {
    return exists(pin) && lcdx_port_read(pin / 32, 1u << pin % 32, resting ? ~0u : 0);
}

void lcdx_shift_out(int data, int clock, bool is_msb_first, uint8_t byte) {
    for (int nth = 0; nth < 8; nth++) {
        lcdx_pin_write(data, byte >> (is_msb_first ? 7 - nth : nth) & 1);
        lcdx_pin_write(clock, true);
        lcdx_pin_write(clock, false);
    }
}

float lcdx_numbered_input(const char *label, unsigned number, float fallback) {
    /* Loops poll these, and passing the label to the rig takes far longer than anything else that they do. */
    static struct known_input {
        const char *label;
        unsigned number, changes;
        float fallback, value;
    } known[KNOWN_INPUTS];
    struct known_input *last = &known[number % KNOWN_INPUTS];
    lcdx_guess_ns(100000);
    lcdx_report();
    unsigned changes = lcdx_host_input_changes();
    if (last->label != label || last->number != number || last->fallback != fallback || last->changes != changes) {
        char text[60];
        snprintf(text, sizeof text, label, number);
        *last = (struct known_input){label, number, changes, fallback, lcdx_host_input(text, fallback)};
    }
    return last->value;
}

void lcdx_forbid_pins(const char *message) { lcdx_host_forbid_pins(message ? message : "", lcdx_pauses); }

void lcdx_note(const char *note) { lcdx_host_note(note); }

void lcdx_print(const void *bytes, uint32_t count) { lcdx_host_print(bytes, count); }

uint32_t lcdx_serial_count(void) {
    lcdx_guess_ns(PIN_NS);
    return lcdx_host_serial_count();
}

int32_t lcdx_serial_byte(bool takes_it) { return lcdx_host_serial_byte(takes_it); }

static uint32_t i2c_origin;
static float i2c_hz;

void lcdx_credit_i2c(uint32_t origin) { i2c_origin = origin; }

void lcdx_claim_transfer(void) {
    lcdx_report();
    lcdx_host_claim_transfer();
}

static void pass_i2c_clocks(int clocks) {
    lcdx_delay_ns(clocks * 1e9 / (i2c_hz > 0 ? i2c_hz : USUAL_I2C_HZ));
    lcdx_acted();
    lcdx_report_from(i2c_origin ? i2c_origin : lcdx_origin());
}

bool lcdx_i2c_start(unsigned address, bool is_read, float hz) {
    i2c_hz = hz;
    pass_i2c_clocks(10);
    return lcdx_host_i2c_start(address & 0x7F, is_read, hz);
}

bool lcdx_i2c_write(uint8_t byte) {
    pass_i2c_clocks(9);
    return lcdx_host_i2c_write(byte);
}

uint8_t lcdx_i2c_read(void) {
    pass_i2c_clocks(9);
    return lcdx_host_i2c_read();
}

void lcdx_i2c_stop(void) {
    pass_i2c_clocks(1);
    lcdx_host_i2c_stop();
}

enum lcdx_i2c_result lcdx_i2c_send_more(const void *bytes, uint32_t count) {
    for (size_t index = 0; index < count; index++) {
        if (!lcdx_i2c_write(((const uint8_t *)bytes)[index])) return LCDX_I2C_REFUSED;
    }
    return LCDX_I2C_DONE;
}

enum lcdx_i2c_result lcdx_i2c_send(unsigned address, const void *bytes, uint32_t count, float hz) {
    return lcdx_i2c_start(address, false, hz) ? lcdx_i2c_send_more(bytes, count) : LCDX_I2C_NO_DEVICE;
}

enum lcdx_i2c_result lcdx_i2c_receive(unsigned address, void *bytes, uint32_t count, float hz) {
    if (!lcdx_i2c_start(address, true, hz)) return LCDX_I2C_NO_DEVICE;
    for (size_t index = 0; index < count; index++) ((uint8_t *)bytes)[index] = lcdx_i2c_read();
    return LCDX_I2C_DONE;
}

struct lcdx_spi lcdx_spi_on_own_pins(unsigned mode, bool is_lsb_first, float hz) {
    return (struct lcdx_spi){lcdx_host_pin_named("SPI SCK"), lcdx_host_pin_named("SPI MOSI"), mode, is_lsb_first, hz};
}

void lcdx_spi_rest(const struct lcdx_spi *spi) {
    lcdx_report();
    lcdx_host_spi_rest(spi->clock, spi->mode);
}

static uint32_t in_wire_order(const struct lcdx_spi *spi, uint32_t word, unsigned bits) {
    return spi->is_lsb_first && bits ? __builtin_bitreverse32(word) >> (32 - bits) : word;
}

void lcdx_spi_send(const struct lcdx_spi *spi, uint32_t word, unsigned bits) {
    lcdx_acted();
    lcdx_report();
    lcdx_host_spi_send(spi->clock, spi->data, in_wire_order(spi, word, bits), bits, spi->mode, spi->hz);
    lcdx_delay_ns(bits * 1e9 / (spi->hz > 0 ? spi->hz : USUAL_SPI_HZ));
}

void lcdx_spi_send_bytes(const struct lcdx_spi *spi, const void *bytes, uint32_t count) {
    lcdx_expect_ram(bytes);
    for (size_t index = 0; index < count; index++) lcdx_spi_send(spi, ((const uint8_t *)bytes)[index], 8);
}
