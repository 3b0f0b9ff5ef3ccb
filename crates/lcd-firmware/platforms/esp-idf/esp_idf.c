#include <lcd_board.h>
#include <lcd_esp_idf.h>
#include <string.h>

#define PINS 64
/* Without DMA. */
#define MOST_SPI_BYTES 64

void lcdx_esp_check(esp_err_t code) {
    if (code != ESP_OK) lcdx_crash("ESP_ERROR_CHECK() met an error");
}

int64_t esp_timer_get_time(void) { return lcdx_clock_ns() / 1000; }

esp_err_t lcdx_esp_start_timer(esp_timer_handle_t timer, float period, bool repeats) {
    lcdx_rtos_repeat_timer(timer, repeats);
    lcdx_rtos_start_timer(timer, period);
    return ESP_OK;
}

static RTC_DATA_ATTR esp_sleep_wakeup_cause_t woken_by;
static uint64_t sleep_time;
static int wake_pin = -1, wake_level;

esp_sleep_wakeup_cause_t esp_sleep_get_wakeup_cause(void) { return woken_by; }

esp_err_t esp_sleep_enable_timer_wakeup(uint64_t microseconds) { return sleep_time = microseconds, ESP_OK; }

esp_err_t esp_sleep_enable_ext0_wakeup(gpio_num_t pin, int level) { return wake_pin = pin, wake_level = level, ESP_OK; }

static void wake(void *cause) { woken_by = (uintptr_t)cause; }

esp_err_t esp_light_sleep_start(void) {
    uint64_t until = sleep_time ? lcdx_after_ns(sleep_time * 1e3) : LCDX_NEVER;
    woken_by = ESP_SLEEP_WAKEUP_UNDEFINED;
    if (wake_pin >= 0) lcdx_watch_pin(wake, (void *)ESP_SLEEP_WAKEUP_EXT0, wake_pin, wake_level ? LCDX_RISING : LCDX_FALLING, !wake_level);
    while (!woken_by) {
        if (!lcdx_sleep_until(until)) woken_by = ESP_SLEEP_WAKEUP_TIMER;
    }
    return ESP_OK;
}

void esp_deep_sleep_start(void) {
    esp_light_sleep_start();
    lcdx_restart();
}

static struct {
    uint8_t mode, edges;
    bool is_pulled_down;
} pins[PINS];

esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode) {
    pins[pin & (PINS - 1)].mode = mode;
    lcdx_pin_direct(pin, mode & GPIO_MODE_OUTPUT);
    return ESP_OK;
}

esp_err_t gpio_set_intr_type(gpio_num_t pin, gpio_int_type_t edges) { return pins[pin & (PINS - 1)].edges = edges, ESP_OK; }

esp_err_t gpio_isr_handler_add(gpio_num_t pin, void (*handler)(void *), void *argument) {
    lcdx_watch_pin(handler, argument, pin, pins[pin & (PINS - 1)].edges, !pins[pin & (PINS - 1)].is_pulled_down);
    return ESP_OK;
}

esp_err_t gpio_config(const gpio_config_t *settings) {
    for (int pin = 0; pin < PINS; pin++) {
        if (!(settings->pin_bit_mask >> pin & 1)) continue;
        gpio_set_direction(pin, settings->mode);
        gpio_set_intr_type(pin, settings->intr_type);
        pins[pin].is_pulled_down = settings->pull_down_en;
    }
    return ESP_OK;
}

esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level) {
    lcdx_pin_write(pin, level);
    return ESP_OK;
}

int gpio_get_level(gpio_num_t pin) {
    if ((pins[pin & (PINS - 1)].mode & GPIO_MODE_INPUT_OUTPUT) != GPIO_MODE_OUTPUT) return lcdx_pin_read(pin, !pins[pin & (PINS - 1)].is_pulled_down);
    return lcdx_suspect("program-fault", "gpio_get_level() gives 0 for a pin that is only an output. Use GPIO_MODE_INPUT_OUTPUT.") && lcdx_pin_read(pin, true);
}

