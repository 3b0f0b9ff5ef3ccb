/* avr-libc: ports, SPI and TWI registers, delays and program memory. Other registers get only a name. */
#pragma once
#include <lcd_runtime.h>
#include <stdint.h>
#include <string.h>

#ifndef F_CPU
#define F_CPU 16000000UL
#endif

#define LCDX_AVR_PORTS 0x100
#define LCDX_AVR_PORT(letter, part) LCDX_REGISTER(uint8_t, LCDX_AVR_PORTS + ((letter) - 'A') * 3 + (part))
#define PINA LCDX_AVR_PORT('A', 0)
#define DDRA LCDX_AVR_PORT('A', 1)
#define PORTA LCDX_AVR_PORT('A', 2)
#define PINB LCDX_AVR_PORT('B', 0)
#define DDRB LCDX_AVR_PORT('B', 1)
#define PORTB LCDX_AVR_PORT('B', 2)
#define PINC LCDX_AVR_PORT('C', 0)
#define DDRC LCDX_AVR_PORT('C', 1)
#define PORTC LCDX_AVR_PORT('C', 2)
#define PIND LCDX_AVR_PORT('D', 0)
#define DDRD LCDX_AVR_PORT('D', 1)
#define PORTD LCDX_AVR_PORT('D', 2)
#define PINE LCDX_AVR_PORT('E', 0)
#define DDRE LCDX_AVR_PORT('E', 1)
#define PORTE LCDX_AVR_PORT('E', 2)
#define PINF LCDX_AVR_PORT('F', 0)
#define DDRF LCDX_AVR_PORT('F', 1)
#define PORTF LCDX_AVR_PORT('F', 2)
#define PING LCDX_AVR_PORT('G', 0)
#define DDRG LCDX_AVR_PORT('G', 1)
#define PORTG LCDX_AVR_PORT('G', 2)
#define PINH LCDX_AVR_PORT('H', 0)
#define DDRH LCDX_AVR_PORT('H', 1)
#define PORTH LCDX_AVR_PORT('H', 2)
#define PINJ LCDX_AVR_PORT('J', 0)
#define DDRJ LCDX_AVR_PORT('J', 1)
#define PORTJ LCDX_AVR_PORT('J', 2)
#define PINK LCDX_AVR_PORT('K', 0)
#define DDRK LCDX_AVR_PORT('K', 1)
#define PORTK LCDX_AVR_PORT('K', 2)
#define PINL LCDX_AVR_PORT('L', 0)
#define DDRL LCDX_AVR_PORT('L', 1)
#define PORTL LCDX_AVR_PORT('L', 2)

enum { LCDX_SPCR = 0x4C, LCDX_SPSR, LCDX_SPDR, LCDX_SREG = 0x5F };
enum { LCDX_TWBR = 0xB8, LCDX_TWSR, LCDX_TWAR, LCDX_TWDR, LCDX_TWCR };
#define SPCR LCDX_REGISTER(uint8_t, LCDX_SPCR)
#define SPSR LCDX_REGISTER(uint8_t, LCDX_SPSR)
#define SPDR LCDX_REGISTER(uint8_t, LCDX_SPDR)
#define SREG LCDX_REGISTER(uint8_t, LCDX_SREG)
#define TWBR LCDX_REGISTER(uint8_t, LCDX_TWBR)
#define TWSR LCDX_REGISTER(uint8_t, LCDX_TWSR)
#define TWAR LCDX_REGISTER(uint8_t, LCDX_TWAR)
#define TWDR LCDX_REGISTER(uint8_t, LCDX_TWDR)
#define TWCR LCDX_REGISTER(uint8_t, LCDX_TWCR)
enum { SPR0, SPR1, CPHA, CPOL, MSTR, DORD, SPE, SPIE, SPI2X = 0, SPIF = 7 };
enum { TWIE, TWEN = 2, TWWC, TWSTO, TWSTA, TWEA, TWINT, TWPS0 = 0, TWPS1 };
enum {
    TW_WRITE = 0, TW_READ = 1, TW_START = 0x08, TW_REP_START = 0x10, TW_MT_SLA_ACK = 0x18, TW_MT_SLA_NACK = 0x20,
    TW_MT_DATA_ACK = 0x28, TW_MT_DATA_NACK = 0x30, TW_MT_ARB_LOST = 0x38, TW_MR_SLA_ACK = 0x40, TW_MR_SLA_NACK = 0x48,
    TW_MR_DATA_ACK = 0x50, TW_MR_DATA_NACK = 0x58, TW_STATUS_MASK = 0xF8
};
#define TW_STATUS (TWSR & TW_STATUS_MASK)

