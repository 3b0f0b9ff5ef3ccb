/* Arithmetic whose result is not the one that was meant. The rig finds out whether that reaches the display. */
#include <lcd_core.h>

#define DIVIDES_BY_ZERO "This divides by zero, whose result depends on the processor. It was divided by 1."

/* WebAssembly would trap, where a microcontroller carries on. */
int32_t EXPORT(lcdx_on_divisor)(int32_t divisor, unsigned site) {
    if (divisor != 0) return divisor;
    lcdx_calls.top_site = site;
    return lcdx_suspect("assumption", DIVIDES_BY_ZERO) ? 97 : 1;
}

int64_t EXPORT(lcdx_on_wide_divisor)(int64_t divisor, unsigned site) {
    return divisor != 0 ? divisor : lcdx_on_divisor(0, site);
}

/* As clang's -ftrapv-handler numbers them. The lowest bit says that the numbers are signed. */
enum { ADD = 1, SUBTRACT, MULTIPLY };

/* Gives the wrapped result, as the board would; or, for the rig's trial, the nearest to the true one. */
int64_t EXPORT(lcdx_on_overflow)(int64_t left, int64_t right, uint32_t operation, uint32_t bits) {
    operation &= 0xFF, bits &= 0xFF;
    uint64_t a = left, b = right;
    int64_t exact = operation >> 1 == ADD ? a + b : operation >> 1 == SUBTRACT ? a - b : a * b;
    if (bits > 32) return exact;
    lcdx_report();
    if (!lcdx_host_overflow(left, right, operation, bits)) return exact;
    int64_t most = (1ll << (bits - (operation & 1))) - 1;
    return exact < 0 ? -most : most;
}

/* An unsigned product of 16 bits, which is then divided, shifted down or widened. */
uint32_t EXPORT(lcdx_on_product)(uint32_t left, uint32_t right) {
    return left * right <= 0xFFFF ? left * right : lcdx_on_overflow(left, right, MULTIPLY << 1, 16);
}
