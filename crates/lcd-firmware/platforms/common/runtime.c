/* The clock, the call stack and the end of a program. src/c/instrument.rs makes its code call the lcd_on_ hooks. */
#include <lcd_board.h>
#include <stdio.h>

#define EXPORT(name) __attribute__((export_name(#name))) name

/* A loop that changes nothing can only be waiting, so its passes need not be counted finely. */
#define IDLE_STEP_NS 20000
#define CLOCK_READ_NS 2000
#define CHECK_EVERY_NS 1000000
#define MOST_DEPTH 1000
#define KNOWN_ORIGINS 4096
#define KNOWN_LOOPS 4096
/* As src/c/command.rs links it: the stack and the heap lie between these. */
#define MEMORY_START 0x10000u
#define MEMORY_END 0x2000000u

static uint64_t now, guessed, limit, next_check, next_event;
static unsigned pauses, stores_and_calls;
unsigned lcd_variable_stores;

static unsigned depth, sites[MOST_DEPTH + 2], top_site;
static uint64_t hashes[MOST_DEPTH + 2];
static struct {
    uint64_t hash;
    unsigned origin;
} known_origins[KNOWN_ORIGINS];

static unsigned last_loop;
static struct {
    unsigned site;
    uint64_t entered;
} loops[KNOWN_LOOPS];
static bool has_exited;
static struct {
    void (*handler)(void);
    uint64_t period, next;
    bool is_running;
} tick;

static uint64_t mixed(uint64_t hash, unsigned site) { return (hash + site + 1) * 0x9E3779B97F4A7C15ull; }

unsigned lcd_origin(void) {
    uint64_t hash = mixed(hashes[depth], top_site);
    unsigned slot = (hash >> 40) % KNOWN_ORIGINS;
    if (known_origins[slot].hash != hash) {
        sites[depth] = top_site;
        known_origins[slot].hash = hash;
        known_origins[slot].origin = lcd_host_origin(sites, depth + 1);
    }
    return known_origins[slot].origin;
}

void lcd_report_from(unsigned origin) { lcd_host_reach(now, guessed, pauses, origin); }

void EXPORT(lcd_report)(void) { lcd_report_from(lcd_origin()); }

void lcd_acted(void) { last_loop = 0; }

void lcd_doubt(const char *code, const char *message) {
    lcd_report();
    lcd_host_doubt(code, message);
}

void lcd_crash(const char *why) {
    lcd_report();
    lcd_host_end("crashed", why);
}

static void on_event(void) {
    while (tick.handler && !tick.is_running && tick.next <= now && tick.next < limit) {
        tick.next += tick.period;
        tick.is_running = true;
        tick.handler();
        tick.is_running = false;
    }
    if (now >= next_check) {
        next_check = now + CHECK_EVERY_NS;
        if (now >= limit) lcd_platform_at_time_up();
        lcd_report();
        lcd_host_watch(now);
    }
    next_event = tick.handler && !tick.is_running && tick.next < next_check ? tick.next : next_check;
}

void lcd_guess_ns(uint64_t nanoseconds) {
    guessed += nanoseconds;
    now += nanoseconds;
    if (now >= next_event) on_event();
}

void lcd_guess_pause_ns(uint64_t nanoseconds) {
    pauses++;
    lcd_guess_ns(nanoseconds);
}

void lcd_delay_ns(double nanoseconds) {
    if (!(nanoseconds > 0)) return;
    uint64_t until = now + (nanoseconds < 1e15 ? (uint64_t)nanoseconds : 1000000000000000ull);
    pauses++;
    while (now < until) {
        now = tick.handler && !tick.is_running && tick.next < until && tick.next > now ? tick.next : until;
        if (now >= next_event) on_event();
    }
}

void lcd_nops(int count) {
    if (count) lcd_guess_pause_ns(count * lcd_step_ns / 4);
}

uint64_t lcd_clock_ns(void) {
    lcd_guess_ns(CLOCK_READ_NS);
    return now;
}

void lcd_every(uint64_t nanoseconds, void (*handler)(void)) {
    tick.handler = handler;
    tick.period = nanoseconds > IDLE_STEP_NS ? nanoseconds : IDLE_STEP_NS;
    tick.next = now + tick.period;
    next_event = 0;
}