#define _BV(bit) (1 << (bit))
#define _SFR_BYTE(reg) (reg)
#define bit_is_set(reg, bit) ((reg) & _BV(bit))
#define bit_is_clear(reg, bit) (!bit_is_set(reg, bit))
#define loop_until_bit_is_set(reg, bit) do { } while (bit_is_clear(reg, bit))
#define loop_until_bit_is_clear(reg, bit) do { } while (bit_is_set(reg, bit))

#define _delay_ms(time) lcdx_delay_ns((time) * 1e6)
#define _delay_us(time) lcdx_delay_ns((time) * 1e3)
#define __builtin_avr_delay_cycles(cycles) lcdx_delay_ns((cycles) * 1e9 / (F_CPU))
#define _delay_loop_1(passes) __builtin_avr_delay_cycles(3.0 * (passes))
#define _delay_loop_2(passes) __builtin_avr_delay_cycles(4.0 * (passes))
#define _NOP() lcdx_nops(1)

#define sei() lcdx_allow_interrupts(1)
#define cli() lcdx_allow_interrupts(0)
#define ISR(vector, ...) void lcdx_vector_##vector(void)
#define SIGNAL(vector) ISR(vector)
#define EMPTY_INTERRUPT(vector)
#define ATOMIC_BLOCK(kind) \
    for (uint8_t lcdx_status __attribute__((cleanup(lcdx_restore_status))) = SREG, lcdx_once = (cli(), 1); lcdx_once; lcdx_once = 0)

enum { SLEEP_MODE_IDLE, SLEEP_MODE_ADC, SLEEP_MODE_PWR_DOWN, SLEEP_MODE_PWR_SAVE, SLEEP_MODE_STANDBY, SLEEP_MODE_EXT_STANDBY };
#define set_sleep_mode(mode) ((void)(lcdx_sleep_mode = (mode)))
#define sleep_cpu() lcdx_avr_sleep()
#define sleep_mode sleep_cpu

/* Flash is a section of its own, so that a read without pgm_read_ is noticed. Repair defines LCDX_PLAIN_PROGMEM for a
   program that puts PROGMEM where a section cannot go. */
#if defined(LCDX_PLAIN_PROGMEM) || (defined(ARDUINO) && !defined(ARDUINO_ARCH_AVR))
#define PROGMEM
#else
#define PROGMEM __attribute__((section("lcdx_flash")))
#endif
#define EEMEM
#define PSTR(text) __extension__({ static const char lcdx_text[] PROGMEM = (text); &lcdx_text[0]; })
#define PGM_P const char *

LCDX_C_BEGIN
extern uint8_t lcdx_sleep_mode;
void lcdx_avr_sleep(void);
void lcdx_restore_status(const uint8_t *status);
uint32_t lcdx_flash_read(uintptr_t address, uint8_t bytes);
const void *lcdx_expect_flash(const void *address);
char *itoa(int value, char *text, int base);
char *ltoa(long value, char *text, int base);
char *utoa(unsigned value, char *text, int base);
char *ultoa(unsigned long value, char *text, int base);
char *dtostrf(double value, signed char width, unsigned char places, char *text);
uint8_t *lcdx_eeprom_cell(uintptr_t address);
void lcdx_eeprom_copy(void *bytes, uintptr_t address, size_t count, uint8_t is_write);
LCDX_C_END

