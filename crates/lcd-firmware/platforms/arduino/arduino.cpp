/* Pins, time, Wire, SPI and EEPROM. */
#include <lcd_arduino.h>
#include <lcd_board.h>

#ifdef ARDUINO_ARCH_AVR
static const bool IS_AVR = true;
#else
static const bool IS_AVR = false;
#endif

static bool is_pulled_down[256];

/* Libraries use -1, or 255, for a pin that is not connected. */
static void check_pin(int pin) {
#ifdef LCDX_UNO
    if (pin == A6 || pin == A7) lcdx_fault("A6 and A7 are only analogue inputs, and cannot drive anything.");
    if (pin <= A7 || pin == 255) return;
    lcdx_doubt("assumption", "An Uno has no such pin. If the sketch is for another board, choose it: its int may be wider.");
#endif
    (void)pin;
}

void pinMode(int pin, int mode) {
    bool is_output = mode == OUTPUT || mode == OUTPUT_OPEN_DRAIN;
#ifdef ESP32
    is_output = mode & 2;
#endif
    is_pulled_down[pin & 255] = mode == INPUT_PULLDOWN;
    if (is_output) check_pin(pin);
    lcdx_pin_direct(pin, is_output);
    /* An AVR's pull-up is its output latch. */
    if (IS_AVR && !is_output) lcdx_pin_write(pin, mode == INPUT_PULLUP);
}

void digitalWrite(int pin, uint8_t level) {
    /* An AVR's takes over 3 us, which is delay enough for these chips. */
    if (IS_AVR) lcdx_guess_pause_ns(0);
    lcdx_pin_write(pin, level != LOW);
}

int digitalRead(int pin) { return lcdx_pin_read(pin, !is_pulled_down[pin & 255]); }

int analogRead(int pin) { return lcdx_numbered_input("analogRead(A%u)", pin >= A0 ? pin - A0 : pin, 512); }

void analogWrite(int, int) {}

void analogReference(int) {}

void shiftOut(int data, int clock, int order, uint8_t value) {
    for (int nth = 0; nth < 8; nth++) {
        digitalWrite(data, value >> (order == LSBFIRST ? nth : 7 - nth) & 1);
        digitalWrite(clock, HIGH);
        digitalWrite(clock, LOW);
    }
}

uint8_t shiftIn(int data, int clock, int order) {
    uint8_t value = 0;
    for (int nth = 0; nth < 8; nth++) {
        digitalWrite(clock, HIGH);
        value |= digitalRead(data) << (order == LSBFIRST ? nth : 7 - nth);
        digitalWrite(clock, LOW);
    }
    return value;
}

unsigned long pulseIn(int pin, int, unsigned long) { return lcdx_numbered_input("pulseIn(%u)", pin, 1000); }

unsigned long millis() { return lcdx_clock_ns() / 1000000; }

unsigned long micros() { return lcdx_clock_ns() / 1000; }

void delay(unsigned long milliseconds) { lcdx_wait_until(lcdx_after_ns(milliseconds * 1e6)); }

void delayMicroseconds(unsigned microseconds) {
    /* An AVR multiplies by four, in 16 bits. */
    if (IS_AVR && microseconds > 16383) lcdx_note("On an AVR, delayMicroseconds() wraps round above 16383.");
    lcdx_delay_ns((IS_AVR ? microseconds & 16383 : microseconds) * 1e3);
}

void yield() {}

static void (*pin_handlers[256])();

static int pin_of_interrupt(int number) {
    static const uint8_t avr_pins[] = {2, 3, 21, 20, 19, 18};
    return number >= LCDX_PIN_INTERRUPT ? number - LCDX_PIN_INTERRUPT : IS_AVR && number < 6 ? avr_pins[number] : number;
}

void attachInterrupt(int number, void (*handler)(), int mode) {
    int pin = pin_of_interrupt(number);
    uint32_t edges = mode == CHANGE ? LCDX_RISING | LCDX_FALLING : mode == RISING ? LCDX_RISING : LCDX_FALLING;
    detachInterrupt(number);
    pin_handlers[pin & 255] = handler;
    lcdx_watch_pin(lcdx_call_plain, (void *)handler, pin, edges, !is_pulled_down[pin & 255]);
}

void detachInterrupt(int number) {
    int pin = pin_of_interrupt(number);
    if (pin_handlers[pin & 255]) lcdx_watch_pin(lcdx_call_plain, (void *)pin_handlers[pin & 255], pin, 0, true);
}

#if defined(ESP32) || defined(ESP8266)
void Ticker::start(float nanoseconds, void (*wanted)(), bool repeats) {
    function = wanted;
    lcdx_set_timer([](void *ticker) { ((Ticker *)ticker)->function(); }, this, wanted ? nanoseconds : 0, repeats);
}
#endif

void tone(int, unsigned, unsigned long) {}

void noTone(int) {}

/* The minimal standard generator, which avr-libc has too, so that a sketch gives the same numbers as on an Uno. */
static uint32_t random_state = 1;

long random(long below) {
    if (below == 0) return 0;
    random_state = 16807ull * random_state % 0x7FFFFFFF;
    return (long)random_state % below;
}

long random(long from, long below) { return from >= below ? from : from + random(below - from); }

void randomSeed(unsigned long seed) {
    if (seed) random_state = seed;
}

long map(long value, long from_low, long from_high, long to_low, long to_high) {
    return from_high == from_low ? to_low : (value - from_low) * (to_high - to_low) / (from_high - from_low) + to_low;
}

