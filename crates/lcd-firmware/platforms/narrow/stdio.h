#pragma once
#include <lcd_runtime.h>
#include <stdarg.h>
#include <stddef.h>

#define EOF (-1)
typedef struct lcdx_unknown FILE;

LCDX_C_BEGIN
extern FILE *stdin, *stdout, *stderr;
int printf(const char *format, ...);
int fprintf(FILE *file, const char *format, ...);
int sprintf(char *text, const char *format, ...);
int snprintf(char *text, size_t room, const char *format, ...);
int vprintf(const char *format, va_list values);
int vsprintf(char *text, const char *format, va_list values);
int vsnprintf(char *text, size_t room, const char *format, va_list values);
int sscanf(const char *text, const char *format, ...);
int puts(const char *text);
/* Compilers differ on the types of putchar and getchar, which programs define for themselves. */
#ifdef __cplusplus
int putchar(int letter);
int getchar(void);
#endif
LCDX_C_END
