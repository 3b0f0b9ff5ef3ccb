/* What every vendor's library for a Cortex-M has: CMSIS's words, SysTick and the cycle counter. */
#pragma once
#include <lcd_runtime.h>
#include <stddef.h>
#include <stdint.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef int8_t s8;
typedef int16_t s16;
typedef int32_t s32;
typedef volatile uint8_t vu8;
typedef volatile uint16_t vu16;
typedef volatile uint32_t vu32;
typedef const uint8_t uc8;
typedef enum { RESET, SET } FlagStatus, ITStatus;
typedef enum { DISABLE, ENABLE } FunctionalState;
typedef enum { ERROR, SUCCESS } ErrorStatus;
typedef int IRQn_Type;

#define __IO volatile
#define __I volatile const
#define __INLINE inline
#define __STATIC_INLINE static inline
#define __weak __attribute__((weak))
#define __packed
#define UNUSED(value) ((void)(value))
#define assert_param(condition) ((void)0)
#define SET_BIT(reg, bits) ((reg) |= (bits))
#define CLEAR_BIT(reg, bits) ((reg) &= ~(bits))
#define READ_BIT(reg, bits) ((reg) & (bits))
#define WRITE_REG(reg, value) ((reg) = (value))
#define READ_REG(reg) (reg)
#define MODIFY_REG(reg, cleared, set) ((reg) = ((reg) & ~(cleared)) | (set))
#define __NOP() lcdx_nops(1)
#define __nop() lcdx_nops(1)
#define __WFI() lcdx_wait_for_interrupt()
#define __WFE __WFI
#define __DSB() ((void)0)
#define __ISB() ((void)0)
#define __disable_irq() lcdx_allow_interrupts(0)
#define __enable_irq() lcdx_allow_interrupts(1)
#define __get_PRIMASK() (!lcdx_are_interrupts_allowed())
#define __set_PRIMASK(mask) lcdx_allow_interrupts(!(mask))
#define __DMB() ((void)0)

typedef struct {
    volatile uint32_t CTRL, LOAD, VAL, CALIB;
} SysTick_Type;
typedef struct {
    volatile uint32_t CTRL, CYCCNT;
} DWT_Type;
#define SysTick ((SysTick_Type *)0xE000E010ul)
#define DWT ((DWT_Type *)0xE0001000ul)
#define SysTick_CTRL_ENABLE_Msk 1u
#define SysTick_CTRL_TICKINT_Msk 2u
#define SysTick_CTRL_CLKSOURCE_Msk 4u
#define SysTick_CTRL_COUNTFLAG_Msk 0x10000u
#define SysTick_LOAD_RELOAD_Msk 0xFFFFFFu
#define DWT_CTRL_CYCCNTENA_Msk 1u

LCDX_C_BEGIN
extern uint32_t SystemCoreClock;
uint32_t lcdx_start_tick(uint32_t ticks);
void lcdx_wait_for_interrupt(void);
LCDX_C_END
#define SysTick_Config lcdx_start_tick
