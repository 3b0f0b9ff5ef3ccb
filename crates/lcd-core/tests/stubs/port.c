/* Callbacks that print sequence text. The test defines MEMBERS as those that the export declares. */
#include <stdio.h>
#include "sequence.c"

void line(const char *head, const uint8_t *bytes, size_t count) {
    printf("%s", head);
    for (size_t i = 0; i < count; i++) printf(" %02X", bytes[i]);
    printf("\n");
}
void i2c_write(uint8_t address, const uint8_t *bytes, size_t count) { printf("i2c %02X", address); line("", bytes, count); }
void i2c_read(uint8_t address, size_t count) { printf("i2c-read %02X %zu\n", address, count); }
void write_command(const uint8_t *bytes, size_t count) { line("cmd", bytes, count); }
void write_data(const uint8_t *bytes, size_t count) { line("data", bytes, count); }
void read_status(void) { puts("status"); }
void read_data(size_t count) { printf("read %zu\n", count); }
void wait_us(uint32_t microseconds) { printf("wait %uus\n", (unsigned)microseconds); }
void pulse_reset(void) { puts("reset"); }
void frame(const char *bits) { printf("bits %s\n", bits); }
void write_bits(const uint8_t *bytes, size_t bit_count) {
    printf("bits ");
    for (size_t i = 0; i < bit_count; i++) printf("%d", bytes[i / 8] >> (7 - i % 8) & 1);
    printf("\n");
}

int main(void) {
    const lcd_port port = {MEMBERS};
    lcd_send_sequence(&port);
    return 0;
}