static double i2c_hz;
static bool has_i2c_driver[2];

esp_err_t lcdx_esp_install_i2c(i2c_port_t port, bool is_installed) { return has_i2c_driver[port & 1] = is_installed, ESP_OK; }

static void expect_driver(i2c_port_t port) {
    if (has_i2c_driver[port & 1] || !lcdx_host_is_whole()) return;
    lcdx_fault("Nothing has called i2c_driver_install(), so a real board sends nothing. It is shown as sent.");
}

esp_err_t i2c_param_config(i2c_port_t port, const i2c_config_t *settings) {
    (void)port;
    i2c_hz = settings->master.clk_speed;
    return ESP_OK;
}

struct lcdx_esp_step {
    enum { START, WRITE, READ, STOP } kind;
    uint8_t byte, *place;
    bool checks_ack;
    unsigned origin;
};

struct lcdx_esp_link {
    struct lcdx_esp_step *steps;
    size_t count;
};

i2c_cmd_handle_t i2c_cmd_link_create(void) { return calloc(1, sizeof(struct lcdx_esp_link)); }

void i2c_cmd_link_delete(i2c_cmd_handle_t link) {
    free(link->steps);
    free(link);
}

static esp_err_t queue(i2c_cmd_handle_t link, struct lcdx_esp_step step) {
    step.origin = lcdx_origin();
    link->steps = realloc(link->steps, (link->count + 1) * sizeof step);
    link->steps[link->count++] = step;
    return ESP_OK;
}

esp_err_t i2c_master_start(i2c_cmd_handle_t link) { return queue(link, (struct lcdx_esp_step){.kind = START}); }

esp_err_t i2c_master_stop(i2c_cmd_handle_t link) { return queue(link, (struct lcdx_esp_step){.kind = STOP}); }

esp_err_t i2c_master_write_byte(i2c_cmd_handle_t link, uint8_t byte, bool checks_ack) {
    return queue(link, (struct lcdx_esp_step){.kind = WRITE, .byte = byte, .checks_ack = checks_ack});
}

/* The driver keeps the pointer, and reads the bytes only when it sends them. */
esp_err_t i2c_master_write(i2c_cmd_handle_t link, const uint8_t *bytes, size_t count, bool checks_ack) {
    for (size_t index = 0; index < count; index++) {
        queue(link, (struct lcdx_esp_step){.kind = WRITE, .place = (uint8_t *)bytes + index, .checks_ack = checks_ack});
    }
    return ESP_OK;
}

esp_err_t i2c_master_read(i2c_cmd_handle_t link, uint8_t *bytes, size_t count, int ack) {
    (void)ack;
    for (size_t index = 0; index < count; index++)
        queue(link, (struct lcdx_esp_step){.kind = READ, .place = bytes + index});
    return ESP_OK;
}

esp_err_t i2c_master_cmd_begin(i2c_port_t port, i2c_cmd_handle_t link, TickType_t ticks) {
    bool is_sound = true;
    (void)ticks;
    expect_driver(port);
    for (struct lcdx_esp_step *step = link->steps; is_sound && step < link->steps + link->count; step++) {
        uint8_t byte = step->place ? *step->place : step->byte;
        bool is_address = step > link->steps && step[-1].kind == START;
        lcdx_credit_i2c(step->origin);
        if (step->kind == READ) *step->place = lcdx_i2c_read();
        if (step->kind == STOP) lcdx_i2c_stop();
        if (step->kind != WRITE) continue;
        is_sound = (is_address ? lcdx_i2c_start(byte >> 1, byte & 1, i2c_hz) : lcdx_i2c_write(byte)) || !step->checks_ack;
    }
    lcdx_credit_i2c(0);
    if (!is_sound) lcdx_i2c_stop();
    return is_sound ? ESP_OK : ESP_FAIL;
}

