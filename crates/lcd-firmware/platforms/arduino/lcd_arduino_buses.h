/* Wire, SPI and EEPROM. */
#pragma once

class TwoWire : public Stream {
  public:
    bool begin();
    bool begin(int address);
    bool begin(int, int, uint32_t rate = 0) { return begin(), setClock(rate ? rate : hz), true; }
    void end() { has_begun = false; }
    void setSDA(int) {}
    void setSCL(int) {}
    void setPins(int, int) {}
    void setClock(uint32_t rate);
    void setWireTimeout(uint32_t = 0, bool = false) {}
    void beginTransmission(int to);
    uint8_t endTransmission(uint8_t sends_stop = true);
    uint8_t requestFrom(int from, int count, int sends_stop = true);
    size_t write(uint8_t byte) override;
    size_t write(const uint8_t *bytes, size_t count) override;
    size_t write(int byte) { return write((uint8_t)byte); }
    size_t write(unsigned byte) { return write((uint8_t)byte); }
    size_t write(long byte) { return write((uint8_t)byte); }
    size_t write(unsigned long byte) { return write((uint8_t)byte); }
    using Print::write;
    int available() override { return received_count - taken; }
    int read() override { return available() ? received[taken++] : -1; }
    int peek() override { return available() ? received[taken] : -1; }

  private:
    float rate();

    bool has_begun = false, is_slave = false, is_transmitting = false;
    uint32_t hz = 100000;
    uint8_t address = 0, queued[BUFFER_LENGTH] = {}, received[BUFFER_LENGTH] = {};
    /* The lines that gave the address, and each byte. */
    uint32_t address_origin = 0, origins[BUFFER_LENGTH] = {};
    int queued_count = 0, lost_count = 0, received_count = 0, taken = 0;
};

extern TwoWire Wire, Wire1;

#define SPI_HAS_TRANSACTION 1
/* On an AVR these are the bits of its registers. */
#ifdef ARDUINO_ARCH_AVR
enum { SPI_MODE0 = 0, SPI_MODE1 = 4, SPI_MODE2 = 8, SPI_MODE3 = 12 };
#else
enum { SPI_MODE0, SPI_MODE1, SPI_MODE2, SPI_MODE3 };
#endif
enum { SPI_CLOCK_DIV4, SPI_CLOCK_DIV16, SPI_CLOCK_DIV64, SPI_CLOCK_DIV128, SPI_CLOCK_DIV2, SPI_CLOCK_DIV8, SPI_CLOCK_DIV32 };

struct SPISettings {
    constexpr SPISettings(uint32_t hz = 4000000, uint8_t order = MSBFIRST, uint8_t mode = SPI_MODE0)
        : hz(hz), order(order), mode(mode) {}
    uint32_t hz;
    uint8_t order, mode;
};

class SPIClass {
  public:
    void begin(int clock = -1, int in = -1, int out = -1, int select = -1);
    void end() { has_begun = false; }
    void beginTransaction(SPISettings wanted);
    void endTransaction() {}
    void setBitOrder(uint8_t order) { settings.order = order; }
    void setDataMode(uint8_t mode) { beginTransaction({settings.hz, settings.order, mode}); }
    void setClockDivider(uint8_t divider) { settings.hz = 16000000 >> "\2\4\6\7\1\3\5\6"[divider & 7]; }
    void setFrequency(uint32_t hz) { settings.hz = hz; }
    uint8_t transfer(uint8_t byte) { return send(byte, 8); }
    uint16_t transfer16(uint16_t value) { return send(value, 16); }
    void transfer(void *bytes, size_t count);
    void write(uint8_t byte) { send(byte, 8); }
    void writeBytes(const uint8_t *bytes, size_t count);

  private:
    uint32_t send(uint32_t value, unsigned bits);

    SPISettings settings;
    int clock_pin = SCK, data_pin = MOSI;
    bool has_begun = false;
};

extern SPIClass SPI;

/* Erased at power-up. */
class EEPROMClass {
  public:
    bool begin(size_t = 0) { return true; }
    bool commit() { return true; }
    int length() { return 1024; }
    uint8_t &operator[](int address) { return *lcdx_eeprom_cell(address & 0xFFF); }
    uint8_t read(int address) { return (*this)[address]; }
    void write(int address, uint8_t value) { (*this)[address] = value; }
    void update(int address, uint8_t value) { write(address, value); }
    template <class T> T &get(int address, T &value) {
        for (size_t index = 0; index < sizeof value; index++) ((uint8_t *)&value)[index] = read(address + index);
        return value;
    }
    template <class T> const T &put(int address, const T &value) {
        for (size_t index = 0; index < sizeof value; index++) write(address + index, ((const uint8_t *)&value)[index]);
        return value;
    }
};

extern EEPROMClass EEPROM;
