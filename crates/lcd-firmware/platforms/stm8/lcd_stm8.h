/* The STM8's ports, as registers (Cosmic, IAR, SDCC) and through its standard library. */
#pragma once
#include <lcd_runtime.h>
#include <stdbool.h>
#include <stdint.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef int8_t s8;
typedef int16_t s16;
typedef int32_t s32;
typedef enum { RESET, SET } FlagStatus, BitStatus, BitAction, ITStatus;
typedef enum { DISABLE, ENABLE } FunctionalState;
typedef enum { ERROR, SUCCESS } ErrorStatus;
#define FALSE 0
#define TRUE 1
#define __IO volatile
#define assert_param(condition) ((void)0)

typedef struct {
    volatile uint8_t ODR, IDR, DDR, CR1, CR2;
} GPIO_TypeDef;

#define LCDX_STM8_PORTS 0x5000
#define LCDX_STM8_PORT(letter) ((GPIO_TypeDef *)LCDX_STM8_PORTS + ((letter) - 'A'))
#define GPIOA LCDX_STM8_PORT('A')
#define GPIOB LCDX_STM8_PORT('B')
#define GPIOC LCDX_STM8_PORT('C')
#define GPIOD LCDX_STM8_PORT('D')
#define GPIOE LCDX_STM8_PORT('E')
#define GPIOF LCDX_STM8_PORT('F')
#define GPIOG LCDX_STM8_PORT('G')
#define GPIOH LCDX_STM8_PORT('H')
#define GPIOI LCDX_STM8_PORT('I')

#define LCDX_STM8_BIT(n) union { _Bool ODR##n, IDR##n, DDR##n, C1##n, C2##n; };
struct lcdx_stm8_bits {
    LCDX_STM8_BIT(0) LCDX_STM8_BIT(1) LCDX_STM8_BIT(2) LCDX_STM8_BIT(3)
    LCDX_STM8_BIT(4) LCDX_STM8_BIT(5) LCDX_STM8_BIT(6) LCDX_STM8_BIT(7)
};

#define LCDX_STM8_PIN(n) GPIO_PIN_##n = 1 << n, GPIO_Pin_##n = 1 << n
typedef enum {
    LCDX_STM8_PIN(0), LCDX_STM8_PIN(1), LCDX_STM8_PIN(2), LCDX_STM8_PIN(3),
    LCDX_STM8_PIN(4), LCDX_STM8_PIN(5), LCDX_STM8_PIN(6), LCDX_STM8_PIN(7),
    GPIO_PIN_LNIB = 0x0F, GPIO_PIN_HNIB = 0xF0, GPIO_PIN_ALL = 0xFF, GPIO_Pin_All = 0xFF
} GPIO_Pin_TypeDef;

/* Only whether it is an output, and its first level, matter here. */
typedef enum {
    LCDX_STM8_INPUT = 0, LCDX_STM8_OUTPUT_LOW = 0x80, LCDX_STM8_OUTPUT_HIGH = 0x90,
    GPIO_MODE_IN_FL_NO_IT = 0x00, GPIO_MODE_IN_PU_NO_IT = 0x40, GPIO_MODE_IN_FL_IT = 0x20, GPIO_MODE_IN_PU_IT = 0x60,
    GPIO_MODE_OUT_OD_LOW_FAST = 0xA0, GPIO_MODE_OUT_PP_LOW_FAST = 0xE0, GPIO_MODE_OUT_OD_LOW_SLOW = 0x80,
    GPIO_MODE_OUT_PP_LOW_SLOW = 0xC0, GPIO_MODE_OUT_OD_HIZ_FAST = 0xB0, GPIO_MODE_OUT_PP_HIGH_FAST = 0xF0,
    GPIO_MODE_OUT_OD_HIZ_SLOW = 0x90, GPIO_MODE_OUT_PP_HIGH_SLOW = 0xD0,
    GPIO_Mode_In_FL_No_IT = 0x00, GPIO_Mode_In_PU_No_IT = 0x40, GPIO_Mode_In_FL_IT = 0x20, GPIO_Mode_In_PU_IT = 0x60,
    GPIO_Mode_Out_OD_Low_Fast = 0xA0, GPIO_Mode_Out_PP_Low_Fast = 0xE0, GPIO_Mode_Out_OD_Low_Slow = 0x80,
    GPIO_Mode_Out_PP_Low_Slow = 0xC0, GPIO_Mode_Out_OD_HiZ_Fast = 0xB0, GPIO_Mode_Out_PP_High_Fast = 0xF0,
    GPIO_Mode_Out_OD_HiZ_Slow = 0x90, GPIO_Mode_Out_PP_High_Slow = 0xD0
} GPIO_Mode_TypeDef;

LCDX_C_BEGIN
void lcdx_stm8_pins(GPIO_TypeDef *port, uint8_t pins, uint8_t mode);
LCDX_C_END
#define GPIO_Init lcdx_stm8_pins
#define GPIO_DeInit(port) ((void)((port)->DDR = 0, (port)->ODR = 0))
#define GPIO_Write(port, levels) ((void)((port)->ODR = (levels)))
#define GPIO_WriteHigh(port, pins) ((void)((port)->ODR |= (pins)))
#define GPIO_WriteLow(port, pins) ((void)((port)->ODR &= ~(pins)))
#define GPIO_WriteReverse(port, pins) ((void)((port)->ODR ^= (pins)))
#define GPIO_WriteBit(port, pins, level) ((level) ? GPIO_WriteHigh(port, pins) : GPIO_WriteLow(port, pins))
#define GPIO_ReadInputData(port) ((port)->IDR)
#define GPIO_ReadOutputData(port) ((port)->ODR)
#define GPIO_ReadInputPin(port, pins) ((port)->IDR & (pins))
#define GPIO_ReadInputDataBit GPIO_ReadInputPin
#define GPIO_SetBits GPIO_WriteHigh
#define GPIO_ResetBits GPIO_WriteLow
#define GPIO_ToggleBits GPIO_WriteReverse

#define nop() lcdx_nops(1)
#define __no_operation() lcdx_nops(1)
#define rim() lcdx_allow_interrupts(1)
#define sim() lcdx_allow_interrupts(0)
#define wfi() (rim(), lcdx_sleep(0))
#define halt() (rim(), lcdx_sleep(1))
#define enableInterrupts rim
#define disableInterrupts sim
#define __enable_interrupt rim
#define __disable_interrupt sim
#define __wait_for_interrupt wfi
#define __halt halt
#define INTERRUPT_HANDLER(name, vector) void name(void)
#define INTERRUPT_HANDLER_TRAP(name) void name(void)
#define __near
#define __far
#define __eeprom
#define __no_init
#define NEAR
#define FAR
#define TINY
#define EEPROM
#define CONST const

#include <lcd_stm8_buses.h>
