/* The STM32's GPIO registers, and the parts of its three libraries that can reach a display. */
#pragma once
#include <lcd_cortex.h>

/* The registers are at their real addresses, since bit-banding macros compute with them. */
#ifdef LCDX_STM32F1
#define GPIOA_BASE 0x40010800ul
typedef struct {
    volatile uint32_t CRL, CRH, IDR, ODR, BSRR, BRR, LCKR;
} GPIO_TypeDef;
#else
#define GPIOA_BASE 0x40020000ul
typedef struct {
    volatile uint32_t MODER, OTYPER, OSPEEDR, PUPDR, IDR, ODR;
    union {
        volatile uint32_t BSRR;
        struct {
            volatile uint16_t BSRRL, BSRRH;
        };
    };
    volatile uint32_t LCKR, AFR[2], BRR;
} GPIO_TypeDef;
#endif
#define LCDX_GPIO_BYTES 0x400
#define GPIOB_BASE (GPIOA_BASE + 1 * LCDX_GPIO_BYTES)
#define GPIOC_BASE (GPIOA_BASE + 2 * LCDX_GPIO_BYTES)
#define GPIOD_BASE (GPIOA_BASE + 3 * LCDX_GPIO_BYTES)
#define GPIOE_BASE (GPIOA_BASE + 4 * LCDX_GPIO_BYTES)
#define GPIOF_BASE (GPIOA_BASE + 5 * LCDX_GPIO_BYTES)
#define GPIOG_BASE (GPIOA_BASE + 6 * LCDX_GPIO_BYTES)
#define GPIOH_BASE (GPIOA_BASE + 7 * LCDX_GPIO_BYTES)
#define GPIOI_BASE (GPIOA_BASE + 8 * LCDX_GPIO_BYTES)
#define GPIOJ_BASE (GPIOA_BASE + 9 * LCDX_GPIO_BYTES)
#define GPIOK_BASE (GPIOA_BASE + 10 * LCDX_GPIO_BYTES)
#define GPIOA ((GPIO_TypeDef *)GPIOA_BASE)
#define GPIOB ((GPIO_TypeDef *)GPIOB_BASE)
#define GPIOC ((GPIO_TypeDef *)GPIOC_BASE)
#define GPIOD ((GPIO_TypeDef *)GPIOD_BASE)
#define GPIOE ((GPIO_TypeDef *)GPIOE_BASE)
#define GPIOF ((GPIO_TypeDef *)GPIOF_BASE)
#define GPIOG ((GPIO_TypeDef *)GPIOG_BASE)
#define GPIOH ((GPIO_TypeDef *)GPIOH_BASE)
#define GPIOI ((GPIO_TypeDef *)GPIOI_BASE)
#define GPIOJ ((GPIO_TypeDef *)GPIOJ_BASE)
#define GPIOK ((GPIO_TypeDef *)GPIOK_BASE)

/* The three libraries have their own names for the same things. */
typedef struct {
    union { uint32_t Pin, GPIO_Pin; };
    union { uint32_t Mode, GPIO_Mode; };
    union { uint32_t Pull, GPIO_PuPd; };
    union { uint32_t Speed, GPIO_Speed; };
    union { uint32_t OutputType, GPIO_OType; };
    uint32_t Alternate;
} GPIO_InitTypeDef, LL_GPIO_InitTypeDef;

enum {
    LCDX_GPIO_INPUT, LCDX_GPIO_OUTPUT, LCDX_GPIO_OTHER, LCDX_GPIO_RISING = 16,
    GPIO_MODE_INPUT = 0, GPIO_MODE_IT_RISING = 16, GPIO_MODE_IT_FALLING = 32, GPIO_MODE_IT_RISING_FALLING = 48,
    GPIO_MODE_EVT_RISING = 0, GPIO_MODE_OUTPUT_PP = 1, GPIO_MODE_OUTPUT_OD = 1,
    GPIO_MODE_AF_PP = 2, GPIO_MODE_AF_OD = 2, GPIO_MODE_AF_INPUT = 2, GPIO_MODE_ANALOG = 2,
    GPIO_Mode_IN = 0, GPIO_Mode_IN_FLOATING = 0, GPIO_Mode_FLOATING = 0, GPIO_Mode_IPU = 4, GPIO_Mode_IPD = 8,
    GPIO_Mode_OUT = 1, GPIO_Mode_Out_PP = 1, GPIO_Mode_Out_OD = 1,
    GPIO_Mode_AF = 2, GPIO_Mode_AF_PP = 2, GPIO_Mode_AF_OD = 2, GPIO_Mode_AN = 2, GPIO_Mode_AIN = 2,
    LL_GPIO_MODE_INPUT = 0, LL_GPIO_MODE_FLOATING = 0, LL_GPIO_MODE_OUTPUT = 1,
    LL_GPIO_MODE_ALTERNATE = 2, LL_GPIO_MODE_ANALOG = 2
};
typedef int GPIOMode_TypeDef;
enum { GPIO_NOPULL, GPIO_PULLUP, GPIO_PULLDOWN, GPIO_PuPd_DOWN = 2, LL_GPIO_PULL_DOWN = 2 };
enum {
    GPIO_SPEED_FREQ_LOW, GPIO_SPEED_FREQ_MEDIUM, GPIO_SPEED_FREQ_HIGH, GPIO_SPEED_FREQ_VERY_HIGH,
    GPIO_Speed_2MHz, GPIO_Speed_10MHz, GPIO_Speed_50MHz
};
typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;
typedef enum { Bit_RESET, Bit_SET } BitAction;
#define GPIO_PIN_All 0xFFFFu
#define GPIO_PIN_ALL 0xFFFFu
#define GPIO_Pin_All 0xFFFFu

LCDX_C_BEGIN
void lcdx_gpio_mode(GPIO_TypeDef *port, uint32_t pins, uint32_t mode);
void GPIO_Init(GPIO_TypeDef *port, GPIO_InitTypeDef *settings);
void GPIO_WriteBit(GPIO_TypeDef *port, uint32_t pins, int level);
void GPIO_ToggleBits(GPIO_TypeDef *port, uint32_t pins);
uint8_t GPIO_ReadInputDataBit(GPIO_TypeDef *port, uint32_t pins);
LCDX_C_END

#define GPIO_StructInit(settings) ((void)__builtin_memset(settings, 0, sizeof(GPIO_InitTypeDef)))
#define GPIO_DeInit(port) lcdx_gpio_mode(port, 0xFFFF, LCDX_GPIO_INPUT)
#define GPIO_SetBits(port, pins) GPIO_WriteBit(port, pins, 1)
#define GPIO_ResetBits(port, pins) GPIO_WriteBit(port, pins, 0)
#define GPIO_Write(port, levels) ((void)((port)->ODR = (levels)))
#define GPIO_ReadInputData(port) ((uint16_t)(port)->IDR)
#define GPIO_ReadOutputData(port) ((uint16_t)(port)->ODR)
#define GPIO_ReadOutputDataBit(port, pins) (((port)->ODR & (pins)) != 0)

#define LL_GPIO_Init GPIO_Init
#define LL_GPIO_SetPinMode lcdx_gpio_mode
#define LL_GPIO_SetOutputPin GPIO_SetBits
#define LL_GPIO_ResetOutputPin GPIO_ResetBits
#define LL_GPIO_TogglePin GPIO_ToggleBits
#define LL_GPIO_IsInputPinSet GPIO_ReadInputDataBit
#define LL_mDelay(time) lcdx_delay_ns((time) * 1e6)

#include <lcd_stm32_buses.h>
#include <lcd_stm32_rtc.h>
