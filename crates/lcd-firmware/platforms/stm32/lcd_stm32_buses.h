/* The HAL's core, and I2C, SPI and the serial port in the HAL and the standard library. */
#pragma once

typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;
#define HAL_MAX_DELAY 0xFFFFFFFFu

/* Only their identity matters. Their registers are not stood in for, and using one is reported. */
typedef struct lcdx_stm32_peripheral { uint32_t unused; } I2C_TypeDef, SPI_TypeDef;
#define I2C1 ((I2C_TypeDef *)0x40005400ul)
#define I2C2 ((I2C_TypeDef *)0x40005800ul)
#define I2C3 ((I2C_TypeDef *)0x40005C00ul)
#define SPI1 ((SPI_TypeDef *)0x40013000ul)
#define SPI2 ((SPI_TypeDef *)0x40003800ul)
#define SPI3 ((SPI_TypeDef *)0x40003C00ul)

/* A transfer by interrupt or DMA is sent at once, but is under way until the program has waited for it. */
struct lcdx_hal_state {
    int is_initialised;
    uint64_t busy_until;
};

typedef struct {
    union { uint32_t ClockSpeed, I2C_ClockSpeed; };
    uint32_t Timing, DutyCycle, OwnAddress1, OwnAddress2, OwnAddress2Masks, AddressingMode, DualAddressMode;
    uint32_t GeneralCallMode, NoStretchMode, I2C_Mode, I2C_DutyCycle, I2C_OwnAddress1, I2C_Ack, I2C_AcknowledgedAddress;
} I2C_InitTypeDef;
typedef struct {
    I2C_TypeDef *Instance;
    I2C_InitTypeDef Init;
    struct lcdx_hal_state lcdx_state;
} I2C_HandleTypeDef;
enum { I2C_MEMADD_SIZE_8BIT = 1, I2C_MEMADD_SIZE_16BIT = 0x10, HAL_I2C_STATE_READY = 0x20, HAL_SPI_STATE_READY = 1 };
enum { HAL_I2C_STATE_BUSY_TX = 0x21, HAL_SPI_STATE_BUSY_TX = 3 };
enum { I2C_Direction_Transmitter, I2C_Direction_Receiver };
/* The events that need an ACK are told from the rest, which always hold. */
enum {
    I2C_EVENT_MASTER_MODE_SELECT = 1,
    I2C_EVENT_MASTER_BYTE_RECEIVED,
    I2C_EVENT_MASTER_BYTE_TRANSMITTING,
    I2C_EVENT_MASTER_BYTE_TRANSMITTED,
    I2C_EVENT_MASTER_TRANSMITTER_MODE_SELECTED,
    I2C_EVENT_MASTER_RECEIVER_MODE_SELECTED
};
enum { I2C_FLAG_BUSY = 0, I2C_FLAG_AF = 0, I2C_FLAG_SB = 1, I2C_FLAG_ADDR = 1, I2C_FLAG_TXE = 1, I2C_FLAG_BTF = 1 };

typedef struct {
    union { uint32_t DataSize, SPI_DataSize; };
    union { uint32_t CLKPolarity, SPI_CPOL; };
    union { uint32_t CLKPhase, SPI_CPHA; };
    union { uint32_t FirstBit, SPI_FirstBit; };
    union { uint32_t NSS, SPI_NSS; };
    uint32_t Mode, Direction, BaudRatePrescaler, TIMode, CRCCalculation, CRCPolynomial, CRCLength, NSSPMode;
    uint32_t SPI_Mode, SPI_Direction, SPI_BaudRatePrescaler, SPI_CRCPolynomial;
} SPI_InitTypeDef;
typedef struct {
    SPI_TypeDef *Instance;
    SPI_InitTypeDef Init;
    struct lcdx_hal_state lcdx_state;
} SPI_HandleTypeDef;
enum {
    SPI_POLARITY_LOW = 0,
    SPI_POLARITY_HIGH = 2,
    SPI_CPOL_Low = 0,
    SPI_CPOL_High = 2,
    SPI_PHASE_1EDGE = 0,
    SPI_PHASE_2EDGE = 1,
    SPI_CPHA_1Edge = 0,
    SPI_CPHA_2Edge = 1,
    SPI_FIRSTBIT_MSB = 0,
    SPI_FIRSTBIT_LSB = 1,
    SPI_FirstBit_MSB = 0,
    SPI_FirstBit_LSB = 1,
    SPI_NSS_SOFT = 0,
    SPI_NSS_HARD_OUTPUT = 1,
    SPI_NSS_Soft = 0,
    SPI_NSS_Hard = 1,
    SPI_DATASIZE_4BIT = 4,
    SPI_DATASIZE_5BIT,
    SPI_DATASIZE_6BIT,
    SPI_DATASIZE_7BIT,
    SPI_DATASIZE_8BIT,
    SPI_DATASIZE_9BIT,
    SPI_DATASIZE_10BIT,
    SPI_DATASIZE_11BIT,
    SPI_DATASIZE_12BIT,
    SPI_DATASIZE_13BIT,
    SPI_DATASIZE_14BIT,
    SPI_DATASIZE_15BIT,
    SPI_DATASIZE_16BIT,
    SPI_DataSize_8b = 8,
    SPI_DataSize_16b = 16,
    SPI_I2S_FLAG_BSY = 0,
    SPI_I2S_FLAG_TXE = 1,
    SPI_I2S_FLAG_RXNE = 2
};

