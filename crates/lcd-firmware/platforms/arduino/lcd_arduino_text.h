/* String, Print, Stream and Serial. */
#pragma once

#define DEC 10
#define HEX 16
#define OCT 8
#define BIN 2
#define SERIAL_8N1 6

class __FlashStringHelper;
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text) FPSTR(PSTR(text))

class String {
  public:
    String(const char *text = "");
    String(const String &other) : String(other.text) {}
    String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text)) {}
    explicit String(char letter);
    explicit String(unsigned char value, unsigned char base = 10) : String((unsigned long)value, base) {}
    explicit String(int value, unsigned char base = 10) : String(base == 10 ? (long)value : (long)(unsigned)value, base) {}
    explicit String(unsigned value, unsigned char base = 10) : String((unsigned long)value, base) {}
    explicit String(long value, unsigned char base = 10);
    explicit String(unsigned long value, unsigned char base = 10);
    explicit String(float value, unsigned char places = 2) : String((double)value, places) {}
    explicit String(double value, unsigned char places = 2);
    ~String();

    String &operator=(const String &other);
    /* The core's own String takes numbers here too, through its helper for sums. */
    template <class T> String &operator=(T value) { return *this = String(value); }
    bool concat(const String &more);
    template <class T> bool concat(T value) { return concat(String(value)); }
    template <class T> String &operator+=(const T &value) { return concat(String(value)), *this; }
    bool reserve(unsigned) { return true; }

    unsigned length() const;
    bool isEmpty() const { return length() == 0; }
    const char *c_str() const { return text; }
    const char *begin() const { return text; }
    const char *end() const { return text + length(); }
    char charAt(unsigned index) const { return index < length() ? text[index] : 0; }
    char operator[](unsigned index) const { return charAt(index); }
    char &operator[](unsigned index);
    void setCharAt(unsigned index, char letter) { (*this)[index] = letter; }
    void toCharArray(char *buffer, unsigned room, unsigned from = 0) const;
    void getBytes(unsigned char *buffer, unsigned room, unsigned from = 0) const {
        toCharArray((char *)buffer, room, from);
    }
    explicit operator bool() const { return true; }

    int compareTo(const String &other) const { return strcmp(text, other.text); }
    bool equals(const String &other) const { return compareTo(other) == 0; }
    bool equalsIgnoreCase(const String &other) const { return strcasecmp(text, other.text) == 0; }
    bool operator==(const String &other) const { return equals(other); }
    bool operator!=(const String &other) const { return !equals(other); }
    bool operator<(const String &other) const { return compareTo(other) < 0; }
    bool operator>(const String &other) const { return compareTo(other) > 0; }
    bool startsWith(const String &start, unsigned from = 0) const { return indexOf(start, from) == (int)from; }
    bool endsWith(const String &end) const;
    int indexOf(const String &part, unsigned from = 0) const;
    int indexOf(char letter, unsigned from = 0) const { return indexOf(String(letter), from); }
    int lastIndexOf(const String &part, unsigned from = -1) const;
    int lastIndexOf(char letter, unsigned from = -1) const { return lastIndexOf(String(letter), from); }
    String substring(unsigned from, unsigned to = -1) const;

    void replace(const String &part, const String &with);
    void replace(char letter, char with) { replace(String(letter), String(with)); }
    void remove(unsigned from, unsigned count = -1);
    void toUpperCase();
    void toLowerCase();
    void trim();
    long toInt() const { return atol(text); }
    float toFloat() const { return atof(text); }
    double toDouble() const { return atof(text); }

  private:
    char *text;
};

template <class T> String operator+(String sum, const T &more) { return sum += more; }
template <class T, class = decltype(+T())> String operator+(T first, const String &more) {
    return String(first) += more;
}

class Print;

class Printable {
  public:
    virtual size_t printTo(Print &target) const = 0;
};

class Print {
  public:
    virtual size_t write(uint8_t byte) = 0;
    virtual size_t write(const uint8_t *bytes, size_t count);
    size_t write(const char *text) { return text ? write(text, strlen(text)) : 0; }
    size_t write(const char *text, size_t count) { return write((const uint8_t *)text, count); }
    virtual int availableForWrite() { return 0; }
    virtual void flush() {}
    int getWriteError() { return 0; }
    void clearWriteError() {}

    size_t print(const __FlashStringHelper *text) { return print(reinterpret_cast<const char *>(text)); }
    size_t print(const String &text) { return write(text.c_str(), text.length()); }
    size_t print(const char *text) { return write(text); }
    size_t print(char letter) { return write((uint8_t)letter); }
    size_t print(unsigned char value, int base = DEC) { return print((unsigned long)value, base); }
    size_t print(int value, int base = DEC) { return print((long)value, base); }
    size_t print(unsigned value, int base = DEC) { return print((unsigned long)value, base); }
    size_t print(long value, int base = DEC);
    size_t print(unsigned long value, int base = DEC);
    size_t print(long long value, int base = DEC) { return print((long)value, base); }
    size_t print(unsigned long long value, int base = DEC) { return print((unsigned long)value, base); }
    size_t print(double value, int places = 2);
    size_t print(const Printable &thing) { return thing.printTo(*this); }
    size_t println() { return write("\r\n"); }
    template <class... T> size_t println(const T &...things) {
        size_t count = print(things...);
        return count + println();
    }
    size_t printf(const char *format, ...);

  protected:
    void setWriteError(int = 1) {}
};

class Stream : public Print {
  public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;
    void setTimeout(unsigned long) {}
    String readStringUntil(char end);
    String readString() { return readStringUntil(0); }
    size_t readBytes(void *buffer, size_t room);
    float parseFloat();
    long parseInt();
};

class HardwareSerial : public Stream {
  public:
    HardwareSerial(int = 0) {}
    template <class... T> void begin(unsigned long rate, T...) { baud = rate; }
    void end() {}
    operator bool() const { return true; }
    int available() override;
    int read() override;
    int peek() override;
    size_t write(uint8_t byte) override;
    size_t write(int byte) { return write((uint8_t)byte); }
    using Print::write;

  private:
    unsigned long baud = 0;
};

extern HardwareSerial Serial, Serial1, Serial2, Serial3;

/* Nothing arrives at it, and what it sends is not shown. */
class SoftwareSerial : public Stream {
  public:
    template <class... T> SoftwareSerial(T...) {}
    template <class... T> void begin(T...) {}
    void end() {}
    bool listen() { return true; }
    bool isListening() { return true; }
    operator bool() const { return true; }
    int available() override { return 0; }
    int read() override { return -1; }
    int peek() override { return -1; }
    size_t write(uint8_t) override { return 1; }
    using Print::write;
};
