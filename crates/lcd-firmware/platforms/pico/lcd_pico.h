/* The Pico SDK: GPIO, I2C, SPI and time. */
#pragma once
#include <lcd_runtime.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef unsigned uint;
typedef uint64_t absolute_time_t;
#define count_of(array) (sizeof(array) / sizeof((array)[0]))
#define bi_decl(...)
#define tight_loop_contents() ((void)0)
#define __not_in_flash_func(name) name
enum { PICO_OK = 0, PICO_ERROR_GENERIC = -1, PICO_ERROR_TIMEOUT = -2 };
#define PICO_DEFAULT_LED_PIN 25
#define PICO_DEFAULT_I2C_SDA_PIN 4
#define PICO_DEFAULT_I2C_SCL_PIN 5
#define PICO_DEFAULT_SPI_RX_PIN 16
#define PICO_DEFAULT_SPI_CSN_PIN 17
#define PICO_DEFAULT_SPI_SCK_PIN 18
#define PICO_DEFAULT_SPI_TX_PIN 19

#define sleep_ms(time) lcdx_delay_ns((time) * 1e6)
#define sleep_us(time) lcdx_delay_ns((time) * 1e3)
#define busy_wait_ms sleep_ms
#define busy_wait_us sleep_us
#define busy_wait_us_32 sleep_us
#define time_us_32() ((uint32_t)time_us_64())
#define get_absolute_time time_us_64
#define to_us_since_boot(time) (time)
#define to_ms_since_boot(time) ((uint32_t)((time) / 1000))
#define __wfi() lcdx_sleep(0)
#define save_and_disable_interrupts() (lcdx_are_interrupts_allowed() + (lcdx_allow_interrupts(0), 0))
#define restore_interrupts lcdx_allow_interrupts

typedef int32_t alarm_id_t;
typedef struct repeating_timer {
    int64_t delay_us;
    bool (*callback)(struct repeating_timer *);
    void *user_data;
} repeating_timer_t;
#define add_repeating_timer_ms(time, ...) add_repeating_timer_us((time) * 1000ll, __VA_ARGS__)
#define add_alarm_in_ms(time, ...) add_alarm_in_us((time) * 1000ull, __VA_ARGS__)
enum { GPIO_IRQ_EDGE_FALL = 4, GPIO_IRQ_EDGE_RISE = 8 };
#define absolute_time_diff_us(from, to) ((int64_t)((to) - (from)))

enum { GPIO_IN, GPIO_OUT };
enum gpio_function { GPIO_FUNC_SPI = 1, GPIO_FUNC_UART, GPIO_FUNC_I2C, GPIO_FUNC_PWM, GPIO_FUNC_SIO };
#define gpio_init(pin) gpio_init_mask(1u << (pin))
#define gpio_set_dir(pin, is_output) gpio_set_dir_masked(1u << (pin), (is_output) ? ~0u : 0)
#define gpio_set_dir_out_masked(mask) gpio_set_dir_masked(mask, ~0u)
#define gpio_set_dir_in_masked(mask) gpio_set_dir_masked(mask, 0)
#define gpio_set_mask(mask) gpio_put_masked(mask, ~0u)
#define gpio_clr_mask(mask) gpio_put_masked(mask, 0)
#define gpio_pull_up(pin) ((void)0)
#define gpio_disable_pulls(pin) ((void)0)

typedef struct { uint hz; } i2c_inst_t;
typedef struct { uint hz, bits, mode, order; } spi_inst_t;
typedef enum { SPI_CPOL_0 = 0, SPI_CPOL_1 = 1 } spi_cpol_t;
typedef enum { SPI_CPHA_0 = 0, SPI_CPHA_1 = 1 } spi_cpha_t;
typedef enum { SPI_LSB_FIRST, SPI_MSB_FIRST } spi_order_t;
#define i2c0 (&lcdx_pico_i2c[0])
#define i2c1 (&lcdx_pico_i2c[1])
#define i2c_default i2c0
#define spi0 (&lcdx_pico_spi[0])
#define spi1 (&lcdx_pico_spi[1])
#define spi_default spi0
#define i2c_set_baudrate i2c_init
#define i2c_write_timeout_us(i2c, address, bytes, count, holds_bus, timeout) \
    i2c_write_blocking(i2c, address, bytes, count, holds_bus)

LCDX_C_BEGIN
extern i2c_inst_t lcdx_pico_i2c[2];
extern spi_inst_t lcdx_pico_spi[2];
bool stdio_init_all(void);
uint64_t time_us_64(void);
bool add_repeating_timer_us(int64_t time, bool (*callback)(repeating_timer_t *), void *data, repeating_timer_t *timer);
bool cancel_repeating_timer(repeating_timer_t *timer);
alarm_id_t add_alarm_in_us(uint64_t time, int64_t (*callback)(alarm_id_t, void *), void *data, bool fires_if_past);
bool cancel_alarm(alarm_id_t alarm);
void multicore_launch_core1(void (*entry)(void));
void gpio_set_irq_enabled(uint pin, uint32_t events, bool is_enabled);
void gpio_set_irq_enabled_with_callback(uint pin, uint32_t events, bool is_enabled, void (*callback)(uint, uint32_t));
void gpio_init_mask(uint32_t mask);
void gpio_set_function(uint pin, enum gpio_function function);
void gpio_set_dir_masked(uint32_t mask, uint32_t outputs);
void gpio_put(uint pin, bool high);
void gpio_put_masked(uint32_t mask, uint32_t levels);
void gpio_pull_down(uint pin);
bool gpio_get(uint pin);
uint i2c_init(i2c_inst_t *i2c, uint hz);
int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, size_t count, bool holds_bus);
int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, size_t count, bool holds_bus);
uint spi_init(spi_inst_t *spi, uint hz);
void spi_set_format(spi_inst_t *spi, uint bits, spi_cpol_t polarity, spi_cpha_t phase, spi_order_t order);
int spi_write_blocking(spi_inst_t *spi, const uint8_t *bytes, size_t count);
int spi_write16_blocking(spi_inst_t *spi, const uint16_t *words, size_t count);
LCDX_C_END
