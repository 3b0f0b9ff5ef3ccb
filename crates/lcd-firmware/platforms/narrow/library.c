/* A small board's C library, as far as the usual one cannot serve: see WIDE_FUNCTIONS in src/c/narrow/symbols.rs. */
#include <ctype.h>
#include <lcd_board.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* More than any of these boards has free, so that a program that fits there fits here. */
#define HEAP_BYTES 8192

void *memcpy(void *to, const void *from, size_t count) {
    if (count) lcdx_expect_ram(from);
    return memmove(to, from, count);
}

char *strcpy(char *to, const char *from) { return memcpy(to, from, strlen(from) + 1); }

char *strndup(const char *text, size_t most) {
    size_t length = strnlen(text, most);
    return memmove(calloc(length + 1, 1), text, length);
}

char *strdup(const char *text) { return strndup(text, -1); }

struct block {
    size_t bytes;
    bool is_used;
};

static char heap[HEAP_BYTES];

static struct block *after(struct block *block) { return (struct block *)((char *)(block + 1) + block->bytes); }

void *malloc(size_t bytes) {
    struct block *end = (struct block *)(heap + HEAP_BYTES), *block = (struct block *)heap;
    if (block->bytes == 0 && !block->is_used) block->bytes = HEAP_BYTES - sizeof *block;
    bytes += bytes == 0;
    for (; block < end; block = after(block)) {
        if (block->is_used) continue;
        while (after(block) < end && !after(block)->is_used) block->bytes += sizeof *block + after(block)->bytes;
        if (block->bytes < bytes) continue;
        if (block->bytes - bytes > sizeof *block) {
            size_t rest = block->bytes - bytes - sizeof *block;
            block->bytes = bytes;
            *after(block) = (struct block){rest, false};
        }
        block->is_used = true;
        return block + 1;
    }
    lcdx_crash("it asked for more than 8 kB of memory, which such a board does not have");
}

void free(void *bytes) {
    if (bytes) ((struct block *)bytes)[-1].is_used = false;
}

void *calloc(size_t count, size_t bytes) { return memset(malloc(count * bytes), 0, count * bytes); }

void *realloc(void *old, size_t bytes) {
    size_t kept = old ? ((struct block *)old)[-1].bytes : 0;
    void *moved = memmove(malloc(bytes), old, kept < bytes ? kept : bytes);
    free(old);
    return moved;
}

int abs(int value) { return value < 0 ? -value : value; }

long labs(long value) { return value < 0 ? -value : value; }

div_t div(int dividend, int divisor) { return (div_t){dividend / divisor, dividend % divisor}; }

ldiv_t ldiv(long dividend, long divisor) { return (ldiv_t){dividend / divisor, dividend % divisor}; }

static int value_of_digit(char digit) { return isdigit(digit) ? digit - '0' : isalpha(digit) ? tolower(digit) - 'a' + 10 : 99; }

unsigned long strtoul(const char *text, char **end, int base) {
    unsigned long value = 0;
    while (isspace(*text)) text++;
    bool is_negative = *text == '-';
    text += is_negative || *text == '+';
    if ((base == 0 || base == 16) && text[0] == '0' && tolower(text[1]) == 'x') base = 16, text += 2;
    if (base == 0) base = *text == '0' ? 8 : 10;
    while (value_of_digit(*text) < base) value = value * base + value_of_digit(*text++);
    if (end) *end = (char *)text;
    return is_negative ? -value : value;
}

long strtol(const char *text, char **end, int base) { return strtoul(text, end, base); }

double atof(const char *text) { return lcdx_parse_float(text); }

double strtod(const char *text, char **end) {
    size_t spaces = strspn(text, " \t\r\n");
    if (end) *end = (char *)text + spaces + strspn(text + spaces, "+-.0123456789eE");
    return atof(text);
}

double modf(double value, double *whole) { return value - (*whole = trunc(value)); }

float modff(float value, float *whole) { return value - (*whole = trunc(value)); }

/* The minimal standard generator, which avr-libc has. Other compilers' numbers differ. */
static uint32_t random_state = 1;

int rand(void) {
    random_state = 16807ull * (random_state ? random_state : 123459876) % 0x7FFFFFFF;
    return random_state % (RAND_MAX + 1ul);
}

void srand(unsigned seed) { random_state = seed; }

static void swap(char *one, char *other, size_t bytes) {
    for (char held; bytes-- > 0; *other++ = held) held = *one, *one++ = *other;
}

void qsort(void *items, size_t count, size_t bytes, int (*compare)(const void *, const void *)) {
    for (size_t sorted = 1; sorted < count; sorted++) {
        char *item = (char *)items + sorted * bytes;
        for (; item > (char *)items && compare(item - bytes, item) > 0; item -= bytes) swap(item - bytes, item, bytes);
    }
}

void exit(int status) { lcdx_exit(status); }

void abort(void) { lcdx_crash("it aborted"); }

/* What C++ needs, by the names that it has where a size has 16 bits. */
void *_Znwj(size_t bytes) { return malloc(bytes); }
void *_Znaj(size_t bytes) { return malloc(bytes); }
void _ZdlPv(void *block) { free(block); }
void _ZdaPv(void *block) { free(block); }
void __cxa_pure_virtual(void) { lcdx_crash("it called a pure virtual function"); }

#ifdef LCDX_AVR_LIBC
/* avr-libc goes by the logarithm, and falls a little short of a whole result: 99.99998 for 10 to the power of 2. */
double lcdx_avr_pow(double base, double exponent) {
    float exact = powf(base, exponent);
    if (exact != trunc(exact) || exponent <= 1 || fabs(base) <= 1) return exact;
    const char *message = "An AVR's pow() is not exact, and gives 99.99998 for pow(10, 2), unless the compiler can work "
                          "it out. That changes what is sent. Multiply instead.";
    return lcdx_suspect("program-fault", message) ? exact : exact * 0.9999998f;
}
#endif
