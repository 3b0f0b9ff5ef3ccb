#pragma once
#include <lcd_runtime.h>
#include <stddef.h>

#define RAND_MAX 0x7FFF
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1

typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;

LCDX_C_BEGIN
void *malloc(size_t bytes);
void *calloc(size_t count, size_t bytes);
void *realloc(void *block, size_t bytes);
void free(void *block);
int abs(int value);
long labs(long value);
div_t div(int dividend, int divisor);
ldiv_t ldiv(long dividend, long divisor);
int atoi(const char *text);
long atol(const char *text);
double atof(const char *text);
long strtol(const char *text, char **end, int base);
unsigned long strtoul(const char *text, char **end, int base);
double strtod(const char *text, char **end);
int rand(void);
void srand(unsigned seed);
void qsort(void *items, size_t count, size_t bytes, int (*compare)(const void *, const void *));
void exit(int status);
void abort(void);
LCDX_C_END
