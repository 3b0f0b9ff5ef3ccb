/* The Arduino core, with Wire, SPI and EEPROM. */
#pragma once
#include <ctype.h>
#include <lcd_avr.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#ifdef ESP32
#include <lcd_esp_idf.h>
#include <time.h>
#endif

typedef uint8_t byte;
typedef bool boolean;
typedef uint16_t word;

#define HIGH 1
#define LOW 0
#ifdef ESP32
#define INPUT 1
#define OUTPUT 3
#define INPUT_PULLUP 5
#define INPUT_PULLDOWN 9
#define OUTPUT_OPEN_DRAIN 0x13
#else
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define INPUT_PULLDOWN 3
#define OUTPUT_OPEN_DRAIN 4
#endif
#define LSBFIRST 0
#define MSBFIRST 1
#define CHANGE 1
#define FALLING 2
#define RISING 3
#define DEFAULT 1
#define EXTERNAL 0
#define INTERNAL 3
#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define IRAM_ATTR
#define ICACHE_RAM_ATTR
#define ARDUINO_ISR_ATTR

#if defined(LCDX_UNO)
#define __AVR_ATmega328P__ 1
#define LCDX_BOARD_PINS 14, 10, 11, 12, 13, 18, 19
#elif defined(LCDX_MEGA)
#define __AVR_ATmega2560__ 1
#define LCDX_BOARD_PINS 54, 53, 51, 50, 52, 20, 21
#elif defined(ESP32)
#define LCDX_BOARD_PINS 36, 5, 23, 19, 18, 21, 22
#elif defined(ESP8266)
#define LCDX_BOARD_PINS 17, 15, 13, 12, 14, 4, 5
#else
#define LCDX_BOARD_PINS 26, 17, 19, 16, 18, 4, 5
#endif
#define LCDX_NAME_PINS(a0, ss, mosi, miso, sck, sda, scl)                                              \
    static const uint8_t A0 = a0, A1 = a0 + 1, A2 = a0 + 2, A3 = a0 + 3, A4 = a0 + 4, A5 = a0 + 5,    \
                         A6 = a0 + 6, A7 = a0 + 7, SS = ss, MOSI = mosi, MISO = miso, SCK = sck, SDA = sda, SCL = scl
#define LCDX_NAME_PINS_OF(pins) LCDX_NAME_PINS(pins)
LCDX_NAME_PINS_OF(LCDX_BOARD_PINS);
#define LED_BUILTIN 13

#define bit(place) (1UL << (place))
#define bitRead(value, place) (((value) >> (place)) & 1)
#define bitSet(value, place) ((value) |= bit(place))
#define bitClear(value, place) ((value) &= ~bit(place))
#define bitToggle(value, place) ((value) ^= bit(place))
#define bitWrite(value, place, is_set) ((is_set) ? bitSet(value, place) : bitClear(value, place))
#define lowByte(value) ((uint8_t)(value))
#define highByte(value) ((uint8_t)((value) >> 8))
#define word(...) makeWord(__VA_ARGS__)
#define constrain(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))
#define sq(value) ((value) * (value))
#define radians(angle) ((angle) * DEG_TO_RAD)
#define degrees(angle) ((angle) * RAD_TO_DEG)
#define interrupts() sei()
#define noInterrupts() cli()
/* An AVR's interrupts are also known by number, so a pin's is told apart from those. */
#define LCDX_PIN_INTERRUPT 0x1000
#define digitalPinToInterrupt(pin) (LCDX_PIN_INTERRUPT + (pin))
#define isDigit isdigit
#define isAlpha isalpha
#define isAlphaNumeric isalnum
#define isSpace isspace
#define isUpperCase isupper
#define isLowerCase islower
#define isPrintable isprint
/* The C++ library has functions of these names, which macros would wreck. */
#ifdef LCDX_CPP_LIBRARY
template <class A, class B> constexpr auto min(A a, B b) { return b < a ? b : a; }
template <class A, class B> constexpr auto max(A a, B b) { return a < b ? b : a; }
#else
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define abs(value) ((value) > 0 ? (value) : -(value))
#define round(value) ((value) >= 0 ? (long)((value) + 0.5) : (long)((value) - 0.5))
#endif

/* Libraries that write a pin's port directly find it with these. */
#define digitalPinToPort(pin) (lcdx_place_of_pin(pin) / 32)
#define digitalPinToBitMask(pin) ((uint8_t)(1 << lcdx_place_of_pin(pin) % 32))
#define portInputRegister(port) (&LCDX_AVR_PORT(port, 0))
#define portModeRegister(port) (&LCDX_AVR_PORT(port, 1))
#define portOutputRegister(port) (&LCDX_AVR_PORT(port, 2))

LCDX_C_BEGIN
int32_t lcdx_place_of_pin(int32_t pin);
void pinMode(int pin, int mode);
void digitalWrite(int pin, uint8_t level);
int digitalRead(int pin);
int analogRead(int pin);
void analogWrite(int pin, int value);
void analogReference(int source);
void shiftOut(int data, int clock, int order, uint8_t value);
uint8_t shiftIn(int data, int clock, int order);
unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned int microseconds);
void yield(void);
void attachInterrupt(int number, void (*handler)(void), int mode);
void detachInterrupt(int number);
LCDX_C_END

#ifdef __cplusplus
extern "C++" {
unsigned long pulseIn(int pin, int level, unsigned long timeout = 1000000);
void tone(int pin, unsigned hz, unsigned long milliseconds = 0);
void noTone(int pin);
long random(long below);
long random(long from, long below);
void randomSeed(unsigned long seed);
long map(long value, long from_low, long from_high, long to_low, long to_high);
inline uint16_t makeWord(uint16_t value) { return value; }
inline uint16_t makeWord(uint8_t high, uint8_t low) { return high << 8 | low; }
void setup();
void loop();

#include <lcd_arduino_text.h>
/* These need the text classes. */
#include <lcd_arduino_buses.h>
#if defined(ESP32) || defined(ESP8266)
#include <lcd_arduino_esp.h>
#endif
}
#endif
