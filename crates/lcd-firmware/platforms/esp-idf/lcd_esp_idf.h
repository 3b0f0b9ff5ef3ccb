/* ESP-IDF: GPIO, both I2C drivers, the SPI master, logging, timers and sleep. */
#pragma once
#include <assert.h>
#include <lcd_freertos.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef int esp_err_t;
enum { ESP_FAIL = -1, ESP_OK, ESP_ERR_NO_MEM = 0x101, ESP_ERR_INVALID_ARG, ESP_ERR_INVALID_STATE, ESP_ERR_INVALID_SIZE,
       ESP_ERR_NOT_FOUND, ESP_ERR_NOT_SUPPORTED, ESP_ERR_TIMEOUT };
#define esp_err_to_name(code) ((code) == ESP_OK ? "ESP_OK" : "ESP_FAIL")
#define ESP_ERROR_CHECK(call) lcdx_esp_check(call)
#define ESP_ERROR_CHECK_WITHOUT_ABORT(call) (call)
#define ESP_RETURN_ON_ERROR(call, ...) do { esp_err_t lcdx_code = (call); if (lcdx_code) return lcdx_code; } while (0)
#define ESP_RETURN_ON_FALSE(holds, code, ...) do { if (!(holds)) return code; } while (0)
#define LCDX_ESP_LOG(level, tag, ...) (printf(level " %s: ", tag), printf(__VA_ARGS__), putchar('\n'))
#define ESP_LOGE(...) LCDX_ESP_LOG("E", __VA_ARGS__)
#define ESP_LOGW(...) LCDX_ESP_LOG("W", __VA_ARGS__)
#define ESP_LOGI(...) LCDX_ESP_LOG("I", __VA_ARGS__)
#define ESP_LOGD(...) ((void)0)
#define ESP_LOGV(...) ((void)0)
#define IRAM_ATTR
#define DRAM_ATTR
#define RTC_DATA_ATTR __attribute__((section("lcdx_kept")))
#define BIT(place) (1ul << (place))
#define BIT64(place) (1ull << (place))
#define ets_delay_us(time) lcdx_delay_ns((time) * 1e3)
#define esp_rom_delay_us ets_delay_us

typedef struct lcdx_esp_timer *esp_timer_handle_t;
typedef struct {
    void (*callback)(void *);
    void *arg;
    int dispatch_method;
    const char *name;
    bool skip_unhandled_events;
} esp_timer_create_args_t;
#define esp_timer_create(settings, timer) (*(timer) = (esp_timer_handle_t)lcdx_rtos_timer((settings)->callback, (settings)->arg, 0, 0, 0), ESP_OK)
#define esp_timer_start_periodic(timer, time) lcdx_esp_start_timer(timer, (time) * 1e3, true)
#define esp_timer_start_once(timer, time) lcdx_esp_start_timer(timer, (time) * 1e3, false)
#define esp_timer_stop(timer) lcdx_esp_start_timer(timer, -1, false)
#define esp_timer_delete esp_timer_stop

typedef enum {
    ESP_SLEEP_WAKEUP_UNDEFINED, ESP_SLEEP_WAKEUP_EXT0 = 2, ESP_SLEEP_WAKEUP_EXT1, ESP_SLEEP_WAKEUP_TIMER,
    ESP_SLEEP_WAKEUP_TOUCHPAD, ESP_SLEEP_WAKEUP_ULP, ESP_SLEEP_WAKEUP_GPIO
} esp_sleep_wakeup_cause_t;
#define esp_deep_sleep(time) (esp_sleep_enable_timer_wakeup(time), esp_deep_sleep_start())