TwoWire Wire, Wire1;

bool TwoWire::begin() {
    if (IS_AVR) setClock(100000);
    is_slave = false;
    return has_begun = true;
}

bool TwoWire::begin(int) {
    begin();
#ifdef ESP32
    is_slave = true;
#endif
    return true;
}

void TwoWire::setClock(uint32_t rate) {
    hz = rate;
    if (IS_AVR) lcdx_platform_store(LCDX_TWBR, 0xFF, (uint8_t)((F_CPU / rate - 16) / 2));
}

float TwoWire::rate() {
    uint32_t divider = 0, status = 0;
    if (!has_begun) lcdx_fault("Nothing has called Wire.begin(), without which a real board sends nothing.");
    if (is_slave) lcdx_fault("Wire.begin(address) makes an ESP32 a slave, which sends nothing. Leave the address out.");
    if (!IS_AVR || !has_begun) return hz;
    lcdx_platform_load(LCDX_TWBR, 0xFF, &divider);
    lcdx_platform_load(LCDX_TWSR, 0xFF, &status);
    return (float)F_CPU / (16 + 2 * (divider << 2 * (status & 3)));
}

void TwoWire::beginTransmission(int to) {
    if (is_transmitting && queued_count > 0) {
        lcdx_doubt("not-read", "The bytes written before this are never sent, as endTransmission() was not called.");
    }
    address = to;
    address_origin = lcdx_origin();
    is_transmitting = true;
    queued_count = lost_count = 0;
}

size_t TwoWire::write(uint8_t byte) {
    if (!is_transmitting) {
        lcdx_doubt("not-read", "Wire.write() outside a transmission sends nothing.");
        return 0;
    }
    if (queued_count == BUFFER_LENGTH) return lost_count++, 0;
    origins[queued_count] = lcdx_origin();
    queued[queued_count++] = byte;
    return 1;
}

size_t TwoWire::write(const uint8_t *bytes, size_t count) {
    lcdx_expect_ram(bytes);
    for (size_t index = 0; index < count; index++) write(bytes[index]);
    return count;
}

uint8_t TwoWire::endTransmission(uint8_t sends_stop) {
    enum { SENT = 0, ADDRESS_NACK = 2, DATA_NACK = 3 };
    if (lost_count > 0) {
        char message[200];
        snprintf(message, sizeof message,
                 "This transmission has %d bytes, but the board's Wire buffer holds %d, so the "
                 "last %d are never sent. Split it.",
                 queued_count + lost_count, BUFFER_LENGTH, lost_count);
        lcdx_doubt("wire-overflow", message);
    }
    float clock = rate();
    lcdx_credit_i2c(address_origin);
    uint8_t result = lcdx_i2c_start(address, false, clock) ? SENT : ADDRESS_NACK;
    lcdx_claim_transfer();
    for (int index = 0; index < queued_count && result == SENT; index++) {
        lcdx_credit_i2c(origins[index]);
        if (!lcdx_i2c_write(queued[index])) result = DATA_NACK;
    }
    lcdx_credit_i2c(0);
    if (sends_stop || result != SENT) lcdx_i2c_stop();
    is_transmitting = false;
    queued_count = lost_count = 0;
    return result;
}

uint8_t TwoWire::requestFrom(int from, int count, int sends_stop) {
    count = constrain(count, 0, BUFFER_LENGTH);
    received_count = lcdx_i2c_receive(from, received, count, rate()) == LCDX_I2C_DONE ? count : 0;
    taken = 0;
    if (sends_stop) lcdx_i2c_stop();
    return received_count;
}

SPIClass SPI;

/* An AVR divides 16 MHz by a power of two, and takes the fastest rate that is not above the one asked for. */
static float spi_rate(uint32_t wanted) {
    float hz = 8e6;
    while (hz > wanted && hz > 125e3) hz /= 2;
    return IS_AVR ? hz : wanted;
}

void SPIClass::begin(int clock, int, int out, int) {
    if (clock >= 0) clock_pin = clock;
    if (out >= 0) data_pin = out;
    if (IS_AVR && !(lcdx_port_outputs(SS / 32) >> SS % 32 & 1)) {
        lcdx_pin_write(SS, true);
        lcdx_pin_direct(SS, true);
    }
    has_begun = true;
    beginTransaction(settings);
}

void SPIClass::beginTransaction(SPISettings wanted) {
    settings = wanted;
    settings.mode &= SPI_MODE3;
    lcdx_spi spi = {clock_pin, data_pin, (uint32_t)settings.mode / SPI_MODE1, false, 0};
    lcdx_spi_rest(&spi);
}

uint32_t SPIClass::send(uint32_t value, unsigned bits) {
    if (!has_begun) lcdx_fault("SPI has not begun, or has ended, so a real board sends nothing.");
    uint32_t mode = settings.mode / SPI_MODE1;
    lcdx_spi spi = {clock_pin, data_pin, mode, settings.order == LSBFIRST, spi_rate(settings.hz)};
    lcdx_spi_send(&spi, value, bits);
    return 0;
}

void SPIClass::transfer(void *bytes, size_t count) {
    lcdx_expect_ram(bytes);
    for (uint8_t *byte = (uint8_t *)bytes; count-- > 0; byte++) *byte = send(*byte, 8);
}

void SPIClass::writeBytes(const uint8_t *bytes, size_t count) {
    for (size_t index = 0; index < count; index++) send(bytes[index], 8);
}

EEPROMClass EEPROM;
