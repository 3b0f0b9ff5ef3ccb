/* String, Print, Stream and Serial. */
#include <lcd_arduino.h>
#include <lcd_board.h>

String::String(const char *from) : text(strdup(from ? from : "")) {}

String::String(char letter) : text(strndup(&letter, 1)) {}

String::String(long value, unsigned char base) : text(ltoa(value, (char *)malloc(34), base)) {}

String::String(unsigned long value, unsigned char base) : text(ultoa(value, (char *)malloc(34), base)) {}

String::String(double value, unsigned char places) : text(dtostrf(value, places + 2, places, (char *)malloc(places + 66))) {}

String::~String() { free(text); }

String &String::operator=(const String &other) {
    char *copy = strdup(other.text);
    free(text);
    text = copy;
    return *this;
}

bool String::concat(const String &more) {
    char *joined = (char *)malloc(length() + more.length() + 1);
    strcat(strcpy(joined, text), more.text);
    free(text);
    text = joined;
    return true;
}

unsigned String::length() const { return strlen(text); }

char &String::operator[](unsigned index) {
    static char outside;
    return index < length() ? text[index] : outside = 0;
}

void String::toCharArray(char *buffer, unsigned room, unsigned from) const {
    if (room > 0) snprintf(buffer, room, "%s", from < length() ? text + from : "");
}

bool String::endsWith(const String &end) const {
    return end.length() <= length() && strcmp(text + length() - end.length(), end.text) == 0;
}

int String::indexOf(const String &part, unsigned from) const {
    const char *found = from < length() ? strstr(text + from, part.text) : nullptr;
    return found ? found - text : -1;
}

int String::lastIndexOf(const String &part, unsigned from) const {
    int last = -1;
    for (int found = indexOf(part); found >= 0 && (unsigned)found <= from; found = indexOf(part, found + 1))
        last = found;
    return last;
}

String String::substring(unsigned from, unsigned to) const {
    if (from > to) return substring(to, from);
    String part(text + min(from, length()));
    part.remove(to - from);
    return part;
}

void String::replace(const String &part, const String &with) {
    String done;
    unsigned from = 0;
    for (int found; !part.isEmpty() && (found = indexOf(part, from)) >= 0; from = found + part.length()) {
        done += substring(from, found) + with;
    }
    *this = done + substring(from);
}

void String::remove(unsigned from, unsigned count) {
    if (from >= length()) return;
    const char *rest = text + from + min(count, length() - from);
    memmove(text + from, rest, strlen(rest) + 1);
}

void String::toUpperCase() {
    for (char *letter = text; *letter; letter++) *letter = toupper(*letter);
}

void String::toLowerCase() {
    for (char *letter = text; *letter; letter++) *letter = tolower(*letter);
}

void String::trim() {
    while (!isEmpty() && isspace(text[length() - 1])) remove(length() - 1);
    while (isspace(text[0])) remove(0, 1);
}

size_t Print::write(const uint8_t *bytes, size_t count) {
    size_t done = 0;
    while (done < count && write(bytes[done])) done++;
    return done;
}

size_t Print::print(long value, int base) {
    if (base != DEC || value >= 0) return print((unsigned long)value, base);
    size_t sign = print('-');
    return sign + print(-(unsigned long)value, base);
}

size_t Print::print(unsigned long value, int base) {
    if (base == 0) return write((uint8_t)value);
    String digits(value, base < 2 ? DEC : base);
    digits.toUpperCase();
    return print(digits);
}

/* A piece at a time, as the core does: a display's write() may treat the point specially. */
size_t Print::print(double value, int places) {
    double half = 0.5;
    if (isnan(value) || isinf(value)) return print(isnan(value) ? "nan" : "inf");
    if (fabs(value) > 4294967040.0) return print("ovf");
    size_t count = value < 0 ? print('-') : 0;
    for (int place = 0; place < places; place++) half /= 10;
    value = fabs(value) + half;
    count += print((unsigned long)value);
    if (places > 0) count += print('.');
    for (int place = 0; place < places; place++) {
        value = (value - (unsigned long)value) * 10;
        count += print((unsigned long)value);
    }
    return count;
}

size_t Print::printf(const char *format, ...) {
    char line[256];
    va_list values;
    va_start(values, format);
    vsnprintf(line, sizeof line, format, values);
    va_end(values);
    return write(line);
}

String Stream::readStringUntil(char end) {
    String text;
    for (int letter; (letter = read()) >= 0 && letter != end;) text += (char)letter;
    return text;
}

size_t Stream::readBytes(void *buffer, size_t room) {
    size_t count = 0;
    while (count < room && available()) ((uint8_t *)buffer)[count++] = read();
    return count;
}

static String read_number(Stream &stream, bool has_fraction) {
    String number;
    while (stream.available() && !isdigit(stream.peek()) && stream.peek() != '-') stream.read();
    while (stream.available() && (number.isEmpty() || isdigit(stream.peek()) || (has_fraction && stream.peek() == '.')))
        number += (char)stream.read();
    return number;
}

long Stream::parseInt() { return read_number(*this, false).toInt(); }

float Stream::parseFloat() { return read_number(*this, true).toFloat(); }

HardwareSerial Serial, Serial1, Serial2, Serial3;

int HardwareSerial::available() { return min(lcdx_serial_count(), (uint32_t)1000); }

int HardwareSerial::peek() { return lcdx_serial_byte(false); }

int HardwareSerial::read() { return lcdx_serial_byte(true); }

/* The core buffers 64 bytes, and waits only when they are all still to be sent. */
size_t HardwareSerial::write(uint8_t byte) {
    static int64_t free_at;
    int64_t each = baud ? 10000000000 / baud : 0, now = lcdx_clock_ns();
    free_at = max(free_at, now) + each;
    lcdx_delay_ns(free_at - now - 64 * each);
    lcdx_print(&byte, 1);
    return 1;
}