typedef int gpio_num_t, gpio_mode_t, gpio_pullup_t, gpio_pulldown_t, gpio_pull_mode_t, gpio_int_type_t;
enum {
    GPIO_NUM_NC = -1,
    GPIO_PULLUP_DISABLE = 0,
    GPIO_PULLUP_ENABLE = 1,
    GPIO_PULLDOWN_DISABLE = 0,
    GPIO_PULLDOWN_ENABLE = 1
};
enum { GPIO_MODE_DISABLE, GPIO_MODE_INPUT, GPIO_MODE_OUTPUT, GPIO_MODE_INPUT_OUTPUT, GPIO_MODE_OUTPUT_OD = 6,
       GPIO_MODE_INPUT_OUTPUT_OD };
enum { GPIO_PULLUP_ONLY, GPIO_PULLDOWN_ONLY, GPIO_PULLUP_PULLDOWN, GPIO_FLOATING };
enum { GPIO_INTR_DISABLE, GPIO_INTR_POSEDGE, GPIO_INTR_NEGEDGE, GPIO_INTR_ANYEDGE, GPIO_PIN_INTR_DISABLE = 0 };
typedef struct {
    uint64_t pin_bit_mask;
    int mode, pull_up_en, pull_down_en, intr_type;
} gpio_config_t;
#define gpio_pad_select_gpio(pin) ((void)0)
#define esp_rom_gpio_pad_select_gpio gpio_pad_select_gpio
#define gpio_reset_pin(pin) gpio_set_direction(pin, GPIO_MODE_INPUT)

typedef int i2c_port_t, i2c_port_num_t, i2c_mode_t;
enum { I2C_NUM_0, I2C_NUM_1, I2C_MODE_MASTER = 1, I2C_MASTER_WRITE = 0, I2C_MASTER_READ = 1, I2C_CLK_SRC_DEFAULT = 0 };
enum { I2C_MASTER_ACK, I2C_MASTER_NACK, I2C_MASTER_LAST_NACK, I2C_ADDR_BIT_LEN_7 = 0 };
typedef struct {
    int mode, sda_io_num, scl_io_num, sda_pullup_en, scl_pullup_en;
    struct { uint32_t clk_speed; } master;
    uint32_t clk_flags;
} i2c_config_t;
typedef struct lcdx_esp_link *i2c_cmd_handle_t;
typedef struct {
    int i2c_port, sda_io_num, scl_io_num, clk_source, glitch_ignore_cnt, intr_priority, trans_queue_depth;
    struct { bool enable_internal_pullup; } flags;
} i2c_master_bus_config_t;
typedef struct {
    int dev_addr_length;
    uint16_t device_address;
    uint32_t scl_speed_hz, scl_wait_us;
} i2c_device_config_t, *i2c_master_dev_handle_t;
typedef void *i2c_master_bus_handle_t;
#define i2c_driver_install(port, ...) lcdx_esp_install_i2c(port, true)
#define i2c_driver_delete(port) lcdx_esp_install_i2c(port, false)
#define i2c_new_master_bus(settings, bus) (*(bus) = malloc(1), ESP_OK)
#define i2c_master_write_to_device(port, address, bytes, count, ticks) \
    i2c_master_write_read_device(port, address, bytes, count, NULL, 0, ticks)
#define i2c_master_read_from_device(port, address, bytes, count, ticks) \
    i2c_master_write_read_device(port, address, NULL, 0, bytes, count, ticks)
#define i2c_master_transmit(device, bytes, count, timeout)                                                             \
    i2c_master_transmit_receive(device, bytes, count, NULL, 0, timeout)
#define i2c_master_receive(device, bytes, count, timeout)                                                              \
    i2c_master_transmit_receive(device, NULL, 0, bytes, count, timeout)
#define i2c_master_read_byte(link, byte, ack) i2c_master_read(link, byte, 1, ack)

typedef int spi_host_device_t;
enum { SPI2_HOST = 1, SPI3_HOST, HSPI_HOST = 1, VSPI_HOST, SPI_DMA_DISABLED = 0, SPI_DMA_CH_AUTO = 3 };
enum { SPI_DEVICE_TXBIT_LSBFIRST = 1, SPI_DEVICE_BIT_LSBFIRST = 3, SPI_DEVICE_3WIRE = 4, SPI_DEVICE_HALFDUPLEX = 16,
       SPI_DEVICE_NO_DUMMY = 64, SPI_TRANS_USE_RXDATA = 4, SPI_TRANS_USE_TXDATA = 8 };
