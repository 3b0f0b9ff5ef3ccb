#include <lcd_board.h>
#include <lcd_msp430.h>

static volatile bool is_asleep;

/* The processor goes back to sleep after each handler, until one says otherwise. */
void lcdx_msp430_set_status(long bits) {
    if (bits & GIE) lcdx_allow_interrupts(true);
    for (is_asleep = bits & CPUOFF; is_asleep;) lcdx_sleep((bits & LPM4_bits) == LPM4_bits);
}

void lcdx_msp430_wake(void) { is_asleep = false; }

void lcdx_msp430_delay(uint32_t cycles) { lcdx_delay_ns(cycles * 1e9 / lcdx_host_core_hz()); }
