/* The program's only imports. engines/compiled.js hands each to the rig (src/rig), which describes them. */
#pragma once
#include <lcd_runtime.h>

#define LCDX_HOST(name) __attribute__((import_module("rig"), import_name(#name))) lcdx_host_##name

/* As src/c/linked.rs fills it in. */
struct lcdx_board {
    /* The guess at a call or a pass of a loop. */
    unsigned step_ns;
    unsigned memory_start, spare_start, spare_end;
    unsigned starts_with_interrupts, nests_interrupts, has_two_cores;
};

struct lcdx_call {
    void (*function)(void *);
    void *argument;
};

LCDX_C_BEGIN
/* These four do not return if the program must stop. */
void LCDX_HOST(reach)(double time, double guessed, unsigned pauses, unsigned origin);
/* Gives 1 if the program must pause. */
int LCDX_HOST(watch)(double time);
__attribute__((noreturn)) void LCDX_HOST(end)(const char *ending, const char *why);
__attribute__((noreturn)) void LCDX_HOST(restart)(double time, const void *kept, unsigned bytes);

void LCDX_HOST(describe)(struct lcdx_board *board);
double LCDX_HOST(core_hz)(void);
int LCDX_HOST(is_whole)(void);
unsigned LCDX_HOST(origin)(const unsigned *sites, unsigned depth);
unsigned LCDX_HOST(line_origin)(const char *file, unsigned line);
void LCDX_HOST(loop)(unsigned site, double entered);
void LCDX_HOST(gap)(unsigned gap, int has_value, unsigned value);
double LCDX_HOST(result)(unsigned gap);
unsigned LCDX_HOST(load)(unsigned address, unsigned mask);
void LCDX_HOST(store)(unsigned address, unsigned mask, unsigned value);
/* What the last absent call or register asks for: nanoseconds to wait, or -1 or -2 for sleep. */
double LCDX_HOST(request)(void);
int LCDX_HOST(suspect)(const char *code, const char *message);
int LCDX_HOST(overflow)(double left, double right, unsigned operation, unsigned bits);
void LCDX_HOST(declare_handler)(unsigned number, void (*function)(void *));
void LCDX_HOST(set_timer)(void (*function)(void *), void *argument, double period, int repeats);
void LCDX_HOST(watch_pin)(void (*function)(void *), void *argument, int pin, unsigned edges, int rests_high);
double LCDX_HOST(next_due)(double time, int is_deep);
int LCDX_HOST(take_due)(double time, int is_deep, struct lcdx_call *call);
void LCDX_HOST(handled)(void);
int LCDX_HOST(is_sending)(double time);
int LCDX_HOST(pin_named)(const char *name);
void LCDX_HOST(write_port)(unsigned port, unsigned mask, unsigned levels);
void LCDX_HOST(direct_port)(unsigned port, unsigned mask, unsigned outputs);
unsigned LCDX_HOST(read_port)(unsigned port, unsigned mask, unsigned resting);
int LCDX_HOST(i2c_start)(unsigned address, int is_read, double hz);
int LCDX_HOST(i2c_write)(unsigned byte);
unsigned LCDX_HOST(i2c_read)(void);
void LCDX_HOST(i2c_stop)(void);
void LCDX_HOST(claim_transfer)(void);
void LCDX_HOST(spi_send)(int clock, int data, unsigned word, unsigned bits, unsigned mode, double hz);
void LCDX_HOST(forbid_pins)(const char *message, unsigned pauses);
void LCDX_HOST(spi_rest)(int clock, unsigned mode);
void LCDX_HOST(send)(int is_data, unsigned byte);
void LCDX_HOST(end_sending)(void);
void LCDX_HOST(print)(const void *bytes, unsigned length);
double LCDX_HOST(input)(const char *label, double fallback);
/* A count of the changes to any input. */
unsigned LCDX_HOST(input_changes)(void);
unsigned LCDX_HOST(text_input)(const char *label, char *text, unsigned room);
unsigned LCDX_HOST(serial_count)(void);
int LCDX_HOST(serial_byte)(int takes_it);
void LCDX_HOST(doubt)(const char *code, const char *message);
void LCDX_HOST(note)(const char *note);
LCDX_C_END
