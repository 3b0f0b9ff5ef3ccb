#pragma once
#include <lcd_runtime.h>
#include <stddef.h>

LCDX_C_BEGIN
void *memcpy(void *to, const void *from, size_t count);
void *memmove(void *to, const void *from, size_t count);
void *memset(void *to, int byte, size_t count);
int memcmp(const void *one, const void *other, size_t count);
void *memchr(const void *bytes, int byte, size_t count);
size_t strlen(const char *text);
size_t strnlen(const char *text, size_t most);
char *strcpy(char *to, const char *from);
char *strncpy(char *to, const char *from, size_t count);
size_t strlcpy(char *to, const char *from, size_t room);
char *strcat(char *to, const char *from);
char *strncat(char *to, const char *from, size_t count);
int strcmp(const char *one, const char *other);
int strncmp(const char *one, const char *other, size_t count);
int strcasecmp(const char *one, const char *other);
int strncasecmp(const char *one, const char *other, size_t count);
char *strchr(const char *text, int letter);
char *strrchr(const char *text, int letter);
char *strstr(const char *text, const char *part);
char *strpbrk(const char *text, const char *letters);
size_t strspn(const char *text, const char *letters);
size_t strcspn(const char *text, const char *letters);
char *strtok(char *text, const char *separators);
char *strdup(const char *text);
char *strndup(const char *text, size_t most);
LCDX_C_END
