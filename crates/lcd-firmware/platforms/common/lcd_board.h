/* What a platform's stand-ins are built from. Programs do not see this. */
#pragma once
#include <lcd_host.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

LCD_C_BEGIN
/* Nanoseconds since power-up. Asking takes a little time, so that a loop that watches the clock moves it on. */
uint64_t lcd_clock_ns(void);
/* Time that instructions are guessed to take. */
void lcd_guess_ns(uint64_t nanoseconds);
/* The same for a wait, as on a timer whose clock is not known. */
void lcd_guess_pause_ns(uint64_t nanoseconds);
/* Calls a function at a steady rate, as an interrupt would. */
void lcd_every(uint64_t nanoseconds, void (*handler)(void));

/* Tells the rig where and when the program is; this comes before anything else that is said to it. */
void lcd_report(void);
/* The same, crediting the lines that lcd_origin() gave earlier. */
void lcd_report_from(unsigned origin);
unsigned lcd_origin(void);
/* The program has done something that the world could see, so the loop that it is in is no delay. */
void lcd_acted(void);
/* How many times the program has written to memory, as opposed to a register. */
extern unsigned lcd_variable_stores;
void lcd_doubt(const char *code, const char *message);
__attribute__((noreturn)) void lcd_crash(const char *why);
/* Warns if the address is in PROGMEM on a processor where that needs its own instructions. */
void lcd_expect_ram(const void *address);
double lcd_numbered_input(const char *label, unsigned number, double fallback);
/* The next character of standard input. */
char lcd_next_key(void);

/* A pin is its port times 32 plus its bit. Ports 0 to 31 hold plain numbers; a letter or a digit is that port. */
#define LCD_PIN(port, bit) ((port) * 32 + (bit))
void lcd_pin_write(int pin, bool high);
void lcd_pin_direct(int pin, bool is_output);
bool lcd_pin_read(int pin, bool resting);
void lcd_port_write(unsigned port, uint32_t mask, uint32_t levels);
void lcd_port_direct(unsigned port, uint32_t mask, uint32_t outputs);
uint32_t lcd_port_read(unsigned port, uint32_t mask, uint32_t resting);
uint32_t lcd_port_latches(unsigned port);
uint32_t lcd_port_outputs(unsigned port);
/* For a store to a whole register, which leaves alone the pins that it does not change. */
void lcd_port_store(unsigned port, uint32_t mask, uint32_t levels);
void lcd_port_store_outputs(unsigned port, uint32_t mask, uint32_t outputs);
void lcd_shift_out(int data, int clock, bool is_msb_first, uint8_t byte);

/* A clock rate is 0 where the program does not give it. */
bool lcd_i2c_start(unsigned address, bool is_read, double hz);
bool lcd_i2c_write(uint8_t byte);
uint8_t lcd_i2c_read(void);
void lcd_i2c_stop(void);
/* Whole transfers, which give up at the first NACK. Neither sends the STOP. */
enum lcd_i2c_result { LCD_I2C_DONE, LCD_I2C_NO_DEVICE, LCD_I2C_REFUSED };
enum lcd_i2c_result lcd_i2c_send(unsigned address, const void *bytes, size_t count, double hz);
enum lcd_i2c_result lcd_i2c_send_more(const void *bytes, size_t count);
enum lcd_i2c_result lcd_i2c_receive(unsigned address, void *bytes, size_t count, double hz);
/* While this is not 0, I2C calls are credited to it: a buffer sends bytes that other lines put there. */
extern unsigned lcd_i2c_origin;

struct lcd_spi {
    int clock, data;
    unsigned mode;
    bool is_lsb_first;
    double hz;
};
/* With the pins "SPI SCK" and "SPI MOSI", for a peripheral whose own are not known. */
struct lcd_spi lcd_spi_on_own_pins(unsigned mode, bool is_lsb_first, double hz);
void lcd_spi_rest(const struct lcd_spi *spi);
uint32_t lcd_spi_send(const struct lcd_spi *spi, uint32_t word, unsigned bits);
void lcd_spi_send_bytes(const struct lcd_spi *spi, const void *bytes, size_t count);

/* A platform with registers defines these. `mask` picks the bits that are meant. False: there is no such register. */
bool lcd_platform_load(uint32_t address, uint32_t mask, uint32_t *value);
bool lcd_platform_store(uint32_t address, uint32_t mask, uint32_t value);
/* A platform with tasks defines these. */
void lcd_platform_after_start(void);
void lcd_platform_at_time_up(void);
LCD_C_END
