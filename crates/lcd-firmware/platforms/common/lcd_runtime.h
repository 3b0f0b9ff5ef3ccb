/* What prepared source may call on any platform. It declares no name that a program might use for itself. */
#pragma once

#ifdef __cplusplus
#define LCD_C_BEGIN extern "C" {
#define LCD_C_END }
#else
#define LCD_C_BEGIN
#define LCD_C_END
#endif

/* Addresses below the program's memory or far above it are registers: the runtime hears of every load and store. */
#define LCD_REGISTER(type, address) (*(volatile type *)(address))
/* Each bit of a low address has a byte of its own from here up, so that reading or writing it touches no other. */
#define LCD_BIT_SPACE 0x80000000ul
#define LCD_BITS(type, byte) LCD_REGISTER(type, LCD_BIT_SPACE + (unsigned long)(byte) * 8)
#define LCD_BIT(byte, bit) LCD_REGISTER(_Bool, LCD_BIT_SPACE + (unsigned long)(byte) * 8 + (bit))
/* A register of which only the name is known. */
#define LCD_SPARE_SPACE 0x70000000ul
#define LCD_SPARE_BYTES 256
#define LCD_SPARE(type, gap) ((volatile type *)(LCD_SPARE_SPACE + (gap) * LCD_SPARE_BYTES))

struct lcd_bit {
    void *byte;
    int bit;
};

/* Stands for a vendor's type of which only the name is known. */
struct lcd_unknown {
    long room[32];
};

LCD_C_BEGIN
/* The first unit defines these two: the guess at a call or a pass of a loop, and where the program starts. */
extern unsigned lcd_step_ns;
void lcd_start(void);
void lcd_exit(int status);
extern char *lcd_arguments[];
/* False once a pass of loop() has done nothing at all, as none after it will. */
int lcd_loops_on(void);

/* A delay that the program states. */
void lcd_delay_ns(double nanoseconds);
void lcd_nops(int count);
/* In the place of assembly, and of a statement that was taken out. */
void lcd_assembly(void);
void lcd_gap(int gap);
/* Only on an 8051: whether CY now holds what the real processor's would. */
void lcd_mark_carry(int is_known);
LCD_C_END

#ifdef __cplusplus
/* An argument of a function that no file defines. It reaches the rig as a number. */
struct lcd_argument {
    long value;
    template <class T> lcd_argument(T any) : value((long)any) {}
};
#endif
