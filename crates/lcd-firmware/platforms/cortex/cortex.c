/* SysTick, the cycle counter and bit-banding. */
#include <lcd_board.h>
#include <lcd_cortex.h>
#include <lcd_vendor.h>

#define INTERRUPTING (SysTick_CTRL_ENABLE_Msk | SysTick_CTRL_TICKINT_Msk)
#define BAND_OFFSET 0x2000000u
/* Variables lie just above 1 MB here, and a bit-banding macro keeps only the 20 bits below. */
#define VARIABLES 0x100000u

uint32_t SystemCoreClock;

/* Each library has its own name for it. */
__attribute__((weak)) void SysTick_Handler(void), SysTick_IRQHandler(void), sys_tick_handler(void);

static struct {
    uint32_t control, reload;
    uint64_t started;
} tick;
static uint32_t cycles_at_zero;

__attribute__((constructor(101))) static void set_clock(void) { SystemCoreClock = lcdx_host_core_hz(); }

static double tick_ns(void) { return (tick.control & SysTick_CTRL_CLKSOURCE_Msk ? 1e9 : 8e9) / lcdx_host_core_hz(); }

static uint64_t period_ns(void) { return (tick.reload + 1.0) * tick_ns() + 0.5; }

static void follow_tick(void) {
    void (*handler)(void) = SysTick_Handler ? SysTick_Handler : sys_tick_handler ? sys_tick_handler : SysTick_IRQHandler;
    tick.started = lcdx_clock_ns();
    if (handler) lcdx_set_timer(lcdx_call_plain, handler, (tick.control & INTERRUPTING) == INTERRUPTING ? period_ns() : 0, true);
}

uint32_t lcdx_start_tick(uint32_t ticks) {
    tick.reload = ticks - 1;
    tick.control = INTERRUPTING | SysTick_CTRL_CLKSOURCE_Msk;
    follow_tick();
    return 0;
}

void lcdx_wait_for_interrupt(void) {
    /* The HAL's own handler is not run, but would end the wait. */
    if ((tick.control & INTERRUPTING) != INTERRUPTING || SysTick_Handler) return lcdx_sleep(false);
    lcdx_delay_ns(period_ns() - (lcdx_clock_ns() - tick.started) % period_ns());
}

/* A program reads a timer in order to wait, for a time that rests on the core's clock. */
static uint64_t timer_ns(void) {
    lcdx_guess_pause_ns(0);
    return lcdx_clock_ns();
}

static uint32_t load_tick_control(void) {
    static uint64_t last_read;
    uint64_t now = timer_ns(), period = period_ns();
    bool is_counting = tick.control & SysTick_CTRL_ENABLE_Msk, is_polled = now - last_read < 10000;
    /* Handlers come only between reads, so a long wait is taken in steps. */
    uint64_t left = tick.started + period - now;
    if (is_counting && is_polled && now < tick.started + period) lcdx_guess_pause_ns(left < 200000 ? left : 200000);
    last_read = now = lcdx_clock_ns();
    if (!is_counting || now < tick.started + period) return tick.control;
    tick.started = now;
    return tick.control | SysTick_CTRL_COUNTFLAG_Msk;
}

static uint32_t cycles(void) { return (uint64_t)(timer_ns() * (lcdx_host_core_hz() / 1e9)); }

static bool is_banded(uint32_t address) { return (address & 0x9E000000u) == BAND_OFFSET && address >> 28 != 6; }
static uint32_t banded_bit(uint32_t address) { return 1u << address / 4 % 32; }

static uint32_t banded_word(uint32_t address) {
    uint32_t offset = (address & (BAND_OFFSET - 1)) / 32 & ~3u;
    return address >> 28 == 4 ? 0x40000000u + offset : VARIABLES | offset;
}

/* An unmasked macro's address for a variable has run over into the next bit. */
static bool is_banded_variable(uint32_t address) { return address >> 25 == 0x24000000u >> 25; }

bool lcdx_platform_load(uint32_t address, uint32_t mask, uint32_t *value) {
    if (is_banded(address) || is_banded_variable(address)) {
        uint32_t word = banded_word(address), bit = banded_bit(address);
        if (word >> 28 == 0) *value = *(uint32_t *)word;
        else lcdx_platform_load(word, bit, value);
        *value = (*value & bit) != 0;
    } else if (address == (uintptr_t)&SysTick->CTRL) *value = load_tick_control();
    else if (address == (uintptr_t)&SysTick->LOAD) *value = tick.reload;
    else if (address == (uintptr_t)&SysTick->VAL)
        *value = tick.reload - (uint64_t)((timer_ns() - tick.started) / tick_ns()) % (tick.reload + 1ull);
    else if (address == (uintptr_t)&DWT->CYCCNT) *value = cycles() - cycles_at_zero;
    else if (address < 0x100) return false;
    else if (!lcdx_vendor_load(address, mask, value)) *value = lcdx_load_unknown(address, mask);
    return true;
}

bool lcdx_platform_store(uint32_t address, uint32_t mask, uint32_t value) {
    if (is_banded(address) || is_banded_variable(address)) {
        uint32_t word = banded_word(address), bit = banded_bit(address);
        if (word >> 28 == 0) *(uint32_t *)word = (*(uint32_t *)word & ~bit) | (value & 1 ? bit : 0);
        else lcdx_platform_store(word, bit, value & 1 ? bit : 0);
    } else if (address == (uintptr_t)&SysTick->CTRL) tick.control = value & 7, follow_tick();
    else if (address == (uintptr_t)&SysTick->LOAD) tick.reload = value & SysTick_LOAD_RELOAD_Msk;
    else if (address == (uintptr_t)&SysTick->VAL) follow_tick();
    else if (address == (uintptr_t)&DWT->CYCCNT) cycles_at_zero = cycles() - value;
    else if (address < 0x100) return false;
    else if (!lcdx_vendor_store(address, mask, value)) lcdx_store_unknown(address, mask, value);
    return true;
}

__attribute__((weak)) bool lcdx_vendor_load(uint32_t address, uint32_t mask, uint32_t *value) {
    return (void)address, (void)mask, (void)value, false;
}

__attribute__((weak)) bool lcdx_vendor_store(uint32_t address, uint32_t mask, uint32_t value) {
    return (void)address, (void)mask, (void)value, false;
}