typedef struct {
    int mosi_io_num, miso_io_num, sclk_io_num, quadwp_io_num, quadhd_io_num, max_transfer_sz;
    uint32_t flags;
} spi_bus_config_t;
typedef struct spi_transaction_t {
    uint32_t flags;
    uint16_t cmd;
    uint64_t addr;
    size_t length, rxlength;
    void *user;
    union { const void *tx_buffer; uint8_t tx_data[4]; };
    union { void *rx_buffer; uint8_t rx_data[4]; };
} spi_transaction_t;
typedef struct {
    uint8_t command_bits, address_bits, dummy_bits, mode;
    int duty_cycle_pos, cs_ena_pretrans, cs_ena_posttrans, clock_speed_hz, input_delay_ns, spics_io_num;
    uint32_t flags;
    int queue_size;
    void (*pre_cb)(spi_transaction_t *), (*post_cb)(spi_transaction_t *);
} spi_device_interface_config_t, *spi_device_handle_t;
#define spi_device_polling_transmit spi_device_transmit

LCDX_C_BEGIN
void app_main(void);
void lcdx_esp_check(esp_err_t code);
esp_err_t lcdx_esp_start_timer(esp_timer_handle_t timer, float period, bool repeats);
esp_err_t lcdx_esp_install_i2c(i2c_port_t port, bool is_installed);
esp_err_t i2c_master_probe(i2c_master_bus_handle_t bus, uint16_t address, int timeout);
esp_err_t gpio_set_intr_type(gpio_num_t pin, gpio_int_type_t edges);
esp_err_t gpio_isr_handler_add(gpio_num_t pin, void (*handler)(void *), void *argument);
esp_err_t esp_sleep_enable_timer_wakeup(uint64_t microseconds);
esp_err_t esp_sleep_enable_ext0_wakeup(gpio_num_t pin, int level);
esp_err_t esp_light_sleep_start(void);
void esp_deep_sleep_start(void);
esp_sleep_wakeup_cause_t esp_sleep_get_wakeup_cause(void);
int64_t esp_timer_get_time(void);

esp_err_t gpio_config(const gpio_config_t *settings);
esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode);
esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level);
int gpio_get_level(gpio_num_t pin);

esp_err_t i2c_param_config(i2c_port_t port, const i2c_config_t *settings);
i2c_cmd_handle_t i2c_cmd_link_create(void);
void i2c_cmd_link_delete(i2c_cmd_handle_t link);
esp_err_t i2c_master_start(i2c_cmd_handle_t link);
esp_err_t i2c_master_write_byte(i2c_cmd_handle_t link, uint8_t byte, bool checks_ack);
esp_err_t i2c_master_write(i2c_cmd_handle_t link, const uint8_t *bytes, size_t count, bool checks_ack);
esp_err_t i2c_master_read(i2c_cmd_handle_t link, uint8_t *bytes, size_t count, int ack);
esp_err_t i2c_master_stop(i2c_cmd_handle_t link);
esp_err_t i2c_master_cmd_begin(i2c_port_t port, i2c_cmd_handle_t link, TickType_t ticks);
esp_err_t i2c_master_write_read_device(i2c_port_t port, uint8_t address, const uint8_t *sent, size_t sent_count,
                                       uint8_t *received, size_t received_count, TickType_t ticks);
esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus, const i2c_device_config_t *settings,
                                    i2c_master_dev_handle_t *device);
esp_err_t i2c_master_transmit_receive(i2c_master_dev_handle_t device, const uint8_t *sent, size_t sent_count,
                                      uint8_t *received, size_t received_count, int timeout);

esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *settings, int dma);
esp_err_t spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *settings,
                             spi_device_handle_t *device);
esp_err_t spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction);
LCDX_C_END
