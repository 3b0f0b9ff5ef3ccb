/* The MSP430's intrinsics and the constants of its timers. Its registers are learnt from their names. */
#pragma once
#include <lcd_runtime.h>
#include <stdint.h>

enum { BIT0 = 1, BIT1 = 2, BIT2 = 4, BIT3 = 8, BIT4 = 16, BIT5 = 32, BIT6 = 64, BIT7 = 128 };
enum { GIE = 0x08, CPUOFF = 0x10, LPM0_bits = 0x10, LPM1_bits = 0x50, LPM2_bits = 0x90, LPM3_bits = 0xD0, LPM4_bits = 0xF0 };
enum {
    TASSEL_1 = 0x100, TASSEL_2 = 0x200, TASSEL__ACLK = 0x100, TASSEL__SMCLK = 0x200, ID_0 = 0, ID_1 = 0x40, ID_2 = 0x80,
    ID_3 = 0xC0, ID__1 = 0, ID__2 = 0x40, ID__4 = 0x80, ID__8 = 0xC0, MC_0 = 0, MC_1 = 0x10, MC_2 = 0x20, MC_3 = 0x30,
    MC__STOP = 0, MC__UP = 0x10, MC__CONTINUOUS = 0x20, MC__UPDOWN = 0x30, TACLR = 4, TAIE = 2, CCIE = 0x10
};

LCDX_C_BEGIN
void lcdx_msp430_set_status(long bits);
void lcdx_msp430_wake(void);
void lcdx_msp430_delay(uint32_t cycles);
LCDX_C_END

#define __delay_cycles lcdx_msp430_delay
#define _delay_cycles __delay_cycles
#define __no_operation() lcdx_nops(1)
#define _NOP __no_operation
#define __enable_interrupt() lcdx_allow_interrupts(1)
#define __disable_interrupt() lcdx_allow_interrupts(0)
#define _EINT __enable_interrupt
#define _DINT __disable_interrupt
#define _enable_interrupts __enable_interrupt
#define _disable_interrupts __disable_interrupt
#define _bis_SR_register __bis_SR_register
#define __bis_SR_register lcdx_msp430_set_status
#define __bic_SR_register_on_exit(bits) lcdx_msp430_wake()
#define _BIS_SR __bis_SR_register
#define _BIC_SR_IRQ __bic_SR_register_on_exit
#define __even_in_range(value, most) (value)
#define __low_power_mode_off_on_exit lcdx_msp430_wake
#define __low_power_mode_0() _BIS_SR(LPM0_bits + GIE)
#define __low_power_mode_3() _BIS_SR(LPM3_bits + GIE)
#define LPM0 _BIS_SR(LPM0_bits)
#define LPM3 _BIS_SR(LPM3_bits)
#define LPM4 _BIS_SR(LPM4_bits)
#define LPM0_EXIT lcdx_msp430_wake()
#define LPM3_EXIT lcdx_msp430_wake()
#define LPM4_EXIT lcdx_msp430_wake()
