/* A double is a float here, and src/c/narrow leads each name to the C library's function for floats. */
#pragma once
#include <lcd_runtime.h>

#define M_E 2.71828182845904524
#define M_LN2 0.69314718055994531
#define M_LN10 2.30258509299404568
#define M_PI 3.14159265358979324
#define M_PI_2 (M_PI / 2)
#define M_PI_4 (M_PI / 4)
#define M_SQRT2 1.41421356237309505
#define NAN __builtin_nanf("")
#define INFINITY __builtin_inff()
#define isnan(value) __builtin_isnan((float)(value))
#define isinf(value) __builtin_isinf((float)(value))
#define isfinite(value) __builtin_isfinite((float)(value))
#define signbit(value) __builtin_signbit((float)(value))

#define LCDX_OF_ONE(name) double name(double); float name##f(float);
#define LCDX_OF_TWO(name) double name(double, double); float name##f(float, float);

LCDX_C_BEGIN
LCDX_OF_ONE(sin) LCDX_OF_ONE(cos) LCDX_OF_ONE(tan) LCDX_OF_ONE(asin) LCDX_OF_ONE(acos) LCDX_OF_ONE(atan)
LCDX_OF_ONE(sinh) LCDX_OF_ONE(cosh) LCDX_OF_ONE(tanh) LCDX_OF_ONE(exp) LCDX_OF_ONE(log) LCDX_OF_ONE(log10)
LCDX_OF_ONE(sqrt) LCDX_OF_ONE(cbrt) LCDX_OF_ONE(fabs) LCDX_OF_ONE(floor) LCDX_OF_ONE(ceil) LCDX_OF_ONE(trunc)
LCDX_OF_ONE(round) LCDX_OF_TWO(pow) LCDX_OF_TWO(atan2) LCDX_OF_TWO(fmod) LCDX_OF_TWO(hypot) LCDX_OF_TWO(fmin)
LCDX_OF_TWO(fmax)
long lround(double), lroundf(float), lrint(double);
double modf(double value, double *whole);
float modff(float value, float *whole);
LCDX_C_END

#ifdef LCDX_AVR_LIBC
LCDX_C_BEGIN
double lcdx_avr_pow(double base, double exponent);
LCDX_C_END
/* The compiler works a power of constants out itself, and exactly. */
#define pow(base, exponent) \
    (__builtin_constant_p(base) && __builtin_constant_p(exponent) ? powf(base, exponent) : lcdx_avr_pow(base, exponent))
#endif
