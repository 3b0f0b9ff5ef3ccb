// A stopwatch on a BL55066, whose 24 columns take twelve digits.
// Change anything: it runs again when you pause.
#include <Wire.h>

const uint8_t ADDRESS = 0x3E;
const uint8_t MORE = 0x80;  // another command follows
const uint8_t MODE_ON = 0x48, SELECT_CHIP_0 = 0x60;

// A byte is a digit. From the top bit: a c b DP f e g d.
const uint8_t DIGITS[10] = {
  0xED, 0x60, 0xA7, 0xE3, 0x6A, 0xCB, 0xCF, 0xE0, 0xEF, 0xEB,
};
const uint8_t POINT = 0x10;

void showTenths(unsigned tenths) {
  uint8_t row[12] = {};
  for (int place = 11; place >= 10 || tenths > 0; place--) {
    row[place] = DIGITS[tenths % 10];
    tenths /= 10;
  }
  row[10] |= POINT;
  Wire.beginTransmission(ADDRESS);
  Wire.write(MORE | MODE_ON);
  Wire.write(MORE | SELECT_CHIP_0);
  Wire.write(0);  // the first RAM column
  Wire.write(row, sizeof row);
  Wire.endTransmission();
}

void setup() {
  Wire.begin();
  delay(1);
}

void loop() {
  showTenths(millis() / 100);
  delay(50);
}
