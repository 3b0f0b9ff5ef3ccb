/* What a platform's stand-ins are built from. Programs do not see this. Every type has a fixed width, since a small
   board's stand-ins are compiled as its programs are. */
#pragma once
#include <lcd_runtime.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#ifdef __wasm__
#include <lcd_host.h>
#endif

#define LCDX_NEVER 1000000000000000ull

LCDX_C_BEGIN
/* Nanoseconds since the program started. Asking takes a little time, so that a loop that watches it moves it on. */
uint64_t lcdx_clock_ns(void);
/* Time that instructions are guessed to take. */
void lcdx_guess_ns(uint64_t nanoseconds);
/* The same for a wait, as on a timer whose clock is not known. */
void lcdx_guess_pause_ns(uint64_t nanoseconds);
/* Starts the program afresh. Only its variables in the section lcdx_kept stay. */
__attribute__((noreturn)) void lcdx_restart(void);

/* A handler is known by its function and its argument together. */
typedef void (*lcdx_handler)(void *);
/* The handler for a function that takes nothing, which is then the argument. */
void lcdx_call_plain(void *function);
/* A time of 0 stops it. */
void lcdx_set_timer(lcdx_handler handler, void *argument, float nanoseconds, bool repeats);
enum { LCDX_RISING = 1, LCDX_FALLING = 2 };
/* With no edges, it stops. */
void lcdx_watch_pin(lcdx_handler handler, void *argument, int32_t pin, uint32_t edges, bool rests_high);

/* For a register that puts the processor to sleep: that begins once the store is over. */
void lcdx_sleep_soon(bool is_deep);
/* A deep sleep, in which no task runs either. True if a handler ended it before the time. */
bool lcdx_sleep_until(uint64_t time);

/* For a task, NULL means the running one. A greater priority is more urgent. */
#define LCDX_MAIN_PRIORITY 1
struct lcdx_task *lcdx_new_task(lcdx_handler function, void *argument, int32_t priority);
struct lcdx_task *lcdx_current_task(void);
void lcdx_end_task(struct lcdx_task *task);
void lcdx_suspend_task(struct lcdx_task *task, bool is_suspended);
void lcdx_start_scheduler(void);
void lcdx_yield(void);
/* The time, for the two calls that follow, after so long. */
uint64_t lcdx_after_ns(float nanoseconds);
void lcdx_wait_until(uint64_t time);
/* Until lcdx_announce_change(), or the deadline. False if that had passed already. */
bool lcdx_wait_for_change(uint64_t deadline);
void lcdx_announce_change(void);

/* Tells the rig where and when the program is; this comes before anything else that is said to it. */
void lcdx_report(void);
/* The same, crediting the lines that lcdx_origin() gave earlier. */
void lcdx_report_from(uint32_t origin);
uint32_t lcdx_origin(void);
/* The program has done something that the world could see, so the loop that it is in is no delay. */
void lcdx_acted(void);
/* How many times the program has written to memory, as opposed to a register. */
uint32_t lcdx_count_of_stores(void);
void lcdx_doubt(const char *code, const char *message);
/* The program does other on its board than it seems to. */
#define lcdx_fault(message) lcdx_doubt("program-fault", message)
/* A doubt that counts only if it reaches the display. To find that out, the rig runs the program again with true as
   the answer, and the caller must then give another result. */
bool lcdx_suspect(const char *code, const char *message);
void lcdx_note(const char *note);
__attribute__((noreturn)) void lcdx_crash(const char *why);
/* Each warns of the other kind of address, on a processor whose flash needs its own instructions. */
void lcdx_expect_ram(const void *address);
const void *lcdx_expect_flash(const void *address);
float lcdx_numbered_input(const char *label, uint32_t number, float fallback);
/* The next character of standard input. */
char lcdx_next_key(void);
/* How many bytes wait at the serial port. */
uint32_t lcdx_serial_count(void);
/* -1 if there is none. */
int32_t lcdx_serial_byte(bool takes_it);
void lcdx_print(const void *bytes, uint32_t count);
float lcdx_parse_float(const char *text);
/* As printf's %f, %e or %g, into 64 bytes. A half is rounded up, as small boards' libraries do. */
void lcdx_format_float(char *text, float value, char kind, int32_t places);

