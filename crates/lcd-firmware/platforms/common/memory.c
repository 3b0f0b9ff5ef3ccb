/* The program's loads and stores: of memory, of registers, and of single bits. */
#include <lcd_core.h>

/* lcdx_bits_of() hands out eight addresses from here for each byte. */
#define BIT_WINDOW 0xC00u
#define MOST_BYTES_OF_BITS 128

static uint32_t variable_stores;

uint32_t lcdx_count_of_stores(void) { return variable_stores; }

static uint32_t bytes_of_bits[MOST_BYTES_OF_BITS], bytes_of_bits_count;

char *EXPORT(lcdx_bits_of)(const volatile void *byte) {
    uint32_t index = 0;
    while (index < bytes_of_bits_count && bytes_of_bits[index] != (uintptr_t)byte) index++;
    if (index == MOST_BYTES_OF_BITS) lcdx_crash("it names single bits of more than 128 bytes");
    if (index == bytes_of_bits_count) bytes_of_bits[bytes_of_bits_count++] = (uintptr_t)byte;
    return (char *)BIT_WINDOW + 8 * index;
}

static bool is_memory(uint32_t address) { return address >= lcdx_board.memory_start && address < MEMORY_END - 3; }
static bool is_spare(uint32_t address) { return address >= lcdx_board.spare_start && address < lcdx_board.spare_end; }
static bool is_bit(uint32_t address) { return address - BIT_WINDOW < 8 * bytes_of_bits_count; }

static void check_stack(void) {
    uint32_t stack = (uintptr_t)__builtin_frame_address(0);
    if (!is_memory(stack)) lcdx_crash("its stack overflowed");
}

static void crash_at(uint32_t address) {
    lcdx_crash(address < 0x100 ? "it used a null pointer" : "it used an address that is neither memory nor a register");
}

uint32_t lcdx_load_unknown(uint32_t address, uint32_t mask) {
    lcdx_guess_pause_ns(2000);
    lcdx_report();
    return lcdx_host_load(address, mask);
}

void lcdx_store_unknown(uint32_t address, uint32_t mask, uint32_t value) {
    lcdx_guess_ns(lcdx_board.step_ns);
    lcdx_report();
    lcdx_host_store(address, mask, value);
    lcdx_acted();
    lcdx_next_event = 0;
}

static uint32_t load(uint32_t address, uint32_t mask) {
    uint32_t value = 0;
    if (is_memory(address)) value = *(uint8_t *)address;
    else if (is_bit(address)) value = load(bytes_of_bits[(address - BIT_WINDOW) / 8], 1u << address % 8) != 0;
    else if (is_spare(address)) value = lcdx_load_unknown(address, mask);
    else if (!lcdx_platform_load(address, mask, &value)) crash_at(address);
    return value & mask;
}

static void store(uint32_t address, uint32_t mask, uint32_t value) {
    uint32_t bit = 1u << address % 8;
    if (is_memory(address)) *(uint8_t *)address = (*(uint8_t *)address & ~mask) | value;
    else if (is_bit(address)) store(bytes_of_bits[(address - BIT_WINDOW) / 8], bit, value & 1 ? bit : 0);
    else if (is_spare(address)) lcdx_store_unknown(address, mask, value);
    else if (!lcdx_platform_store(address, mask, value)) crash_at(address);
}

/* A handler that came in the middle of an access would find a peripheral half way through it. */
__attribute__((noinline)) static uint32_t load_register(uint32_t address, uint32_t mask, unsigned site) {
    lcdx_calls.top_site = site;
    check_stack();
    lcdx_holds++;
    uint32_t value = load(address, mask);
    lcdx_holds--;
    return value;
}

__attribute__((noinline)) static void store_register(uint32_t address, uint32_t mask, uint32_t value, unsigned site) {
    lcdx_calls.top_site = site;
    check_stack();
    lcdx_holds++;
    store(address, mask, value & mask);
    lcdx_holds--;
}

extern const char __start_lcdx_flash[] __attribute__((weak)), __stop_lcdx_flash[] __attribute__((weak));

static bool is_flash(uint32_t address) {
    return address - (uintptr_t)__start_lcdx_flash < (uintptr_t)__stop_lcdx_flash - (uintptr_t)__start_lcdx_flash;
}

void lcdx_expect_ram(const void *address) {
    if (!is_flash((uintptr_t)address)) return;
    lcdx_doubt("program-fault", "This reads PROGMEM data without pgm_read_byte(). An AVR reads RAM at that address "
                               "instead, and gets other bytes than those shown.");
}

const void *lcdx_expect_flash(const void *address) {
    if (is_flash((uintptr_t)address)) return address;
    lcdx_doubt("program-fault", "This reads flash, but the data is not in PROGMEM. An AVR gets other bytes than those "
                               "shown.");
    return address;
}

#define LOAD(name, type, mask)                                                               \
    int32_t EXPORT(name)(uint32_t base, uint32_t offset, unsigned site) {                    \
        uint32_t address = base + offset;                                                    \
        if (!is_memory(address)) return (type)load_register(address, mask, site);            \
        if (is_flash(address)) lcdx_calls.top_site = site, lcdx_expect_ram((void *)address);   \
        return *(type *)address;                                                             \
    }
#define STORE(name, type, mask)                                                              \
    void EXPORT(name)(uint32_t base, uint32_t value, uint32_t offset, unsigned site) {       \
        lcdx_stores_and_calls++;                                                              \
        if (!is_memory(base + offset)) return store_register(base + offset, mask, value, site); \
        variable_stores++;                                                                   \
        *(type *)(base + offset) = (type)value;                                              \
    }

LOAD(lcdx_on_load_32, uint32_t, 0xFFFFFFFF)
LOAD(lcdx_on_load_16, uint16_t, 0xFFFF)
LOAD(lcdx_on_load_signed_16, int16_t, 0xFFFF)
LOAD(lcdx_on_load_8, uint8_t, 0xFF)
LOAD(lcdx_on_load_signed_8, int8_t, 0xFF)
STORE(lcdx_on_store_32, uint32_t, 0xFFFFFFFF)
STORE(lcdx_on_store_16, uint16_t, 0xFFFF)
STORE(lcdx_on_store_8, uint8_t, 0xFF)

/* A small board's va_list has 16 bits. WebAssembly gives each argument four bytes, or eight. */
void *EXPORT(lcdx_next_argument)(uint16_t *list, uint32_t bytes) {
    uint32_t address = (*list + bytes - 1) & -bytes;
    *list = address + bytes;
    return (void *)address;
}

/* The linker takes a platform's own definitions in place of these. */
__attribute__((weak)) bool lcdx_platform_load(uint32_t address, uint32_t mask, uint32_t *value) {
    (void)address, (void)mask, (void)value;
    return false;
}

__attribute__((weak)) bool lcdx_platform_store(uint32_t address, uint32_t mask, uint32_t value) {
    (void)address, (void)mask, (void)value;
    return false;
}