void EXPORT(lcd_on_call)(unsigned site) {
    top_site = site;
    if (depth == MOST_DEPTH) lcd_crash("its calls went more than 1000 deep");
    sites[depth] = site;
    hashes[depth + 1] = mixed(hashes[depth], site);
    depth++;
    top_site = 0;
    stores_and_calls++;
    lcd_guess_ns(lcd_step_ns);
}

void EXPORT(lcd_on_return)(void) { top_site = sites[--depth]; }

void EXPORT(lcd_on_risk)(unsigned site) { top_site = site; }

/* WebAssembly would trap, where a microcontroller carries on. The zero is often from vendor code that was left out. */
int32_t EXPORT(lcd_on_divisor)(int32_t divisor, unsigned site) {
    top_site = site;
    if (divisor != 0) return divisor;
    lcd_doubt("assumption", "This divides by zero, whose result depends on the processor. It was divided by 1.");
    return 1;
}

int64_t EXPORT(lcd_on_wide_divisor)(int64_t divisor, unsigned site) {
    return divisor != 0 ? divisor : lcd_on_divisor(0, site);
}

void EXPORT(lcd_on_loop_entry)(unsigned site) {
    loops[site % KNOWN_LOOPS].site = site;
    loops[site % KNOWN_LOOPS].entered = now;
}

/* For the engine, once the program has stopped. */
void EXPORT(lcd_list_loops)(void) {
    for (unsigned slot = 0; slot < KNOWN_LOOPS && !has_exited; slot++) {
        if (loops[slot].site) lcd_host_loop(loops[slot].site, loops[slot].entered);
    }
}

static void pass_loop(unsigned site, uint64_t nanoseconds) {
    top_site = site;
    /* A loop that goes round with nothing sent is a delay. */
    pauses += site == last_loop;
    last_loop = site;
    lcd_guess_ns(nanoseconds);
}

void EXPORT(lcd_on_loop)(unsigned site) { pass_loop(site, lcd_step_ns); }

void EXPORT(lcd_on_idle_loop)(unsigned site) { pass_loop(site, site == last_loop ? IDLE_STEP_NS : lcd_step_ns); }

__attribute__((noreturn)) static void finish(const char *why) {
    lcd_report();
    lcd_platform_at_time_up();
    lcd_host_end("finished", why);
}

void EXPORT(lcd_on_dead_loop)(unsigned site) {
    top_site = site;
    if (!tick.handler || tick.is_running) finish("this loop does nothing for ever");
    pass_loop(site, tick.period);
}

int lcd_loops_on(void) {
    static unsigned before = -1;
    top_site = 0;
    if (stores_and_calls == before) finish("loop() does nothing");
    before = stores_and_calls;
    lcd_guess_ns(4 * lcd_step_ns);
    return true;
}

void lcd_gap(int gap) {
    lcd_report();
    lcd_host_gap(gap, false, 0);
    pauses++;
}

void lcd_assembly(void) {
    lcd_doubt("not-read", "This assembly was not run, so whatever it does is missing.");
    pauses++;
}

void EXPORT(lcd_after_absent)(int is_delay) {
    pauses += is_delay;
    lcd_guess_ns(CLOCK_READ_NS);
}

/* Registers that have only a name keep what is written to them. */
static uint32_t *spare(uint32_t address) {
    static uint32_t held[4096];
    uint32_t offset = address - LCD_SPARE_SPACE;
    return &held[(offset / LCD_SPARE_BYTES * 61 + offset % LCD_SPARE_BYTES / 4) % 4096];
}

static bool is_memory(uint32_t address) { return address - MEMORY_START < MEMORY_END - MEMORY_START - 3; }
static bool is_spare(uint32_t address) { return address >> 28 == LCD_SPARE_SPACE >> 28; }
static bool is_bit(uint32_t address) { return address >> 28 == LCD_BIT_SPACE >> 28; }

static void crash_at(uint32_t address) {
    uint32_t stack = (uintptr_t)__builtin_frame_address(0);
    if (stack < MEMORY_START || stack > MEMORY_END) lcd_crash("its stack grew past 1 MB");
    lcd_crash(address < 0x100 ? "it used a null pointer" : "it used an address that is neither memory nor a register");
}

