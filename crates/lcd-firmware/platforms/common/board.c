/* Pins and buses over the rig, each taking its time; and what the C library asks of an operating system. */
#include <lcd_board.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

/* On the slow side for most boards, which keeps ten seconds of unbroken bit-banging within the limit on traffic. */
#define PIN_NS 2000
#define USUAL_I2C_HZ 100e3
#define USUAL_SPI_HZ 1e6
#define KEY_PRESS_NS 1e7

static uint32_t latches[256], outputs[256];

uint32_t lcd_port_latches(unsigned port) { return latches[port & 255]; }
uint32_t lcd_port_outputs(unsigned port) { return outputs[port & 255]; }

static void begin_output(void) {
    lcd_guess_ns(PIN_NS);
    lcd_acted();
    lcd_report();
}

void lcd_port_write(unsigned port, uint32_t mask, uint32_t levels) {
    begin_output();
    latches[port & 255] = (latches[port & 255] & ~mask) | (levels & mask);
    lcd_host_write_port(port, mask, levels);
}

void lcd_port_direct(unsigned port, uint32_t mask, uint32_t wanted) {
    begin_output();
    outputs[port & 255] = (outputs[port & 255] & ~mask) | (wanted & mask);
    lcd_host_direct_port(port, mask, wanted);
}

uint32_t lcd_port_read(unsigned port, uint32_t mask, uint32_t resting) {
    lcd_guess_ns(PIN_NS);
    lcd_report();
    return lcd_host_read_port(port, mask, resting);
}

static uint32_t meant(uint32_t mask, uint32_t changed) { return __builtin_popcount(mask) == 1 ? mask : mask & changed; }

void lcd_port_store(unsigned port, uint32_t mask, uint32_t levels) {
    lcd_port_write(port, meant(mask, lcd_port_latches(port) ^ levels), levels);
}

void lcd_port_store_outputs(unsigned port, uint32_t mask, uint32_t wanted) {
    lcd_port_direct(port, meant(mask, lcd_port_outputs(port) ^ wanted), wanted);
}

/* Libraries use -1, or 255, for a pin that is not connected. */
static bool exists(int pin) { return pin >= 0 && pin != 255 && pin < LCD_PIN(256, 0); }

void lcd_pin_write(int pin, bool high) {
    if (exists(pin)) lcd_port_write(pin / 32, 1u << pin % 32, high ? ~0u : 0);
}

void lcd_pin_direct(int pin, bool is_output) {
    if (exists(pin)) lcd_port_direct(pin / 32, 1u << pin % 32, is_output ? ~0u : 0);
}

bool lcd_pin_read(int pin, bool resting) {
    return exists(pin) && lcd_port_read(pin / 32, 1u << pin % 32, resting ? ~0u : 0);
}

void lcd_shift_out(int data, int clock, bool is_msb_first, uint8_t byte) {
    for (int nth = 0; nth < 8; nth++) {
        lcd_pin_write(data, byte >> (is_msb_first ? 7 - nth : nth) & 1);
        lcd_pin_write(clock, true);
        lcd_pin_write(clock, false);
    }
}

double lcd_numbered_input(const char *label, unsigned number, double fallback) {
    char text[60];
    snprintf(text, sizeof text, label, number);
    lcd_guess_ns(100000);
    return lcd_host_input(text, fallback);
}

unsigned lcd_i2c_origin;
static double i2c_hz;

static void pass_i2c_clocks(int clocks) {
    lcd_delay_ns(clocks * 1e9 / (i2c_hz > 0 ? i2c_hz : USUAL_I2C_HZ));
    lcd_acted();
    lcd_report_from(lcd_i2c_origin ? lcd_i2c_origin : lcd_origin());
}

bool lcd_i2c_start(unsigned address, bool is_read, double hz) {
    i2c_hz = hz;
    pass_i2c_clocks(10);
    return lcd_host_i2c_start(address & 0x7F, is_read, hz);
}

bool lcd_i2c_write(uint8_t byte) {
    pass_i2c_clocks(9);
    return lcd_host_i2c_write(byte);
}

uint8_t lcd_i2c_read(void) {
    pass_i2c_clocks(9);
    return lcd_host_i2c_read();
}

void lcd_i2c_stop(void) {
    pass_i2c_clocks(1);
    lcd_host_i2c_stop();
}

enum lcd_i2c_result lcd_i2c_send_more(const void *bytes, size_t count) {
    for (size_t index = 0; index < count; index++) {
        if (!lcd_i2c_write(((const uint8_t *)bytes)[index])) return LCD_I2C_REFUSED;
    }
    return LCD_I2C_DONE;
}

enum lcd_i2c_result lcd_i2c_send(unsigned address, const void *bytes, size_t count, double hz) {
    return lcd_i2c_start(address, false, hz) ? lcd_i2c_send_more(bytes, count) : LCD_I2C_NO_DEVICE;
}

