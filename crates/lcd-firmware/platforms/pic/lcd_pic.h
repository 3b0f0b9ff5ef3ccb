/* The ports of PICs and their look-alikes, as registers and as bits. */
#pragma once
#include <lcd_runtime.h>
#include <stdbool.h>
#include <stdint.h>

#define LCDX_PIC_PORTS 0x100
#define LCDX_PIC_PORT(letter, part) LCDX_REGISTER(uint8_t, LCDX_PIC_PORTS + ((letter) - 'A') * 3 + (part))
/* A PIC's bit takes the lowest bit of what is assigned to it. */
#define LCDX_PIC_BIT(reg, bit) ((&LCDX_BITS(uint8_t, &(reg)))[bit])

#define LCDX_PIC_NAMES(port, n) union { uint8_t R##port##n, P##port##n, LAT##port##n, TRIS##port##n, IOP##port##n; };
#define LCDX_PIC_BITS(port)                                                                       \
    struct lcdx_port_##port {                                                                     \
        LCDX_PIC_NAMES(port, 0) LCDX_PIC_NAMES(port, 1) LCDX_PIC_NAMES(port, 2) LCDX_PIC_NAMES(port, 3) \
        LCDX_PIC_NAMES(port, 4) LCDX_PIC_NAMES(port, 5) LCDX_PIC_NAMES(port, 6) LCDX_PIC_NAMES(port, 7) \
    }

LCDX_PIC_BITS(A);
#define PORTA LCDX_PIC_PORT('A', 0)
#define LATA LCDX_PIC_PORT('A', 1)
#define TRISA LCDX_PIC_PORT('A', 2)
#define IOSTA LCDX_PIC_PORT('A', 2)

LCDX_PIC_BITS(B);
#define PORTB LCDX_PIC_PORT('B', 0)
#define LATB LCDX_PIC_PORT('B', 1)
#define TRISB LCDX_PIC_PORT('B', 2)
#define IOSTB LCDX_PIC_PORT('B', 2)

LCDX_PIC_BITS(C);
#define PORTC LCDX_PIC_PORT('C', 0)
#define LATC LCDX_PIC_PORT('C', 1)
#define TRISC LCDX_PIC_PORT('C', 2)
#define IOSTC LCDX_PIC_PORT('C', 2)

LCDX_PIC_BITS(D);
#define PORTD LCDX_PIC_PORT('D', 0)
#define LATD LCDX_PIC_PORT('D', 1)
#define TRISD LCDX_PIC_PORT('D', 2)
#define IOSTD LCDX_PIC_PORT('D', 2)

LCDX_PIC_BITS(E);
#define PORTE LCDX_PIC_PORT('E', 0)
#define LATE LCDX_PIC_PORT('E', 1)
#define TRISE LCDX_PIC_PORT('E', 2)
#define IOSTE LCDX_PIC_PORT('E', 2)

LCDX_PIC_BITS(F);
#define PORTF LCDX_PIC_PORT('F', 0)
#define LATF LCDX_PIC_PORT('F', 1)
#define TRISF LCDX_PIC_PORT('F', 2)
#define IOSTF LCDX_PIC_PORT('F', 2)

LCDX_PIC_BITS(G);
#define PORTG LCDX_PIC_PORT('G', 0)
#define LATG LCDX_PIC_PORT('G', 1)
#define TRISG LCDX_PIC_PORT('G', 2)
#define IOSTG LCDX_PIC_PORT('G', 2)

/* It keeps the lowest bit of what is assigned to it. src/c/narrow knows it by this alignment. */
typedef unsigned char bit __attribute__((aligned(32))), __bit __attribute__((aligned(32)));
#define NOP() lcdx_nops(1)
#define Nop() lcdx_nops(1)
#define _nop() lcdx_nops(1)
#define _delay(cycles) lcdx_nops(cycles)
#define __delay_ms(time) lcdx_delay_ns((time) * 1e6)
#define __delay_us(time) lcdx_delay_ns((time) * 1e3)
#define CLRWDT() ((void)0)
#define ClrWdt() ((void)0)
#define SLEEP() lcdx_sleep(1)
#define Sleep SLEEP
#define ei() ((void)(GIE = 1))
#define di() ((void)(GIE = 0))
#define ENI ei
#define DISI di
#define __CONFIG(...)
#define __section(name)
#define __persistent
