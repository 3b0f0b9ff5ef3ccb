/* What prepared source may call on any platform. It declares no name that a program might use for itself.
   A small board's code calls these too, so they take only types that it has in common with WebAssembly. */
#pragma once

#ifdef __cplusplus
#define LCDX_C_BEGIN extern "C" {
#define LCDX_C_END }
#else
#define LCDX_C_BEGIN
#define LCDX_C_END
#endif

/* Addresses below the program's memory or far above it are registers: the runtime hears of every load and store. */
#define LCDX_REGISTER(type, address) (*(volatile type *)(address))
/* Each bit of a byte as a byte of its own, so that reading or writing it touches no other. */
#define LCDX_BITS(type, byte) LCDX_REGISTER(type, lcdx_bits_of(byte))
#define LCDX_BIT(byte, bit) LCDX_REGISTER(_Bool, lcdx_bits_of(byte) + (bit))

struct lcdx_bit {
    void *byte;
    int bit;
};

/* Stands for a vendor's type of which only the name is known. A HAL's handle starts with its peripheral. */
struct lcdx_unknown {
    unsigned long Instance;
    long room[15];
};

/* Follows `static`. It declares a function as the handler that src/c/sources.rs has under a number. */
#define LCDX_HANDLER(number, call)                                               \
    void lcdx_call_##number(void *lcdx_handle) { call; }                          \
    __attribute__((constructor)) static void lcdx_declare_##number(void) {       \
        lcdx_declare_handler(number, lcdx_call_##number);                         \
    }

LCDX_C_BEGIN
/* The first unit defines this. */
void lcdx_start(void);
void lcdx_exit(long status);
extern char *lcdx_arguments[];
/* Comes between the passes of loop(). */
void lcdx_between_loops(void);
char *lcdx_bits_of(const volatile void *byte);

/* A delay that the program states. */
void lcdx_delay_ns(float nanoseconds);
void lcdx_nops(long count);
/* In the place of assembly, and of a statement that was taken out. */
void lcdx_assembly(void);
void lcdx_gap(long gap);
/* In the place of an assignment to a part of a vendor's structure. */
void lcdx_assign(long gap, long value);
/* What a method of a missing library gives. */
float lcdx_result(long gap);
/* Only on an 8051: whether CY now holds what the real processor's would. */
void lcdx_mark_carry(long is_known);

void lcdx_declare_handler(long number, void (*handler)(void *));
void lcdx_allow_interrupts(long are_allowed);
long lcdx_are_interrupts_allowed(void);
/* Until a handler has run. In deep sleep, the timers that count the processor's clock stand still. */
void lcdx_sleep(long is_deep);
LCDX_C_END

#ifdef __C51__
/* Keil passes a char to printf as one byte. narrow/printf.c knows one by this mark. */
#define LCDX_PRINTED(value) __builtin_choose_expr(sizeof(0, value) == 1, (unsigned char)(long)(value) | 0xC0DE0000ul, value)
#else
#define LCDX_PRINTED(value) value
#endif

#ifdef __cplusplus
template <class T> auto lcdx_number(const T &any, int) -> decltype((long)any) { return (long)any; }
template <class T> long lcdx_number(const T &, long) { return 0; }

/* An argument of a function that no file defines. It reaches the rig as a number. */
struct lcdx_argument {
    long value;
    template <class T> lcdx_argument(const T &any) : value(lcdx_number(any, 0)) {}
};
#endif
