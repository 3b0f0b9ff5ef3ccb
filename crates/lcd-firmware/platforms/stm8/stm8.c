#include <lcd_board.h>
#include <lcd_stm8.h>

enum { EEPROM_START = 0x1000, PORTS_END = LCDX_STM8_PORTS + 9 * sizeof(GPIO_TypeDef), REGISTERS_END = 0x5800 };

#define AT(part) ((uintptr_t)&(part))

/* The EEPROM, which starts as zeros, and the registers that are stood in for. */
static uint8_t held[REGISTERS_END];
static float i2c_hz;
static bool is_reading;

static unsigned port_at(uint32_t address) { return 'A' + (address - LCDX_STM8_PORTS) / sizeof(GPIO_TypeDef); }
static size_t part_at(uint32_t address) { return (address - LCDX_STM8_PORTS) % sizeof(GPIO_TypeDef); }
static bool is_port(uint32_t address) { return address >= LCDX_STM8_PORTS && address < PORTS_END; }
static bool is_bus(uint32_t address) { return address >= (uintptr_t)SPI && address < (uintptr_t)(I2C + 1); }

void lcdx_stm8_i2c_rate(uint32_t hz) { i2c_hz = hz; }

static void control_i2c(uint8_t value) {
    if (value & I2C_CR2_STOP) {
        lcdx_i2c_stop();
        /* A receiver asks for the STOP before it takes its last byte. */
        held[AT(I2C->SR1)] &= I2C_SR1_RXNE;
        held[AT(I2C->SR3)] = 0;
        is_reading = false;
    }
    if (value & I2C_CR2_START) held[AT(I2C->SR1)] = I2C_SR1_SB, held[AT(I2C->SR3)] = I2C_SR3_MSL | I2C_SR3_BUSY;
    held[AT(I2C->CR2)] &= ~(I2C_CR2_START | I2C_CR2_STOP);
}

static void send_i2c(uint8_t byte) {
    bool is_address = held[AT(I2C->SR1)] & I2C_SR1_SB;
    if (is_address) is_reading = byte & 1;
    bool is_acknowledged = is_address ? lcdx_i2c_start(byte >> 1, is_reading, i2c_hz) : lcdx_i2c_write(byte);
    uint8_t status = (is_address ? I2C_SR1_ADDR : 0) | I2C_SR1_BTF | (is_reading ? I2C_SR1_RXNE : I2C_SR1_TXE);
    held[AT(I2C->SR1)] = is_acknowledged ? status : 0;
    held[AT(I2C->SR2)] = is_acknowledged ? 0 : I2C_SR2_AF;
    held[AT(I2C->SR3)] = I2C_SR3_MSL | I2C_SR3_BUSY | (is_reading ? 0 : I2C_SR3_TRA);
    if (is_reading && is_acknowledged) held[AT(I2C->DR)] = lcdx_i2c_read();
}

static uint8_t receive_i2c(void) {
    uint8_t byte = held[AT(I2C->DR)];
    if (is_reading) held[AT(I2C->DR)] = lcdx_i2c_read();
    return byte;
}

static struct lcdx_spi spi_as_set(void) {
    uint8_t control = held[AT(SPI->CR1)];
    return lcdx_spi_on_own_pins(control & (SPI_CR1_CPOL | SPI_CR1_CPHA), control & SPI_CR1_LSBFIRST, 0);
}

bool lcdx_platform_load(uint32_t address, uint32_t mask, uint32_t *value) {
    if (address < EEPROM_START || address >= REGISTERS_END) return false;
    if (is_port(address) && part_at(address) == offsetof(GPIO_TypeDef, IDR)) *value = lcdx_port_read(port_at(address), mask, 0xFF);
    else if (address == AT(I2C->DR)) *value = receive_i2c();
    else if (address == AT(SPI->SR)) *value = SPI_SR_TXE | SPI_SR_RXNE;
    else if (address == AT(SPI->DR)) *value = 0;
    else if (address < PORTS_END || is_bus(address)) *value = held[address];
    else *value = lcdx_load_unknown(address, mask);
    return true;
}

bool lcdx_platform_store(uint32_t address, uint32_t mask, uint32_t value) {
    if (address < EEPROM_START || address >= REGISTERS_END) return false;
    held[address] = (held[address] & ~mask) | value;
    if (is_port(address)) {
        if (part_at(address) == offsetof(GPIO_TypeDef, ODR)) lcdx_port_store(port_at(address), mask, value);
        if (part_at(address) == offsetof(GPIO_TypeDef, DDR)) lcdx_port_store_outputs(port_at(address), mask, value);
    } else if (address == AT(I2C->CR2)) {
        control_i2c(value);
    } else if (address == AT(I2C->DR)) {
        send_i2c(value);
    } else if (address == AT(SPI->CR1) || address == AT(SPI->DR)) {
        struct lcdx_spi spi = spi_as_set();
        if (address == AT(SPI->DR)) lcdx_spi_send(&spi, value, 8);
        else lcdx_spi_rest(&spi);
    } else if (address >= PORTS_END && !is_bus(address)) {
        lcdx_store_unknown(address, mask, value);
    }
    return true;
}

void lcdx_stm8_pins(GPIO_TypeDef *port, uint8_t pins, uint8_t mode) {
    bool is_output = mode & LCDX_STM8_OUTPUT_LOW, is_high = (mode & LCDX_STM8_OUTPUT_HIGH) == LCDX_STM8_OUTPUT_HIGH;
    if (is_output) lcdx_platform_store(AT(port->ODR), pins, is_high ? pins : 0);
    lcdx_platform_store(AT(port->DDR), pins, is_output ? pins : 0);
}
