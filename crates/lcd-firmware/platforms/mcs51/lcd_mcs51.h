/* The 8051's ports and Keil's and SDCC's words. src/c/dialect.rs respells sbit, sfr and the memory spaces. */
#pragma once
#include <lcd_runtime.h>

#define LCDX_SFR(address) LCDX_REGISTER(unsigned char, address)
#define P0 LCDX_SFR(0x80)
#define P1 LCDX_SFR(0x90)
#define P2 LCDX_SFR(0xA0)
#define P3 LCDX_SFR(0xB0)
#define P4 LCDX_SFR(0xC0)
#define P5 LCDX_SFR(0xC8)
#define P6 LCDX_SFR(0xE8)
#define P7 LCDX_SFR(0xF8)
#define PSW LCDX_SFR(0xD0)
#define ACC LCDX_SFR(0xE0)
#define CY LCDX_BIT(&PSW, 7)

typedef _Bool bit, __bit;
#define __code
#define __data
#define __idata
#define __xdata
#define __pdata
#define __reentrant
#define __critical
#define _testbit_(bit) ((bit) ? ((bit) = 0, 1) : 0)

#define _nop_() lcdx_nops(1)
#define _crol_(byte, count) __builtin_rotateleft8(byte, count)
#define _cror_(byte, count) __builtin_rotateright8(byte, count)
#define _irol_(value, count) __builtin_rotateleft16(value, count)
#define _iror_(value, count) __builtin_rotateright16(value, count)
