/* u8g2's command tables, and the calls that its display files make around them. */
#pragma once
#include <lcd_runtime.h>
#include <stddef.h>
#include <stdint.h>

enum { LCDX_U8_END, LCDX_U8_COMMAND, LCDX_U8_ARGUMENT, LCDX_U8_DATA, LCDX_U8_DELAY, LCDX_U8_BREAK };
enum { LCDX_U8_ENTRY_BYTES = 7, LCDX_U8_FILE_DIGITS = 3 };
/* An entry carries its line, and the number in its file's name as the compiler has it: /source/NUMBER. */
#define LCDX_U8_FILE_DIGIT(nth) (__FILE__ "\0\0")[sizeof "/source/" - 1 + (nth)]
#define LCDX_U8_ENTRY(kind, value) \
    (kind), (value), __LINE__ & 255, __LINE__ >> 8, LCDX_U8_FILE_DIGIT(0), LCDX_U8_FILE_DIGIT(1), LCDX_U8_FILE_DIGIT(2)

#define U8X8_C(command) LCDX_U8_ENTRY(LCDX_U8_COMMAND, command)
#define U8X8_A(argument) LCDX_U8_ENTRY(LCDX_U8_ARGUMENT, argument)
#define U8X8_CA(command, a) U8X8_C(command), U8X8_A(a)
#define U8X8_CAA(command, a, b) U8X8_CA(command, a), U8X8_A(b)
#define U8X8_CAAA(command, a, b, c) U8X8_CAA(command, a, b), U8X8_A(c)
#define U8X8_CAAAA(command, a, b, c, d) U8X8_CAAA(command, a, b, c), U8X8_A(d)
#define U8X8_A4(a, b, c, d) U8X8_A(a), U8X8_A(b), U8X8_A(c), U8X8_A(d)
#define U8X8_D1(byte) LCDX_U8_ENTRY(LCDX_U8_DATA, byte)
#define U8X8_DLY(milliseconds) LCDX_U8_ENTRY(LCDX_U8_DELAY, milliseconds)
#define U8X8_START_TRANSFER() LCDX_U8_ENTRY(LCDX_U8_BREAK, 0)
#define U8X8_END_TRANSFER() LCDX_U8_ENTRY(LCDX_U8_BREAK, 0)
#define U8X8_END() LCDX_U8_ENTRY(LCDX_U8_END, 0)
#define U8X8_NOINLINE
#define U8X8_PROGMEM
#define U8X8_UNUSED
#define U8X8_WITH_SET_CONTRAST

enum {
    U8X8_MSG_DISPLAY_SETUP_MEMORY = 9,
    U8X8_MSG_DISPLAY_INIT,
    U8X8_MSG_DISPLAY_SET_POWER_SAVE,
    U8X8_MSG_DISPLAY_SET_FLIP_MODE = 13,
    U8X8_MSG_DISPLAY_SET_CONTRAST,
    U8X8_MSG_DISPLAY_DRAW_TILE,
    U8X8_MSG_DISPLAY_REFRESH
};

/* Display files fill this in by position. */
typedef struct {
    uint8_t chip_enable_level, chip_disable_level, post_chip_enable_wait_ns, pre_chip_disable_wait_ns;
    uint8_t reset_pulse_width_ms, post_reset_wait_ms, sda_setup_time_ns, sck_pulse_width_ns;
    uint32_t sck_clock_hz;
    uint8_t spi_mode, i2c_bus_clock_100kHz, data_setup_time_ns, write_pulse_width_ns;
    uint8_t tile_width, tile_height, default_x_offset, flipmode_x_offset;
    uint16_t pixel_width, pixel_height;
} u8x8_display_info_t;

typedef struct {
    uint8_t *tile_ptr, cnt, x_pos, y_pos;
} u8x8_tile_t;

typedef struct {
    const u8x8_display_info_t *display_info;
    uint8_t x_offset, i2c_address;
} u8x8_t;

LCDX_C_BEGIN
void lcdx_send_table(const uint8_t *table, size_t bytes);
void lcdx_send_u8(int kind, uint8_t value);
void u8x8_cad_SendData(u8x8_t *display, uint8_t count, const uint8_t *bytes);
void u8x8_d_helper_display_setup_memory(u8x8_t *display, const u8x8_display_info_t *info);
void u8x8_d_helper_display_init(u8x8_t *display);
LCDX_C_END
#define u8x8_cad_SendSequence(display, table) lcdx_send_table(table, SIZE_MAX)
#define u8x8_cad_SendCmd(display, command) lcdx_send_u8(LCDX_U8_COMMAND, command)
#define u8x8_cad_SendArg(display, argument) lcdx_send_u8(LCDX_U8_ARGUMENT, argument)
#define u8x8_cad_StartTransfer(display) lcdx_send_u8(LCDX_U8_BREAK, 0)
#define u8x8_cad_EndTransfer u8x8_cad_StartTransfer