esp_err_t i2c_master_transmit_receive(i2c_master_dev_handle_t device, const uint8_t *sent, size_t sent_count,
                                      uint8_t *received, size_t received_count, int timeout) {
    enum lcdx_i2c_result result = LCDX_I2C_DONE;
    (void)timeout;
    if (sent_count || !received_count)
        result = lcdx_i2c_send(device->device_address, sent, sent_count, device->scl_speed_hz);
    if (received_count && !result)
        result = lcdx_i2c_receive(device->device_address, received, received_count, device->scl_speed_hz);
    lcdx_i2c_stop();
    return result == LCDX_I2C_DONE ? ESP_OK : ESP_FAIL;
}

esp_err_t i2c_master_write_read_device(i2c_port_t port, uint8_t address, const uint8_t *sent, size_t sent_count,
                                       uint8_t *received, size_t received_count, TickType_t ticks) {
    i2c_device_config_t device = {.device_address = address, .scl_speed_hz = i2c_hz};
    expect_driver(port);
    return i2c_master_transmit_receive(&device, sent, sent_count, received, received_count, ticks);
}

esp_err_t i2c_master_probe(i2c_master_bus_handle_t bus, uint16_t address, int timeout) {
    i2c_device_config_t device = {.device_address = address, .scl_speed_hz = 100000};
    (void)bus;
    return i2c_master_transmit(&device, NULL, 0, timeout) == ESP_OK ? ESP_OK : ESP_ERR_NOT_FOUND;
}

esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus, const i2c_device_config_t *settings,
                                    i2c_master_dev_handle_t *device) {
    (void)bus;
    *device = memcpy(malloc(sizeof *settings), settings, sizeof *settings);
    return ESP_OK;
}

static spi_bus_config_t spi_bus;
static bool has_dma = true;

esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *settings, int dma) {
    (void)host;
    has_dma = dma != SPI_DMA_DISABLED;
    spi_bus = *settings;
    return ESP_OK;
}

static struct lcdx_spi spi_of(spi_device_handle_t device) {
    bool is_lsb_first = device->flags & SPI_DEVICE_TXBIT_LSBFIRST;
    if (spi_bus.sclk_io_num == spi_bus.mosi_io_num)
        return lcdx_spi_on_own_pins(device->mode, is_lsb_first, device->clock_speed_hz);
    return (struct lcdx_spi){spi_bus.sclk_io_num, spi_bus.mosi_io_num, device->mode, is_lsb_first,
                            device->clock_speed_hz};
}

esp_err_t spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *settings,
                             spi_device_handle_t *device) {
    (void)host;
    *device = memcpy(malloc(sizeof *settings), settings, sizeof *settings);
    lcdx_pin_write(settings->spics_io_num, true);
    lcdx_pin_direct(settings->spics_io_num, true);
    return ESP_OK;
}

esp_err_t spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction) {
    struct lcdx_spi spi = spi_of(device);
    const uint8_t *bytes = transaction->flags & SPI_TRANS_USE_TXDATA ? transaction->tx_data : transaction->tx_buffer;
    unsigned rest = transaction->length % 8;
    if (!has_dma && transaction->length > 8 * MOST_SPI_BYTES) {
        lcdx_fault("Without DMA, the driver refuses a transaction of more than 64 bytes, so this one is not sent.");
        return ESP_ERR_INVALID_ARG;
    }
    if (device->pre_cb) device->pre_cb(transaction);
    lcdx_spi_rest(&spi);
    lcdx_pin_write(device->spics_io_num, false);
    lcdx_spi_send(&spi, transaction->cmd, device->command_bits);
    lcdx_spi_send(&spi, transaction->addr, device->address_bits);
    lcdx_spi_send(&spi, 0, device->dummy_bits);
    if (bytes) lcdx_spi_send_bytes(&spi, bytes, transaction->length / 8);
    if (bytes && rest) lcdx_spi_send(&spi, bytes[transaction->length / 8] >> (spi.is_lsb_first ? 0 : 8 - rest), rest);
    lcdx_pin_write(device->spics_io_num, true);
    if (device->post_cb) device->post_cb(transaction);
    return ESP_OK;
}
