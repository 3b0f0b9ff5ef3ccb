/* The STM8's I2C and SPI: their registers, and the standard library's calls for the S series and the L. */
#pragma once

typedef struct {
    volatile uint8_t CR1, CR2, ICR, SR, DR, CRCPR, RXCRCR, TXCRCR;
} SPI_TypeDef;
typedef struct {
    volatile uint8_t CR1, CR2, FREQR, OARL, OARH, RESERVED, DR, SR1, SR2, SR3, ITR, CCRL, CCRH, TRISER;
} I2C_TypeDef;
#define SPI ((SPI_TypeDef *)0x5200)
#define I2C ((I2C_TypeDef *)0x5210)
#define SPI1 SPI
#define I2C1 I2C

enum {
    I2C_CR1_PE = 1, I2C_CR2_START = 1, I2C_CR2_STOP = 2, I2C_CR2_ACK = 4, I2C_SR1_SB = 1, I2C_SR1_ADDR = 2, I2C_SR1_BTF = 4,
    I2C_SR1_RXNE = 0x40, I2C_SR1_TXE = 0x80, I2C_SR2_AF = 4, I2C_SR3_MSL = 1, I2C_SR3_BUSY = 2, I2C_SR3_TRA = 4,
    SPI_CR1_CPHA = 1, SPI_CR1_CPOL = 2, SPI_CR1_MSTR = 4, SPI_CR1_SPE = 0x40, SPI_CR1_LSBFIRST = 0x80, SPI_SR_RXNE = 1,
    SPI_SR_TXE = 2, SPI_SR_BSY = 0x80
};
/* An event is its bits of SR1, and a flag its register's number and its bit. */
enum {
    I2C_EVENT_MASTER_MODE_SELECT = 0x01, I2C_EVENT_MASTER_TRANSMITTER_MODE_SELECTED = 0x82,
    I2C_EVENT_MASTER_RECEIVER_MODE_SELECTED = 0x02, I2C_EVENT_MASTER_BYTE_RECEIVED = 0x40,
    I2C_EVENT_MASTER_BYTE_TRANSMITTING = 0x80, I2C_EVENT_MASTER_BYTE_TRANSMITTED = 0x84,
    I2C_FLAG_STARTDETECTION = 0x01, I2C_FLAG_ADDRESSSENTMATCHED = 0x02, I2C_FLAG_TRANSFERFINISHED = 0x04,
    I2C_FLAG_RXNOTEMPTY = 0x40, I2C_FLAG_TXEMPTY = 0x80, I2C_FLAG_ACKNOWLEDGEFAILURE = 0x104, I2C_FLAG_BUSBUSY = 0x202,
    I2C_FLAG_SB = 0x01, I2C_FLAG_ADDR = 0x02, I2C_FLAG_BTF = 0x04, I2C_FLAG_RXNE = 0x40, I2C_FLAG_TXE = 0x80,
    I2C_FLAG_AF = 0x104, I2C_FLAG_BUSY = 0x202,
    I2C_DIRECTION_TX = 0, I2C_DIRECTION_RX = 1, I2C_Direction_Transmitter = 0, I2C_Direction_Receiver = 1
};
enum {
    SPI_FIRSTBIT_MSB = 0, SPI_FIRSTBIT_LSB = 0x80, SPI_CLOCKPOLARITY_LOW = 0, SPI_CLOCKPOLARITY_HIGH = 2,
    SPI_CLOCKPHASE_1EDGE = 0, SPI_CLOCKPHASE_2EDGE = 1, SPI_FirstBit_MSB = 0, SPI_FirstBit_LSB = 0x80, SPI_CPOL_Low = 0,
    SPI_CPOL_High = 2, SPI_CPHA_1Edge = 0, SPI_CPHA_2Edge = 1, SPI_FLAG_RXNE = 1, SPI_FLAG_TXE = 2, SPI_FLAG_BSY = 0x80
};

LCDX_C_BEGIN
void lcdx_stm8_i2c_rate(uint32_t hz);
LCDX_C_END

/* The L series' calls take the peripheral first. These pick an argument by its place from the end. */
#define LCDX_PICK(a, b, c, d, e, f, g, h, i, picked, ...) picked
#define LCDX_LAST(...) (__VA_ARGS__)
#define LCDX_FIRST_OF_2(a, b) a
#define LCDX_SECOND_OF_3(a, b, c) b
#define LCDX_NEXT_TO_LAST(...) LCDX_PICK(__VA_ARGS__, , , , , , , LCDX_SECOND_OF_3, LCDX_FIRST_OF_2, )(__VA_ARGS__)
#define I2C_Init(first, second, ...) lcdx_stm8_i2c_rate((uint32_t)(first) == (uint32_t)I2C ? (second) : (uint32_t)(first))
#define LCDX_SPI_INIT_S(order, rate, mode, polarity, phase, ...) ((void)(SPI->CR1 = (order) | (polarity) | (phase)))
#define LCDX_SPI_INIT_L(spi, ...) LCDX_SPI_INIT_S(__VA_ARGS__)

#define I2C_GenerateSTART(...) ((void)(I2C->CR2 = LCDX_LAST(__VA_ARGS__) ? I2C_CR2_START : 0))
#define I2C_GenerateSTOP(...) ((void)(I2C->CR2 = LCDX_LAST(__VA_ARGS__) ? I2C_CR2_STOP : 0))
#define I2C_Send7bitAddress(...) ((void)(I2C->DR = (LCDX_NEXT_TO_LAST(__VA_ARGS__) & 0xFE) | LCDX_PICK(__VA_ARGS__, , , , , , , LCDX_THIRD, LCDX_SECOND, )(__VA_ARGS__)))
#define LCDX_SECOND(a, b) (b)
#define LCDX_THIRD(a, b, c) (c)
#define I2C_SendData(...) ((void)(I2C->DR = LCDX_LAST(__VA_ARGS__)))
#define I2C_ReceiveData(...) (I2C->DR)
#define I2C_CheckEvent(...) ((ErrorStatus)((~I2C->SR1 & LCDX_LAST(__VA_ARGS__) & 0xFF) == 0))
#define I2C_GetFlagStatus(...) ((FlagStatus)(((&I2C->SR1)[LCDX_LAST(__VA_ARGS__) >> 8] & LCDX_LAST(__VA_ARGS__) & 0xFF) != 0))
#define SPI_Init(...) LCDX_PICK(__VA_ARGS__, LCDX_SPI_INIT_L, LCDX_SPI_INIT_S, )(__VA_ARGS__)
#define SPI_SendData(...) ((void)(SPI->DR = LCDX_LAST(__VA_ARGS__)))
#define SPI_ReceiveData(...) (SPI->DR)
#define SPI_GetFlagStatus(...) ((FlagStatus)((SPI->SR & LCDX_LAST(__VA_ARGS__)) != 0))
