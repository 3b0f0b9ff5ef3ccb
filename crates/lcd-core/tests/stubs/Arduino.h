// Prints what a sketch does. Wire has AVR's 32-byte buffer, and delayMicroseconds AVR's limit.
#pragma once
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { LOW, HIGH, INPUT, OUTPUT, MSBFIRST, SPI_MODE0 };

inline void pinMode(uint8_t, int) {}
inline void digitalWrite(uint8_t pin, int level) { printf("pin %d %d\n", pin, level); }
inline int digitalRead(uint8_t) { return 0; }
inline void delay(unsigned long ms) { printf("wait %lums\n", ms); }
inline void delayMicroseconds(unsigned us) {
    if (us > 16383) abort();
    printf("wait %uus\n", us);
}

[[maybe_unused]] inline struct {
    int used;
    void begin() {}
    void beginTransmission(uint8_t address) { used = 0; printf("i2c %02X", address); }
    void write(uint8_t value) { if (used++ < 32) printf(" %02X", value); }
    void endTransmission() { printf("\n"); }
    void requestFrom(uint8_t address, uint8_t count) { printf("i2c-read %02X %d\n", address, count < 32 ? count : 32); }
    int available() { return 0; }
    int read() { return -1; }
} Wire;

struct SPISettings { SPISettings(long, int, int) {} };
[[maybe_unused]] inline struct {
    void begin() {}
    void beginTransaction(SPISettings) {}
    void endTransaction() {}
    void transfer(uint8_t value) { printf("spi %02X\n", value); }
} SPI;

void setup();
int main() { setup(); }
