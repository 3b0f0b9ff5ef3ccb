#include <errno.h>
#include <lcd_board.h>
#include <lcd_linux.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define FIRST_FILE 10
#define MOST_FILES 64
#define SMBUS_BLOCK_BYTES 32

static bool is_pulled_down[256];

int wiringPiSetup(void) { return 0; }
void pinMode(int pin, int mode) { lcdx_pin_direct(pin, mode == OUTPUT); }
void pullUpDnControl(int pin, int pull) { is_pulled_down[pin & 255] = pull == PUD_DOWN; }
void digitalWrite(int pin, int level) { lcdx_pin_write(pin, level != LOW); }
int digitalRead(int pin) { return lcdx_pin_read(pin, !is_pulled_down[pin & 255]); }
int wiringPiISR(int pin, int edges, void (*handler)(void)) {
    lcdx_watch_pin(lcdx_call_plain, handler, pin, edges == INT_EDGE_BOTH ? edges : 3 - edges, !is_pulled_down[pin & 255]);
    return 0;
}
void shiftOut(uint8_t data, uint8_t clock, uint8_t order, uint8_t byte) { lcdx_shift_out(data, clock, order, byte); }
void delay(unsigned milliseconds) { lcdx_delay_ns(milliseconds * 1e6); }
void delayMicroseconds(unsigned microseconds) { lcdx_delay_ns(microseconds * 1e3); }
unsigned millis(void) { return lcdx_clock_ns() / 1000000; }
unsigned micros(void) { return lcdx_clock_ns() / 1000; }

static struct device {
    enum { CLOSED, I2C, SPI } kind;
    unsigned address, mode, hz;
    int select;
} devices[MOST_FILES];

static int fail(int code) {
    errno = code;
    return -1;
}

static struct device *device_of(int file) {
    static struct device none;
    return file >= FIRST_FILE && file < FIRST_FILE + MOST_FILES ? &devices[file - FIRST_FILE] : &none;
}

int open(const char *path, int flags, ...) {
    int file = FIRST_FILE;
    bool is_i2c = strncmp(path, "/dev/i2c", 8) == 0;
    (void)flags;
    if (!is_i2c && strncmp(path, "/dev/spidev", 11) != 0) {
        char message[200];
        snprintf(message, sizeof message,
                 "%.80s cannot be opened: the only files here are /dev/i2c-N and /dev/spidevN.N.", path);
        lcdx_doubt("not-read", message);
        return fail(ENOENT);
    }
    while (file < FIRST_FILE + MOST_FILES && device_of(file)->kind != CLOSED) file++;
    if (file == FIRST_FILE + MOST_FILES) return fail(EMFILE);
    *device_of(file) = (struct device){.kind = is_i2c ? I2C : SPI};
    if (is_i2c) return file;
    device_of(file)->select = lcdx_host_pin_named(path[strlen(path) - 1] == '1' ? "SPI CE1" : "SPI CE0");
    lcdx_pin_write(device_of(file)->select, true);
    lcdx_pin_direct(device_of(file)->select, true);
    return file;
}

int close(int file) {
    device_of(file)->kind = CLOSED;
    return 0;
}

/* The kernel sets the I2C clock, so the program cannot say what it is. */
static int transfer_i2c(const struct i2c_msg *messages, unsigned count) {
    enum lcdx_i2c_result result = LCDX_I2C_DONE;
    for (const struct i2c_msg *message = messages; message < messages + count && result == LCDX_I2C_DONE; message++) {
        result = message->flags & I2C_M_RD ? lcdx_i2c_receive(message->addr, message->buf, message->len, 0)
                                           : lcdx_i2c_send(message->addr, message->buf, message->len, 0);
    }
    lcdx_i2c_stop();
    return result == LCDX_I2C_DONE ? (int)count : fail(EIO);
}

static int transfer_spi(const struct device *device, const struct spi_ioc_transfer *parts, unsigned count) {
    struct lcdx_spi spi = lcdx_spi_on_own_pins(device->mode & 3, device->mode & SPI_LSB_FIRST, device->hz);
    int total = 0, select = device->mode & SPI_NO_CS ? -1 : device->select;
    lcdx_spi_rest(&spi);
    for (const struct spi_ioc_transfer *part = parts; part < parts + count; total += part++->len) {
        const uint8_t *sent = (const uint8_t *)(uintptr_t)part->tx_buf;
        uint8_t *received = (uint8_t *)(uintptr_t)part->rx_buf;
        if (part->bits_per_word % 8) lcdx_doubt("not-read", "SPI words are sent as 8 bits here, whatever is asked.");
        spi.hz = part->speed_hz ? part->speed_hz : device->hz;
        lcdx_pin_write(select, false);
        for (unsigned index = 0; index < part->len; index++) {
            lcdx_spi_send(&spi, sent ? sent[index] : 0, 8);
            if (received) received[index] = 0;
        }
        lcdx_delay_ns(part->delay_usecs * 1e3);
        /* On a message's last part, cs_change means the opposite: stay selected. */
        if (!part->cs_change == (part == parts + count - 1)) lcdx_pin_write(select, true);
    }
    return total;
}

