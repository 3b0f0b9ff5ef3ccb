#pragma once
#include <lcd_runtime.h>

LCDX_C_BEGIN
int isalnum(int), isalpha(int), isblank(int), iscntrl(int), isdigit(int), isgraph(int), islower(int), isprint(int);
int ispunct(int), isspace(int), isupper(int), isxdigit(int), tolower(int), toupper(int);
LCDX_C_END