/* A pin is its port times 32 plus its bit. Ports 0 to 31 hold plain numbers; a letter or a digit is that port. */
#define LCDX_PIN(port, bit) ((port) * 32 + (bit))
void lcdx_pin_write(int32_t pin, bool high);
void lcdx_pin_direct(int32_t pin, bool is_output);
bool lcdx_pin_read(int32_t pin, bool resting);
void lcdx_port_write(uint32_t port, uint32_t mask, uint32_t levels);
void lcdx_port_direct(uint32_t port, uint32_t mask, uint32_t outputs);
uint32_t lcdx_port_read(uint32_t port, uint32_t mask, uint32_t resting);
uint32_t lcdx_port_latches(uint32_t port);
uint32_t lcdx_port_outputs(uint32_t port);
/* For a store to a whole register, which leaves alone the pins that it does not change. */
void lcdx_port_store(uint32_t port, uint32_t mask, uint32_t levels);
void lcdx_port_store_outputs(uint32_t port, uint32_t mask, uint32_t outputs);
void lcdx_shift_out(int32_t data, int32_t clock, bool is_msb_first, uint8_t byte);

/* A clock rate is 0 where the program does not give it. */
bool lcdx_i2c_start(uint32_t address, bool is_read, float hz);
bool lcdx_i2c_write(uint8_t byte);
uint8_t lcdx_i2c_read(void);
void lcdx_i2c_stop(void);
/* Whole transfers, which give up at the first NACK. Neither sends the STOP. */
enum lcdx_i2c_result { LCDX_I2C_DONE, LCDX_I2C_NO_DEVICE, LCDX_I2C_REFUSED };
enum lcdx_i2c_result lcdx_i2c_send(uint32_t address, const void *bytes, uint32_t count, float hz);
enum lcdx_i2c_result lcdx_i2c_send_more(const void *bytes, uint32_t count);
enum lcdx_i2c_result lcdx_i2c_receive(uint32_t address, void *bytes, uint32_t count, float hz);
/* Until this is given 0, I2C calls are credited to an origin: a buffer sends bytes that other lines put there. */
void lcdx_credit_i2c(uint32_t origin);
/* The open transfer as a whole is the present line's. */
void lcdx_claim_transfer(void);

struct lcdx_spi {
    int32_t clock, data;
    uint32_t mode, is_lsb_first;
    float hz;
};
/* With the pins "SPI SCK" and "SPI MOSI", for a peripheral whose own are not known. */
struct lcdx_spi lcdx_spi_on_own_pins(uint32_t mode, bool is_lsb_first, float hz);
void lcdx_spi_rest(const struct lcdx_spi *spi);
/* No chip here drives MISO, so what comes back is always 0. */
void lcdx_spi_send(const struct lcdx_spi *spi, uint32_t word, uint32_t bits);
void lcdx_spi_send_bytes(const struct lcdx_spi *spi, const void *bytes, uint32_t count);
/* A peripheral sends in the background. Until this is given NULL, or the program pauses, a change on one of the
   chip's pins is a fault with this message. */
void lcdx_forbid_pins(const char *message);

/* A platform with registers defines these. `mask` picks the bits that are meant. False: there is no such register. */
bool lcdx_platform_load(uint32_t address, uint32_t mask, uint32_t *value);
bool lcdx_platform_store(uint32_t address, uint32_t mask, uint32_t value);
/* For a register that the stand-ins lack, and the rig learns what it can of. */
uint32_t lcdx_load_unknown(uint32_t address, uint32_t mask);
void lcdx_store_unknown(uint32_t address, uint32_t mask, uint32_t value);
LCDX_C_END