typedef struct lcdx_unknown UART_HandleTypeDef;

LCDX_C_BEGIN
HAL_StatusTypeDef HAL_Init(void);
void HAL_Delay(uint32_t milliseconds);
uint32_t HAL_GetTick(void);
void HAL_IncTick(void);
HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const void *bytes, uint16_t count, uint32_t timeout);

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c);
HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t tries, uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address, const void *bytes, uint16_t count,
                                          uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, void *bytes, uint16_t count,
                                         uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place, uint16_t place_size,
                                    const void *bytes, uint16_t count, uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place, uint16_t place_size,
                                   void *bytes, uint16_t count, uint32_t timeout);
HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *spi);
HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *spi, const void *sent, void *received, uint16_t count,
                                          uint32_t timeout);

void I2C_Init(I2C_TypeDef *i2c, I2C_InitTypeDef *settings);
void I2C_GenerateSTOP(I2C_TypeDef *i2c, int is_wanted);
void I2C_Send7bitAddress(I2C_TypeDef *i2c, uint8_t address, uint8_t direction);
void I2C_SendData(I2C_TypeDef *i2c, uint8_t byte);
uint8_t I2C_ReceiveData(I2C_TypeDef *i2c);
ErrorStatus I2C_CheckEvent(I2C_TypeDef *i2c, uint32_t event);
void SPI_Init(SPI_TypeDef *spi, SPI_InitTypeDef *settings);
void SPI_I2S_SendData(SPI_TypeDef *spi, uint16_t word);
FlagStatus SPI_I2S_GetFlagStatus(SPI_TypeDef *spi, int flag);

enum lcdx_hal_callback { LCDX_I2C_SENT, LCDX_I2C_WRITTEN, LCDX_SPI_SENT };
void lcdx_hal_begin(void);
HAL_StatusTypeDef lcdx_hal_end(struct lcdx_hal_state *state, enum lcdx_hal_callback done, void *handle, HAL_StatusTypeDef status);
int lcdx_hal_is_busy(struct lcdx_hal_state *state);
LCDX_C_END

#define HAL_GPIO_Init GPIO_Init
#define HAL_GPIO_DeInit(port, pins) lcdx_gpio_mode(port, pins, LCDX_GPIO_INPUT)
#define HAL_GPIO_WritePin GPIO_WriteBit
#define HAL_GPIO_TogglePin GPIO_ToggleBits
#define HAL_GPIO_ReadPin(port, pins) ((GPIO_PinState)GPIO_ReadInputDataBit(port, pins))
#define HAL_SYSTICK_Config SysTick_Config
#define HAL_RCC_GetHCLKFreq() SystemCoreClock
#define HAL_RCC_GetSysClockFreq() SystemCoreClock

#define HAL_SuspendTick() ((void)(SysTick->CTRL &= ~SysTick_CTRL_TICKINT_Msk))
#define HAL_ResumeTick() ((void)(SysTick->CTRL |= SysTick_CTRL_TICKINT_Msk))
#define HAL_PWR_EnterSLEEPMode(...) __WFI()

#define LCDX_IN_BACKGROUND(handle, done, call) (lcdx_hal_begin(), lcdx_hal_end(&(handle)->lcdx_state, done, handle, call))
#define HAL_I2C_Master_Transmit_IT(i2c, ...) LCDX_IN_BACKGROUND(i2c, LCDX_I2C_SENT, HAL_I2C_Master_Transmit(i2c, __VA_ARGS__, 0))
#define HAL_I2C_Master_Transmit_DMA HAL_I2C_Master_Transmit_IT
#define HAL_I2C_Mem_Write_IT(i2c, ...) LCDX_IN_BACKGROUND(i2c, LCDX_I2C_WRITTEN, HAL_I2C_Mem_Write(i2c, __VA_ARGS__, 0))
#define HAL_I2C_Mem_Write_DMA HAL_I2C_Mem_Write_IT
#define HAL_I2C_GetState(i2c) (lcdx_hal_is_busy(&(i2c)->lcdx_state) ? HAL_I2C_STATE_BUSY_TX : HAL_I2C_STATE_READY)
#define HAL_SPI_Transmit(spi, sent, count, timeout) HAL_SPI_TransmitReceive(spi, sent, NULL, count, timeout)
#define HAL_SPI_Transmit_IT(spi, sent, count) LCDX_IN_BACKGROUND(spi, LCDX_SPI_SENT, HAL_SPI_Transmit(spi, sent, count, 0))
#define HAL_SPI_Transmit_DMA HAL_SPI_Transmit_IT
#define HAL_SPI_GetState(spi) (lcdx_hal_is_busy(&(spi)->lcdx_state) ? HAL_SPI_STATE_BUSY_TX : HAL_SPI_STATE_READY)

/* The START goes out with the address. */
#define I2C_GenerateSTART(i2c, is_wanted) ((void)0)
#define I2C_GetFlagStatus(i2c, flag) ((FlagStatus)(flag))
#define SPI_I2S_ReceiveData(spi) 0
#define SPI_SendData8 SPI_I2S_SendData
