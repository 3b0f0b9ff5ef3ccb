#include <lcd_board.h>
#include <lcd_pico.h>
#include <stdlib.h>

i2c_inst_t lcdx_pico_i2c[2];
spi_inst_t lcdx_pico_spi[2];
static uint32_t pulled_down;
/* The pins that software drives, and those that I2C has. */
static uint32_t plain_pins, i2c_pins;

bool stdio_init_all(void) { return true; }

uint64_t time_us_64(void) { return lcdx_clock_ns() / 1000; }

static void on_timer(void *timer) {
    if (!((repeating_timer_t *)timer)->callback(timer)) cancel_repeating_timer(timer);
}

bool add_repeating_timer_us(int64_t time, bool (*callback)(repeating_timer_t *), void *data, repeating_timer_t *timer) {
    *timer = (repeating_timer_t){time, callback, data};
    lcdx_set_timer(on_timer, timer, llabs(time) * 1e3, true);
    return true;
}

bool cancel_repeating_timer(repeating_timer_t *timer) { return lcdx_set_timer(on_timer, timer, 0, false), true; }

struct alarm {
    int64_t (*callback)(alarm_id_t, void *);
    void *data;
};

static void on_alarm(void *handle) {
    struct alarm *alarm = handle;
    lcdx_set_timer(on_alarm, alarm, llabs(alarm->callback((alarm_id_t)alarm, alarm->data)) * 1e3, false);
}

alarm_id_t add_alarm_in_us(uint64_t time, int64_t (*callback)(alarm_id_t, void *), void *data, bool fires_if_past) {
    struct alarm *alarm = malloc(sizeof *alarm);
    (void)fires_if_past;
    *alarm = (struct alarm){callback, data};
    lcdx_set_timer(on_alarm, alarm, time * 1e3 + 1, false);
    return (alarm_id_t)alarm;
}

bool cancel_alarm(alarm_id_t alarm) { return lcdx_set_timer(on_alarm, (void *)alarm, 0, false), true; }

void multicore_launch_core1(void (*entry)(void)) {
    lcdx_new_task(lcdx_call_plain, entry, LCDX_MAIN_PRIORITY);
    lcdx_start_scheduler();
}

static void (*pin_callback)(uint, uint32_t);

static void on_edge(void *pin) {
    if (pin_callback) pin_callback((uint)pin, gpio_get((uint)pin) ? GPIO_IRQ_EDGE_RISE : GPIO_IRQ_EDGE_FALL);
}

void gpio_set_irq_enabled(uint pin, uint32_t events, bool is_enabled) {
    uint32_t edges = (events & GPIO_IRQ_EDGE_RISE ? LCDX_RISING : 0) | (events & GPIO_IRQ_EDGE_FALL ? LCDX_FALLING : 0);
    lcdx_watch_pin(on_edge, (void *)pin, pin, is_enabled ? edges : 0, !(pulled_down >> pin % 32 & 1));
}

void gpio_set_irq_enabled_with_callback(uint pin, uint32_t events, bool is_enabled, void (*callback)(uint, uint32_t)) {
    pin_callback = callback;
    gpio_set_irq_enabled(pin, events, is_enabled);
}

void gpio_init_mask(uint32_t mask) {
    plain_pins |= mask;
    lcdx_port_direct(0, mask, 0);
    lcdx_port_write(0, mask, 0);
}

void gpio_set_function(uint pin, enum gpio_function function) {
    if (function == GPIO_FUNC_SIO) plain_pins |= 1u << pin % 32;
    if (function == GPIO_FUNC_I2C) i2c_pins |= 1u << pin % 32;
    if (function == GPIO_FUNC_SPI && pin % 4 == 1) {
        lcdx_doubt("not-read",
                  "The SPI peripheral's own chip select is not stood in for. Most drivers use a plain pin.");
    }
}

void gpio_set_dir_masked(uint32_t mask, uint32_t outputs) {
    if (mask & outputs & ~plain_pins && lcdx_host_is_whole()) {
        lcdx_fault("Nothing has called gpio_init() for this pin, so it drives nothing. It is shown as if it did.");
    }
    lcdx_port_direct(0, mask, outputs);
}

void gpio_put(uint pin, bool high) { lcdx_pin_write(pin, high); }

void gpio_put_masked(uint32_t mask, uint32_t levels) { lcdx_port_write(0, mask, levels); }

void gpio_pull_down(uint pin) { pulled_down |= 1u << pin % 32; }

bool gpio_get(uint pin) { return lcdx_pin_read(pin, !(pulled_down >> pin % 32 & 1)); }

uint i2c_init(i2c_inst_t *i2c, uint hz) { return i2c->hz = hz; }

/* The blocks take the pins in turn, two each: SDA and then SCL. */
static float rate_of(const i2c_inst_t *i2c) {
    uint32_t own = i2c == i2c0 ? i2c_pins : i2c_pins >> 2;
    if (lcdx_host_is_whole() && !(i2c->hz && own & 0x11111111 && own & 0x22222222)) {
        lcdx_fault("This I2C block lacks i2c_init(), or an SDA and an SCL of its own from gpio_set_function(), so it sends nothing. GP0 and GP1 are i2c0's, GP2 and GP3 i2c1's, and so on.");
    }
    return i2c->hz;
}

static int finish_i2c(enum lcdx_i2c_result result, size_t count, bool holds_bus) {
    if (!holds_bus || result != LCDX_I2C_DONE) lcdx_i2c_stop();
    return result == LCDX_I2C_DONE ? (int)count : PICO_ERROR_GENERIC;
}

int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, size_t count, bool holds_bus) {
    return finish_i2c(lcdx_i2c_send(address, bytes, count, rate_of(i2c)), count, holds_bus);
}

int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, size_t count, bool holds_bus) {
    return finish_i2c(lcdx_i2c_receive(address, bytes, count, rate_of(i2c)), count, holds_bus);
}

static struct lcdx_spi spi_of(const spi_inst_t *spi) { return lcdx_spi_on_own_pins(spi->mode, false, spi->hz); }

uint spi_init(spi_inst_t *spi, uint hz) {
    spi->hz = hz;
    spi_set_format(spi, 8, SPI_CPOL_0, SPI_CPHA_0, SPI_MSB_FIRST);
    return hz;
}

void spi_set_format(spi_inst_t *spi, uint bits, spi_cpol_t polarity, spi_cpha_t phase, spi_order_t order) {
    if (order != SPI_MSB_FIRST)
        lcdx_fault("The RP2040's SPI sends the highest bit first, whatever is asked.");
    spi->bits = bits;
    spi->mode = polarity << 1 | phase;
    struct lcdx_spi pins = spi_of(spi);
    lcdx_spi_rest(&pins);
}

int spi_write_blocking(spi_inst_t *spi, const uint8_t *bytes, size_t count) {
    struct lcdx_spi pins = spi_of(spi);
    for (size_t index = 0; index < count; index++) lcdx_spi_send(&pins, bytes[index], spi->bits ? spi->bits : 8);
    return count;
}

int spi_write16_blocking(spi_inst_t *spi, const uint16_t *words, size_t count) {
    struct lcdx_spi pins = spi_of(spi);
    for (size_t index = 0; index < count; index++) lcdx_spi_send(&pins, words[index], spi->bits ? spi->bits : 8);
    return count;
}