enum lcd_i2c_result lcd_i2c_receive(unsigned address, void *bytes, size_t count, double hz) {
    if (!lcd_i2c_start(address, true, hz)) return LCD_I2C_NO_DEVICE;
    for (size_t index = 0; index < count; index++) ((uint8_t *)bytes)[index] = lcd_i2c_read();
    return LCD_I2C_DONE;
}

struct lcd_spi lcd_spi_on_own_pins(unsigned mode, bool is_lsb_first, double hz) {
    return (struct lcd_spi){lcd_host_pin_named("SPI SCK"), lcd_host_pin_named("SPI MOSI"), mode, is_lsb_first, hz};
}

void lcd_spi_rest(const struct lcd_spi *spi) {
    lcd_report();
    lcd_host_spi_rest(spi->clock, spi->mode);
}

static uint32_t in_wire_order(const struct lcd_spi *spi, uint32_t word, unsigned bits) {
    return spi->is_lsb_first && bits ? __builtin_bitreverse32(word) >> (32 - bits) : word;
}

uint32_t lcd_spi_send(const struct lcd_spi *spi, uint32_t word, unsigned bits) {
    lcd_acted();
    lcd_report();
    word = lcd_host_spi_send(spi->clock, spi->data, in_wire_order(spi, word, bits), bits, spi->mode, spi->hz);
    lcd_delay_ns(bits * 1e9 / (spi->hz > 0 ? spi->hz : USUAL_SPI_HZ));
    return in_wire_order(spi, word, bits);
}

void lcd_spi_send_bytes(const struct lcd_spi *spi, const void *bytes, size_t count) {
    lcd_expect_ram(bytes);
    for (size_t index = 0; index < count; index++) lcd_spi_send(spi, ((const uint8_t *)bytes)[index], 8);
}

/* The C library's system calls. Those that are not here fail, so there are no files. */

struct chunk {
    char *bytes;
    size_t length;
};

int __imported_wasi_snapshot_preview1_fd_write(int file, const struct chunk *chunks, int count, size_t *written) {
    (void)file;
    *written = 0;
    for (int index = 0; index < count; index++) {
        lcd_host_print(chunks[index].bytes, chunks[index].length);
        *written += chunks[index].length;
    }
    lcd_guess_ns(*written * 10000ull);
    return 0;
}

char lcd_next_key(void) {
    static char typed[1000];
    static size_t taken;
    size_t length = lcd_host_text_input("What is typed (after it, Enter again and again)", typed, sizeof typed);
    lcd_delay_ns(KEY_PRESS_NS);
    return taken < length ? typed[taken++] : '\n';
}

int __imported_wasi_snapshot_preview1_fd_read(int file, const struct chunk *chunks, int count, size_t *read) {
    (void)file;
    while (count > 1 && chunks->length == 0) chunks++, count--;
    *read = chunks->length > 0;
    if (*read) chunks->bytes[0] = lcd_next_key();
    return 0;
}

int __imported_wasi_snapshot_preview1_clock_time_get(int clock, uint64_t precision, uint64_t *time) {
    (void)clock, (void)precision;
    lcd_host_note("The date and time start at midnight on 1 January 1970.");
    *time = lcd_clock_ns();
    return 0;
}

int __imported_wasi_snapshot_preview1_fd_prestat_get(int file, void *status) {
    const int no_such_file = 8;
    (void)file, (void)status;
    return no_such_file;
}

int __imported_wasi_snapshot_preview1_environ_sizes_get(size_t *count, size_t *bytes) {
    *count = *bytes = 0;
    return 0;
}

void __imported_wasi_snapshot_preview1_proc_exit(int status) { lcd_exit(status); }

void *sbrk(intptr_t more) {
    if (more) lcd_crash("it asked for more than the 32 MB of memory that it may have");
    return (void *)(__builtin_wasm_memory_size(0) * 0x10000);
}

void __assert_fail(const char *condition, const char *file, int line, const char *function) {
    static char why[200];
    (void)file, (void)line, (void)function;
    snprintf(why, sizeof why, "the assertion %s failed", condition);
    lcd_crash(why);
}

int usleep(unsigned microseconds) {
    lcd_delay_ns(microseconds * 1e3);
    return 0;
}

unsigned sleep(unsigned seconds) {
    lcd_delay_ns(seconds * 1e9);
    return 0;
}

int nanosleep(const struct timespec *time, struct timespec *left) {
    (void)left;
    lcd_delay_ns(time->tv_sec * 1e9 + time->tv_nsec);
    return 0;
}

/* No signal ever comes. */
void (*signal(int number, void (*handler)(int)))(int) {
    (void)number, (void)handler;
    return NULL;
}