#if defined(LCDX_PLAIN_PROGMEM) || (defined(ARDUINO) && !defined(ARDUINO_ARCH_AVR))
#define LCDX_FLASH(address) ((const char *)(address))
#else
#define LCDX_FLASH(address) ((const char *)lcdx_expect_flash((const void *)(address)))
#endif
/* A pointer is a word on an AVR, and twice that on other boards. */
#ifdef __cplusplus
extern "C++" {
template <class T> constexpr unsigned lcdx_word_bytes(T *const *) { return sizeof(T *); }
constexpr unsigned lcdx_word_bytes(...) { return 2; }
}
#else
#define lcdx_word_bytes(address) _Generic((address), const char *const *: sizeof(char *), char *const *: sizeof(char *), default: 2)
#endif
#define LCDX_FLASH_READ(address, bytes) lcdx_flash_read((uintptr_t)LCDX_FLASH(address), bytes)
#define pgm_read_byte(address) ((uint8_t)LCDX_FLASH_READ(address, 1))
#define pgm_read_word(address) ((unsigned)LCDX_FLASH_READ(address, lcdx_word_bytes((__typeof__((address) + 0))0)))
#define pgm_read_dword(address) LCDX_FLASH_READ(address, 4)
#define pgm_read_float(address) __extension__({ union { uint32_t bits; float value; } lcdx_read = {pgm_read_dword(address)}; lcdx_read.value; })
#define pgm_read_ptr(address) ((void *)(uintptr_t)LCDX_FLASH_READ(address, sizeof(void *)))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define memcpy_P(to, from, count) memmove(to, LCDX_FLASH(from), count)
#define strcpy_P(to, from) __extension__({ char *lcdx_to = (to); *lcdx_to = 0; strcat(lcdx_to, LCDX_FLASH(from)); })
#define strcat_P(to, from) strcat(to, LCDX_FLASH(from))
#define strncpy_P(to, from, count) strncpy(to, LCDX_FLASH(from), count)
#define strlen_P(text) strlen(LCDX_FLASH(text))
#define strcmp_P(one, other) strcmp(one, LCDX_FLASH(other))
#define sprintf_P sprintf
#define snprintf_P snprintf
#define vsnprintf_P vsnprintf
#define printf_P printf

#define LCDX_EEPROM_READ(type, address) __extension__({ type lcdx_value; eeprom_read_block(&lcdx_value, address, sizeof(type)); lcdx_value; })
#define LCDX_EEPROM_WRITE(type, address, value) __extension__({ type lcdx_value = (value); eeprom_write_block(&lcdx_value, address, sizeof(type)); })
#define eeprom_read_block(bytes, address, count) lcdx_eeprom_copy(bytes, (uintptr_t)(address), count, 0)
#define eeprom_write_block(bytes, address, count) lcdx_eeprom_copy((void *)(bytes), (uintptr_t)(address), count, 1)
#define eeprom_read_byte(address) LCDX_EEPROM_READ(uint8_t, address)
#define eeprom_read_word(address) LCDX_EEPROM_READ(uint16_t, address)
#define eeprom_read_dword(address) LCDX_EEPROM_READ(uint32_t, address)
#define eeprom_read_float(address) LCDX_EEPROM_READ(float, address)
#define eeprom_write_byte(address, value) LCDX_EEPROM_WRITE(uint8_t, address, value)
#define eeprom_write_word(address, value) LCDX_EEPROM_WRITE(uint16_t, address, value)
#define eeprom_write_dword(address, value) LCDX_EEPROM_WRITE(uint32_t, address, value)
#define eeprom_write_float(address, value) LCDX_EEPROM_WRITE(float, address, value)
#define eeprom_update_block eeprom_write_block
#define eeprom_update_byte eeprom_write_byte
#define eeprom_update_word eeprom_write_word
#define eeprom_update_dword eeprom_write_dword
#define eeprom_update_float eeprom_write_float
#define eeprom_busy_wait() ((void)0)
