// A clock on an HT1622, whose eight commons take a digit in each column.
// Change anything: it runs again when you pause.
const int CS = 10, WR = 11, DATA = 12;
const int COMMAND = 4, WRITE = 5, SYS_EN = 0x01, LCD_ON = 0x03;

// A byte is a digit. From the top bit: a b c d e f g DP.
const uint8_t DIGITS[10] = {
  0xFC, 0x60, 0xDA, 0xF2, 0x66, 0xB6, 0xBE, 0xE0, 0xFE, 0xF6,
};
const uint8_t DASH = 0x02;

// Highest bit first. The chip takes each as WR rises.
void sendBits(unsigned bits, int count) {
  while (count--) {
    digitalWrite(WR, LOW);
    digitalWrite(DATA, bits >> count & 1);
    delayMicroseconds(4);
    digitalWrite(WR, HIGH);
    delayMicroseconds(4);
  }
}

void command(int code) {
  digitalWrite(CS, LOW);
  sendBits(COMMAND << 9 | code << 1, 12);
  digitalWrite(CS, HIGH);
}

void showTime(unsigned seconds) {
  unsigned minutes = seconds / 60;
  uint8_t row[32] = {
    DIGITS[minutes / 10 % 6], DIGITS[minutes % 10], DASH,
    DIGITS[seconds / 10 % 6], DIGITS[seconds % 10],
  };
  digitalWrite(CS, LOW);
  sendBits(WRITE << 6, 9);  // from address 0
  for (uint8_t segments : row) sendBits(segments, 8);
  digitalWrite(CS, HIGH);
}

void setup() {
  for (int pin = CS; pin <= DATA; pin++) {
    digitalWrite(pin, HIGH);
    pinMode(pin, OUTPUT);
  }
  delay(1);
  command(SYS_EN);
  showTime(0);
  command(LCD_ON);
}

void loop() {
  showTime(12 * 60 + 55 + millis() / 1000);
  delay(250);
}
