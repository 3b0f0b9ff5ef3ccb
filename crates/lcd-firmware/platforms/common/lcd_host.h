/* The program's only imports. engines/compiled.js hands each to the rig (src/rig), which describes them. */
#pragma once
#include <lcd_runtime.h>

#define LCD_HOST(name) __attribute__((import_module("rig"), import_name(#name))) lcd_host_##name

LCD_C_BEGIN
/* These three do not return if the program must stop. */
void LCD_HOST(reach)(double time, double guessed, unsigned pauses, unsigned origin);
void LCD_HOST(watch)(double time);
__attribute__((noreturn)) void LCD_HOST(end)(const char *ending, const char *why);

double LCD_HOST(time_limit)(void);
unsigned LCD_HOST(origin)(const unsigned *sites, unsigned depth);
unsigned LCD_HOST(line_origin)(const char *file, unsigned line);
void LCD_HOST(loop)(unsigned site, double entered);
unsigned LCD_HOST(gap)(unsigned gap, int is_read, unsigned held);
int LCD_HOST(pin_named)(const char *name);
void LCD_HOST(write_port)(unsigned port, unsigned mask, unsigned levels);
void LCD_HOST(direct_port)(unsigned port, unsigned mask, unsigned outputs);
unsigned LCD_HOST(read_port)(unsigned port, unsigned mask, unsigned resting);
int LCD_HOST(i2c_start)(unsigned address, int is_read, double hz);
int LCD_HOST(i2c_write)(unsigned byte);
unsigned LCD_HOST(i2c_read)(void);
void LCD_HOST(i2c_stop)(void);
void LCD_HOST(claim_transfer)(void);
unsigned LCD_HOST(spi_send)(int clock, int data, unsigned word, unsigned bits, unsigned mode, double hz);
void LCD_HOST(spi_rest)(int clock, unsigned mode);
void LCD_HOST(send)(int is_data, unsigned byte);
void LCD_HOST(end_sending)(void);
void LCD_HOST(print)(const void *bytes, unsigned length);
double LCD_HOST(input)(const char *label, double fallback);
unsigned LCD_HOST(text_input)(const char *label, char *text, unsigned room);
void LCD_HOST(doubt)(const char *code, const char *message);
void LCD_HOST(note)(const char *note);
LCD_C_END
