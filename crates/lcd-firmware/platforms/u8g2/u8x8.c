#include <lcd_board.h>
#include <lcd_u8x8.h>
#include <string.h>

#define BYTE_NS 10000

/* An argument goes out with CD low, as u8g2 sends it to UltraChip's controllers. */
static void send(unsigned origin, int kind, uint8_t value) {
    lcdx_guess_ns(BYTE_NS);
    lcdx_report_from(origin);
    if (kind != LCDX_U8_ARGUMENT && kind != LCDX_U8_DATA) lcdx_host_end_sending();
    if (kind == LCDX_U8_DELAY) lcdx_delay_ns(value * 1e6);
    else if (kind != LCDX_U8_BREAK) lcdx_host_send(kind == LCDX_U8_DATA, value);
}

void lcdx_send_u8(int kind, uint8_t value) { send(lcdx_origin(), kind, value); }

void lcdx_send_table(const uint8_t *table, size_t bytes) {
    for (; bytes >= LCDX_U8_ENTRY_BYTES && table[0] != LCDX_U8_END;
         table += LCDX_U8_ENTRY_BYTES, bytes -= LCDX_U8_ENTRY_BYTES) {
        char file[sizeof "/source/" + LCDX_U8_FILE_DIGITS] = "/source/";
        if (table[0] > LCDX_U8_BREAK) lcdx_crash("its table has a plain number among the U8X8_ macros");
        memcpy(file + strlen(file), table + 4, LCDX_U8_FILE_DIGITS);
        send(lcdx_host_line_origin(file, table[2] | table[3] << 8), table[0], table[1]);
    }
}

void u8x8_cad_SendData(u8x8_t *display, uint8_t count, const uint8_t *bytes) {
    (void)display;
    for (uint8_t index = 0; index < count; index++) lcdx_send_u8(LCDX_U8_DATA, bytes[index]);
}

void u8x8_d_helper_display_setup_memory(u8x8_t *display, const u8x8_display_info_t *info) {
    display->display_info = info;
    display->x_offset = info->default_x_offset;
}

void u8x8_d_helper_display_init(u8x8_t *display) {
    if (display->display_info) lcdx_delay_ns(display->display_info->post_reset_wait_ms * 1e6);
}