static long transfer(int file, void *bytes, size_t count, bool is_read) {
    const struct device *device = device_of(file);
    struct i2c_msg message = {device->address, is_read ? I2C_M_RD : 0, count, bytes};
    struct spi_ioc_transfer part = {
        .tx_buf = is_read ? 0 : (uintptr_t)bytes, .rx_buf = is_read ? (uintptr_t)bytes : 0, .len = count};
    if (device->kind == CLOSED) return fail(EBADF);
    return (device->kind == I2C ? transfer_i2c(&message, 1) : transfer_spi(device, &part, 1)) < 0 ? -1 : (long)count;
}

long write(int file, const void *bytes, size_t count) {
    return file == 1 || file == 2 ? (long)fwrite(bytes, 1, count, stdout) : transfer(file, (void *)bytes, count, false);
}

long read(int file, void *bytes, size_t count) {
    if (file != 0) return transfer(file, bytes, count, true);
    if (count > 0) *(char *)bytes = lcdx_next_key();
    return count > 0;
}

int ioctl(int file, unsigned long request, ...) {
    struct device *device = device_of(file);
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    if (device->kind == CLOSED) return fail(EBADF);
    if (request - SPI_IOC_MESSAGE(0) < 1000) return transfer_spi(device, argument, request - SPI_IOC_MESSAGE(0));
    switch (request) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE: device->address = (uintptr_t)argument; return device->address > 0x7F ? fail(EINVAL) : 0;
    case I2C_FUNCS: *(unsigned long *)argument = ~0ul; return 0;
    case I2C_RDWR:
        return transfer_i2c(((struct i2c_rdwr_ioctl_data *)argument)->msgs,
                            ((struct i2c_rdwr_ioctl_data *)argument)->nmsgs);
    case SPI_IOC_WR_MODE:
    case SPI_IOC_WR_MODE32: device->mode = *(uint8_t *)argument; return 0;
    case SPI_IOC_WR_LSB_FIRST:
        device->mode = (device->mode & ~SPI_LSB_FIRST) | (*(uint8_t *)argument ? SPI_LSB_FIRST : 0);
        return 0;
    case SPI_IOC_WR_MAX_SPEED_HZ: device->hz = *(uint32_t *)argument; return 0;
    case SPI_IOC_WR_BITS_PER_WORD: return *(uint8_t *)argument % 8 ? fail(EINVAL) : 0;
    default: return 0;
    }
}

int wiringPiI2CSetup(int address) {
    int file = open("/dev/i2c-1", 0);
    return ioctl(file, I2C_SLAVE, address) < 0 ? -1 : file;
}

static int spi_channels[2];

int wiringPiSPISetupMode(int channel, int hz, int mode) {
    int file = spi_channels[channel & 1] = open(channel & 1 ? "/dev/spidev0.1" : "/dev/spidev0.0", 0);
    device_of(file)->mode = mode & 3;
    device_of(file)->hz = hz;
    return file;
}

int wiringPiSPIDataRW(int channel, unsigned char *bytes, int count) {
    struct spi_ioc_transfer part = {.tx_buf = (uintptr_t)bytes, .rx_buf = (uintptr_t)bytes, .len = count};
    return ioctl(spi_channels[channel & 1], SPI_IOC_MESSAGE(1), &part);
}

static __s32 send_smbus(int file, const uint8_t *head, size_t head_count, const uint8_t *block, size_t count) {
    uint8_t bytes[3 + SMBUS_BLOCK_BYTES];
    if (count > SMBUS_BLOCK_BYTES) {
        lcdx_doubt("wire-overflow", "An SMBus block holds 32 bytes, so the rest of this one is never sent. Split it.");
        count = SMBUS_BLOCK_BYTES;
    }
    memcpy(bytes, head, head_count);
    if (count) memcpy(bytes + head_count, block, count);
    return write(file, bytes, head_count + count) < 0 ? -1 : 0;
}

__s32 i2c_smbus_write_byte(int file, __u8 byte) { return send_smbus(file, &byte, 1, NULL, 0); }

__s32 i2c_smbus_write_byte_data(int file, __u8 first, __u8 byte) { return send_smbus(file, &first, 1, &byte, 1); }

__s32 i2c_smbus_write_word_data(int file, __u8 first, __u16 word) {
    return send_smbus(file, (uint8_t[]){first, word, word >> 8}, 3, NULL, 0);
}

__s32 i2c_smbus_write_i2c_block_data(int file, __u8 first, __u8 count, const __u8 *bytes) {
    return send_smbus(file, &first, 1, bytes, count);
}

__s32 i2c_smbus_write_block_data(int file, __u8 first, __u8 count, const __u8 *bytes) {
    return send_smbus(file, (uint8_t[]){first, count < SMBUS_BLOCK_BYTES ? count : SMBUS_BLOCK_BYTES}, 2, bytes, count);
}

__s32 i2c_smbus_read_byte(int file) {
    uint8_t byte;
    return read(file, &byte, 1) < 0 ? -1 : byte;
}

__s32 i2c_smbus_read_byte_data(int file, __u8 first) {
    uint8_t byte;
    struct i2c_msg messages[] = {{device_of(file)->address, 0, 1, &first},
                                 {device_of(file)->address, I2C_M_RD, 1, &byte}};
    return transfer_i2c(messages, 2) < 0 ? -1 : byte;
}
