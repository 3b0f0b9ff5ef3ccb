// A kitchen timer on an Uno. MODE steps through the menu, the knob sets the time, and START starts and pauses.
const int MODE = 2, START = 3, KNOB = A0, LED = 13;
const int LCD_CS = 4, LCD_WR = 5, LCD_DATA = 6;

enum State { READY, SET_MINUTES, SET_SECONDS, RUNNING, PAUSED, RINGING };
enum { SYS_EN = 0x01, LCD_ON = 0x03, TONE_OFF = 0x08, TONE_ON = 0x09, BIAS_3_COM_4 = 0x29 };
// A digit's byte is f g e d a b c, and then one of the symbols.
const byte FONT[] = {0xBE, 0x06, 0x7C, 0x5E, 0xC6, 0xDA, 0xFA, 0x0E, 0xFE, 0xDE};
const byte END[] = {0xF8, 0x62, 0x76, 0x00};
enum { ICON_SET, COLON, ICON_HOLD, ICON_BELL };

volatile State state = READY;
volatile unsigned tenthsLeft;
byte minutes = 3, seconds = 0;

ISR(TIMER1_COMPA_vect) {
  if (state == RUNNING && --tenthsLeft == 0) state = RINGING;
}

void sendBits(unsigned bits, byte count) {
  while (count--) {
    digitalWrite(LCD_WR, LOW);
    digitalWrite(LCD_DATA, bits >> count & 1);
    delayMicroseconds(4);
    digitalWrite(LCD_WR, HIGH);
    delayMicroseconds(4);
  }
}

void command(byte code) {
  digitalWrite(LCD_CS, LOW);
  sendBits(0x800 | code << 1, 12);
  digitalWrite(LCD_CS, HIGH);
}

void show(const byte *cells) {
  static byte shown[4] = {0xFF};
  if (memcmp(shown, cells, 4) == 0) return;
  memcpy(shown, cells, 4);
  digitalWrite(LCD_CS, LOW);
  sendBits(0x140, 9);
  for (byte digit = 0; digit < 4; digit++) sendBits(cells[digit], 8);
  digitalWrite(LCD_CS, HIGH);
}

void draw(State now, unsigned total) {
  byte cells[] = {FONT[total / 600], FONT[total / 60 % 10], FONT[total % 60 / 10], FONT[total % 10]};
  if (now == SET_MINUTES) cells[2] = cells[3] = 0;
  if (now == SET_SECONDS) cells[0] = cells[1] = 0;
  if (now == RINGING) memcpy(cells, END, 4);
  cells[ICON_SET] |= now == SET_MINUTES || now == SET_SECONDS;
  cells[COLON] |= now != RINGING;
  cells[ICON_HOLD] |= now == PAUSED;
  cells[ICON_BELL] |= now == RINGING;
  show(cells);
}

void ring(bool isOn) {
  static bool wasOn;
  if (isOn != wasOn) command(isOn ? TONE_ON : TONE_OFF);
  digitalWrite(LED, wasOn = isOn);
}

bool wasPressed(int pin) {
  static bool isDown[4];
  bool wasDown = isDown[pin];
  isDown[pin] = digitalRead(pin) == LOW;
  return isDown[pin] && !wasDown;
}

void start() {
  if (state == RUNNING) state = PAUSED;
  else if (state == PAUSED) state = RUNNING;
  else if (state == RINGING) state = READY;
  else if ((tenthsLeft = (minutes * 60 + seconds) * 10U) > 0) state = RUNNING;
}

void setup() {
  pinMode(MODE, INPUT_PULLUP);
  pinMode(START, INPUT_PULLUP);
  pinMode(LED, OUTPUT);
  for (int pin = LCD_CS; pin <= LCD_DATA; pin++) {
    digitalWrite(pin, HIGH);
    pinMode(pin, OUTPUT);
  }
  delay(2);
  command(BIAS_3_COM_4);
  command(SYS_EN);
  draw(READY, minutes * 60);
  command(LCD_ON);
  // Ten interrupts a second.
  TCCR1A = 0;
  TCCR1B = _BV(WGM12) | _BV(CS12);
  OCR1A = 6249;
  TIMSK1 = _BV(OCIE1A);
}

void loop() {
  int knob = analogRead(KNOB);
  if (wasPressed(MODE)) state = state == READY ? SET_MINUTES : state == SET_MINUTES ? SET_SECONDS : READY;
  if (wasPressed(START)) start();
  if (state == SET_MINUTES) minutes = knob * 60L / 1024;
  if (state == SET_SECONDS) seconds = knob * 60L / 1024;

  noInterrupts();
  State now = state;
  unsigned left = (tenthsLeft + 9) / 10;
  interrupts();
  draw(now, now == RUNNING || now == PAUSED ? left : minutes * 60 + seconds);
  ring(now == RINGING);
  // Long enough for a button to stop bouncing.
  delay(10);
}
