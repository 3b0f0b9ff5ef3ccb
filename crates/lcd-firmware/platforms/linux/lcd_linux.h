/* wiringPi, and the i2c-dev and spidev devices. */
#pragma once
#include <lcd_runtime.h>
#include <stdint.h>

typedef uint8_t __u8;
typedef uint16_t __u16;
typedef uint32_t __u32;
typedef uint64_t __u64;
typedef int32_t __s32;

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define PWM_OUTPUT 2
#define PUD_OFF 0
#define PUD_DOWN 1
#define PUD_UP 2
#define INT_EDGE_FALLING 1
#define INT_EDGE_RISING 2
#define INT_EDGE_BOTH 3
#define LSBFIRST 0
#define MSBFIRST 1
#ifndef TRUE
#define TRUE 1
#define FALSE 0
#endif
#define wiringPiSetupGpio wiringPiSetup
#define wiringPiSetupPhys wiringPiSetup
#define wiringPiSetupSys wiringPiSetup
#define wiringPiSPISetup(channel, hz) wiringPiSPISetupMode(channel, hz, 0)
#define wiringPiI2CSetupInterface(device, address) wiringPiI2CSetup(address)
#define wiringPiI2CWrite i2c_smbus_write_byte
#define wiringPiI2CWriteReg8 i2c_smbus_write_byte_data
#define wiringPiI2CWriteReg16 i2c_smbus_write_word_data
#define wiringPiI2CRead i2c_smbus_read_byte
#define wiringPiI2CReadReg8 i2c_smbus_read_byte_data

enum { I2C_RETRIES = 0x701, I2C_TIMEOUT, I2C_SLAVE, I2C_TENBIT, I2C_FUNCS, I2C_SLAVE_FORCE, I2C_RDWR, I2C_M_RD = 1 };
struct i2c_msg {
    __u16 addr, flags, len;
    __u8 *buf;
};
struct i2c_rdwr_ioctl_data {
    struct i2c_msg *msgs;
    __u32 nmsgs;
};

enum {
    SPI_MODE_0,
    SPI_MODE_1,
    SPI_MODE_2,
    SPI_MODE_3,
    SPI_CPHA = 1,
    SPI_CPOL = 2,
    SPI_LSB_FIRST = 8,
    SPI_NO_CS = 0x40
};
enum {
    SPI_IOC_WR_MODE = 0x6B01,
    SPI_IOC_WR_MODE32,
    SPI_IOC_WR_LSB_FIRST,
    SPI_IOC_WR_BITS_PER_WORD,
    SPI_IOC_WR_MAX_SPEED_HZ,
    SPI_IOC_RD_MODE,
    SPI_IOC_RD_MODE32,
    SPI_IOC_RD_LSB_FIRST,
    SPI_IOC_RD_BITS_PER_WORD,
    SPI_IOC_RD_MAX_SPEED_HZ
};
#define SPI_IOC_MESSAGE(count) (0x6C000000 + (count))
struct spi_ioc_transfer {
    __u64 tx_buf, rx_buf;
    __u32 len, speed_hz;
    __u16 delay_usecs;
    __u8 bits_per_word, cs_change, tx_nbits, rx_nbits, word_delay_usecs, pad;
};

LCDX_C_BEGIN
int ioctl(int file, unsigned long request, ...);

int wiringPiSetup(void);
void pinMode(int pin, int mode);
void pullUpDnControl(int pin, int pull);
void digitalWrite(int pin, int level);
int digitalRead(int pin);
int wiringPiISR(int pin, int edges, void (*handler)(void));
void shiftOut(uint8_t data, uint8_t clock, uint8_t order, uint8_t byte);
void delay(unsigned milliseconds);
void delayMicroseconds(unsigned microseconds);
unsigned millis(void);
unsigned micros(void);
int wiringPiI2CSetup(int address);
int wiringPiSPISetupMode(int channel, int hz, int mode);
int wiringPiSPIDataRW(int channel, unsigned char *bytes, int count);

__s32 i2c_smbus_write_byte(int file, __u8 byte);
__s32 i2c_smbus_write_byte_data(int file, __u8 first, __u8 byte);
__s32 i2c_smbus_write_word_data(int file, __u8 first, __u16 word);
__s32 i2c_smbus_write_i2c_block_data(int file, __u8 first, __u8 count, const __u8 *bytes);
__s32 i2c_smbus_write_block_data(int file, __u8 first, __u8 count, const __u8 *bytes);
__s32 i2c_smbus_read_byte(int file);
__s32 i2c_smbus_read_byte_data(int file, __u8 first);
LCDX_C_END