__attribute__((noinline)) static uint32_t load_register(uint32_t address, uint32_t mask, unsigned site) {
    uint32_t value = 0;
    top_site = site;
    if (is_bit(address)) {
        uint32_t byte = (address - LCD_BIT_SPACE) / 8, bit = 1u << address % 8;
        return ((is_memory(byte) ? *(uint8_t *)byte : load_register(byte, bit, site)) & bit) != 0;
    }
    if (is_spare(address)) {
        lcd_guess_pause_ns(CLOCK_READ_NS);
        lcd_report();
        return lcd_host_gap((address - LCD_SPARE_SPACE) / LCD_SPARE_BYTES, true, *spare(address)) & mask;
    }
    if (!lcd_platform_load(address, mask, &value)) crash_at(address);
    return value & mask;
}

__attribute__((noinline)) static void store_register(uint32_t address, uint32_t mask, uint32_t value, unsigned site) {
    top_site = site;
    if (is_bit(address)) {
        uint32_t byte = (address - LCD_BIT_SPACE) / 8, bit = 1u << address % 8;
        if (is_memory(byte)) *(uint8_t *)byte = (*(uint8_t *)byte & ~bit) | (value & 1 ? bit : 0);
        else store_register(byte, bit, value & 1 ? bit : 0, site);
    } else if (is_spare(address)) {
        *spare(address) = value;
        lcd_report();
        lcd_host_gap((address - LCD_SPARE_SPACE) / LCD_SPARE_BYTES, false, 0);
    } else if (!lcd_platform_store(address, mask, value & mask)) {
        crash_at(address);
    }
}

extern const char __start_lcd_flash[] __attribute__((weak)), __stop_lcd_flash[] __attribute__((weak));

static bool is_flash(uint32_t address) {
    return address - (uintptr_t)__start_lcd_flash < (uintptr_t)__stop_lcd_flash - (uintptr_t)__start_lcd_flash;
}

void lcd_expect_ram(const void *address) {
    if (!is_flash((uintptr_t)address)) return;
    lcd_doubt("assumption", "This reads PROGMEM data without pgm_read_byte(). An AVR reads RAM at that address "
                            "instead, and gets other bytes than those shown.");
}

#define LOAD(name, type, mask)                                                          \
    int32_t EXPORT(name)(uint32_t base, uint32_t offset, unsigned site) {               \
        uint32_t address = base + offset;                                               \
        if (!is_memory(address)) return (type)load_register(address, mask, site);       \
        if (is_flash(address)) top_site = site, lcd_expect_ram((void *)address);        \
        return *(type *)address;                                                        \
    }
#define STORE(name, type, mask)                                                         \
    void EXPORT(name)(uint32_t base, uint32_t value, uint32_t offset, unsigned site) {  \
        stores_and_calls++;                                                             \
        lcd_variable_stores += is_memory(base + offset);                                \
        if (is_memory(base + offset)) *(type *)(base + offset) = (type)value;           \
        else store_register(base + offset, mask, value, site);                          \
    }

LOAD(lcd_on_load_32, uint32_t, 0xFFFFFFFF)
LOAD(lcd_on_load_16, uint16_t, 0xFFFF)
LOAD(lcd_on_load_signed_16, int16_t, 0xFFFF)
LOAD(lcd_on_load_8, uint8_t, 0xFF)
LOAD(lcd_on_load_signed_8, int8_t, 0xFF)
STORE(lcd_on_store_32, uint32_t, 0xFFFFFFFF)
STORE(lcd_on_store_16, uint16_t, 0xFFFF)
STORE(lcd_on_store_8, uint8_t, 0xFF)

char *lcd_arguments[] = {"program", NULL};

void lcd_exit(int status) {
    has_exited = true;
    if (status == 0) finish("it had finished");
    static char why[40];
    snprintf(why, sizeof why, "it exited with status %d", status);
    lcd_crash(why);
}

void __wasm_call_ctors(void);

void EXPORT(lcd_run)(void) {
    limit = lcd_host_time_limit();
    setvbuf(stdout, NULL, _IONBF, 0);
    __wasm_call_ctors();
    lcd_start();
    lcd_platform_after_start();
    top_site = 0;
    finish("it had finished");
}

/* The linker takes a platform's own definitions in place of these. */
__attribute__((weak)) bool lcd_platform_load(uint32_t address, uint32_t mask, uint32_t *value) {
    (void)address, (void)mask, (void)value;
    return false;
}

__attribute__((weak)) bool lcd_platform_store(uint32_t address, uint32_t mask, uint32_t value) {
    (void)address, (void)mask, (void)value;
    return false;
}

__attribute__((weak)) void lcd_platform_after_start(void) {}

__attribute__((weak)) void lcd_platform_at_time_up(void) {}
