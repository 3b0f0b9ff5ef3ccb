/* LCD Explorer's bridge. Flash it once; the page tells it which bus and which pins to use.

   It takes a line at a time at 115200 baud: a letter, and then bytes in hex.
     ?                  answers "lcd-bridge 1"
     b BUS PINS...      sets up the pins; FF is none
     i ADDRESS BYTES... writes on I2C
     j ADDRESS COUNT    reads on I2C
     w CD BYTES...      writes on SPI or a parallel bus
     r CD COUNT         reads on a parallel bus
     f BITS             a 3-wire frame, as the characters 0, 1 and r
     x                  pulses the reset pin
   It answers "ok" and any bytes that were read; "nobody", "refused" or "stuck" on I2C; or "what". */
#include <Wire.h>

enum Bus { ON_I2C, ON_THREE_WIRES, ON_SPI, ON_8080, ON_6800, ON_NOTHING };
enum Line { LINE_CLOCK, LINE_DATA, LINE_SELECT, LINE_READ, LINE_CD, LINE_RESET, LINE_D0, LINE_COUNT = LINE_D0 + 8 };
const uint8_t NO_PIN = 0xFF;
/* Long enough for the slowest chip, at its lowest supply. */
const uint8_t HOLD_US = 8;

Bus bus = ON_NOTHING;
uint8_t pins[LINE_COUNT];
char request[402];
size_t length;
uint8_t *const bytes = reinterpret_cast<uint8_t *>(request);

void hold(uint8_t line, bool high) {
    if (pins[line] == NO_PIN) return;
    digitalWrite(pins[line], high);
    pinMode(pins[line], OUTPUT);
    if (bus == ON_THREE_WIRES) delayMicroseconds(HOLD_US);
}

void release(uint8_t line) {
    pinMode(pins[line], INPUT);
}

void answer(size_t count) {
    Serial.print(F("ok"));
    for (size_t index = 0; index < count; index++) {
        Serial.print(bytes[index] >> 4, HEX);
        Serial.print(bytes[index] & 15, HEX);
    }
    Serial.println();
}

void openBus() {
    if (bus == ON_I2C) Wire.end();
    bus = static_cast<Bus>(bytes[0]);
    memcpy(pins, &bytes[1], sizeof pins);
    hold(LINE_SELECT, HIGH);
    hold(LINE_RESET, HIGH);
    if (bus == ON_I2C) return Wire.begin();
    hold(LINE_CLOCK, bus == ON_THREE_WIRES || bus == ON_8080);
    hold(LINE_READ, bus != ON_6800);
}

void writeI2c(size_t count) {
    Wire.beginTransmission(bytes[0]);
    Wire.write(&bytes[1], count - 1);
    const uint8_t outcome = Wire.endTransmission();
    Serial.println(outcome == 0 ? F("ok") : outcome == 2 ? F("nobody") : outcome == 3 ? F("refused") : F("stuck"));
}

void readI2c() {
    const uint8_t count = Wire.requestFrom(bytes[0], bytes[1]);
    for (uint8_t index = 0; index < count; index++) bytes[index] = Wire.read();
    if (count > 0) return answer(count);
    Serial.println(F("nobody"));
}

void writeByte(uint8_t value) {
    for (uint8_t bit = 0; bit < 8; bit++) {
        if (bus == ON_SPI) {
            hold(LINE_DATA, value << bit & 0x80);
            hold(LINE_CLOCK, HIGH);
            hold(LINE_CLOCK, LOW);
        } else {
            hold(LINE_D0 + bit, value >> bit & 1);
        }
    }
    if (bus == ON_SPI) return;
    const uint8_t strobe = bus == ON_6800 ? LINE_READ : LINE_CLOCK;
    hold(strobe, bus == ON_6800);
    hold(strobe, bus != ON_6800);
}

void writeBytes(size_t count) {
    hold(LINE_CD, bytes[0]);
    hold(LINE_SELECT, LOW);
    for (size_t index = 1; index < count; index++) writeByte(bytes[index]);
    hold(LINE_SELECT, HIGH);
    answer(0);
}

/* On the 6800 bus, the clock's line is R/W. */
void readBytes() {
    const uint8_t count = bytes[1];
    for (uint8_t bit = 0; bit < 8; bit++) release(LINE_D0 + bit);
    hold(LINE_CLOCK, HIGH);
    hold(LINE_CD, bytes[0]);
    hold(LINE_SELECT, LOW);
    for (uint8_t index = 0; index < count; index++) {
        hold(LINE_READ, bus == ON_6800);
        for (uint8_t bit = 0; bit < 8; bit++) bytes[index] = bytes[index] >> 1 | digitalRead(pins[LINE_D0 + bit]) << 7;
        hold(LINE_READ, bus != ON_6800);
    }
    hold(LINE_SELECT, HIGH);
    hold(LINE_CLOCK, bus != ON_6800);
    answer(count);
}

void sendFrame() {
    size_t count = 0;
    hold(LINE_SELECT, LOW);
    for (size_t index = 1; index < length; index++) {
        if (request[index] == 'r') {
            release(LINE_DATA);
            hold(LINE_READ, LOW);
            bytes[count++] = digitalRead(pins[LINE_DATA]);
            hold(LINE_READ, HIGH);
        } else {
            hold(LINE_CLOCK, LOW);
            hold(LINE_DATA, request[index] == '1');
            hold(LINE_CLOCK, HIGH);
        }
    }
    hold(LINE_SELECT, HIGH);
    answer(count);
}

void pulseReset() {
    hold(LINE_RESET, LOW);
    delayMicroseconds(10);
    hold(LINE_RESET, HIGH);
    answer(0);
}

/* The bytes take the place of the text. */
size_t decodeHex() {
    const auto value = [](char digit) { return digit > '9' ? digit - 'A' + 10 : digit - '0'; };
    const size_t count = (length - 1) / 2;
    for (size_t index = 0; index < count; index++) {
        bytes[index] = value(request[2 * index + 1]) << 4 | value(request[2 * index + 2]);
    }
    return count;
}

void obey() {
    const char letter = request[0];
    if (letter == '?') return static_cast<void>(Serial.println(F("lcd-bridge 1")));
    if (letter == 'f' && bus == ON_THREE_WIRES) return sendFrame();
    const size_t count = decodeHex();
    const bool isParallel = bus == ON_8080 || bus == ON_6800;
    if (letter == 'b' && count == 1 + LINE_COUNT) return openBus(), answer(0);
    if (letter == 'i' && bus == ON_I2C && count > 0) return writeI2c(count);
    if (letter == 'j' && bus == ON_I2C && count == 2) return readI2c();
    if (letter == 'w' && (isParallel || bus == ON_SPI)) return writeBytes(count);
    if (letter == 'r' && isParallel && count == 2) return readBytes();
    if (letter == 'x' && bus != ON_NOTHING) return pulseReset();
    Serial.println(F("what"));
}

void setup() {
    Serial.begin(115200);
#ifdef WIRE_HAS_TIMEOUT
    Wire.setWireTimeout(25000, true);
#endif
}

void loop() {
    const int next = Serial.read();
    if (next == '\n') {
        if (length > 0) obey();
        length = 0;
    } else if (next > ' ' && length < sizeof request) {
        request[length++] = next;
    }
}
