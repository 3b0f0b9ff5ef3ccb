/* printf and sscanf, as each small board's compiler has them. */
#include <ctype.h>
#include <lcd_board.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* LCDX_PRINTED() puts this above a char that Keil passes as it is. */
#define KEIL_CHAR_MARK 0xC0DE00ul
#define MOST_PLACES 20

FILE *stdin, *stdout, *stderr;

struct sink {
    /* NULL for the console. */
    char *text;
    size_t room, length;
};

struct field {
    bool is_left, is_zeroed, is_alternate;
    char sign;
    int width, precision;
    /* Of the argument, in bytes. */
    int size;
};

static void put(struct sink *sink, char letter) {
    if (!sink->text) lcdx_print(&letter, 1), lcdx_guess_ns(10000);
    else if (sink->length + 1 < sink->room) sink->text[sink->length] = letter;
    sink->length++;
}

static void repeat(struct sink *sink, char letter, int count) {
    while (count-- > 0) put(sink, letter);
}

static void put_field(struct sink *sink, const struct field *field, const char *prefix, int zeros, const char *body, int length) {
    int padding = field->width - strlen(prefix) - (zeros > 0 ? zeros : 0) - length;
    if (!field->is_left && !field->is_zeroed) repeat(sink, ' ', padding);
    while (*prefix) put(sink, *prefix++);
    if (!field->is_left && field->is_zeroed) repeat(sink, '0', padding);
    repeat(sink, '0', zeros);
    while (length-- > 0) put(sink, *body++);
    if (field->is_left) repeat(sink, ' ', padding);
}

static void put_text(struct sink *sink, struct field *field, const char *text) {
    field->is_zeroed = false;
    put_field(sink, field, "", 0, text, strnlen(text, field->precision));
}

static unsigned long next_integer(const struct field *field, bool is_signed, va_list *values) {
    unsigned long value = va_arg(*values, unsigned long);
#ifdef __C51__
    if (value >> 8 == KEIL_CHAR_MARK && field->size != 1) {
        const char *message = "Keil passes a char to printf as one byte, so this prints 256 times its value and a "
                              "stray byte. Use %bu or %bd, or cast it to int.";
        value = (uint8_t)value << (lcdx_suspect("program-fault", message) ? 0 : 8);
    }
#endif
    if (field->size == 4) return value;
    if (field->size == 1) return is_signed ? (long)(int8_t)value : (uint8_t)value;
    return is_signed ? (long)(int16_t)value : (long)(uint16_t)value;
}

static void put_integer(struct sink *sink, struct field *field, char kind, va_list *values) {
    bool is_signed = kind == 'd' || kind == 'i';
    unsigned long value = next_integer(field, is_signed, values);
    unsigned base = kind == 'o' ? 8 : is_signed || kind == 'u' ? 10 : 16;
    char digits[12], *first = digits + sizeof digits, prefix[3] = {is_signed ? field->sign : 0};
    if (is_signed && (long)value < 0) prefix[0] = '-', value = -value;
    if (field->is_alternate && value && base != 10) prefix[0] = '0', prefix[1] = base == 16 ? kind : 0;
    for (; value; value /= base) *--first = (kind == 'X' ? "0123456789ABCDEF" : "0123456789abcdef")[value % base];
    int length = digits + sizeof digits - first;
    field->is_zeroed &= field->precision < 0;
    put_field(sink, field, prefix, (field->precision < 0 ? 1 : field->precision) - length, first, length);
}

static void put_float(struct sink *sink, struct field *field, char kind, float value) {
    char digits[64];
#ifdef LCDX_PRINTF_WITHOUT_FLOATS
    const char *message = "This board's printf has no %f, and prints \"" LCDX_PRINTF_WITHOUT_FLOATS "\" for the number.";
    if (!lcdx_suspect("program-fault", message)) {
        field->precision = -1;
        return put_text(sink, field, LCDX_PRINTF_WITHOUT_FLOATS);
    }
#endif
    char prefix[2] = {signbit(value) ? '-' : field->sign};
    int places = field->precision < 0 ? 6 : field->precision < MOST_PLACES ? field->precision : MOST_PLACES;
    lcdx_format_float(digits, fabs(value), kind, places);
    put_field(sink, field, prefix, 0, digits, strlen(digits));
}

static int number_in(const char **format, va_list *values) {
    if (**format == '*') return ++*format, va_arg(*values, int);
    return isdigit(**format) ? strtol(*format, (char **)format, 10) : 0;
}

static struct field field_in(const char **format, va_list *values) {
    struct field field = {.precision = -1, .size = 2};
    for (; **format && strchr("-+ #0", **format); ++*format) {
        field.is_left |= **format == '-';
        field.is_zeroed |= **format == '0';
        field.is_alternate |= **format == '#';
        if (**format == '+' || (**format == ' ' && !field.sign)) field.sign = **format;
    }
    field.width = number_in(format, values);
    if (field.width < 0) field.is_left = true, field.width = -field.width;
    if (**format == '.') ++*format, field.precision = number_in(format, values);
    for (; **format && strchr("bBhlLz", **format); ++*format) {
        if (tolower(**format) == 'l') field.size = 4;
        if (tolower(**format) == 'b' || (**format == 'h' && (*format)[-1] == 'h')) field.size = 1;
    }
    return field;
}

static int print_to(struct sink sink, const char *format, va_list values) {
    for (; *format; format++) {
        if (*format != '%') {
            put(&sink, *format);
            continue;
        }
        format++;
        struct field field = field_in(&format, &values);
        char kind = *format, letter = kind == 'c' ? va_arg(values, int) : kind;
        if (!kind) break;
        if (strchr("diuoxXp", kind)) put_integer(&sink, &field, kind, &values);
        else if (strchr("fFeEgG", kind)) put_float(&sink, &field, kind, va_arg(values, double));
        else if (tolower(kind) == 's') put_text(&sink, &field, va_arg(values, const char *));
        else field.is_zeroed = false, put_field(&sink, &field, "", 0, &letter, 1);
    }
    if (sink.text && sink.room) sink.text[sink.length < sink.room ? sink.length : sink.room - 1] = 0;
    return sink.length;
}

int vsnprintf(char *text, size_t room, const char *format, va_list values) {
    return print_to((struct sink){text ? text : "", room, 0}, format, values);
}

int vsprintf(char *text, const char *format, va_list values) { return vsnprintf(text, -1, format, values); }

int vprintf(const char *format, va_list values) { return print_to((struct sink){0}, format, values); }

#define WITH_VALUES(call)     \
    va_list values;           \
    va_start(values, format); \
    int length = call;        \
    va_end(values);           \
    return length

int snprintf(char *text, size_t room, const char *format, ...) { WITH_VALUES(vsnprintf(text, room, format, values)); }
int sprintf(char *text, const char *format, ...) { WITH_VALUES(vsprintf(text, format, values)); }
int printf(const char *format, ...) { WITH_VALUES(vprintf(format, values)); }
int fprintf(FILE *file, const char *format, ...) { WITH_VALUES(((void)file, vprintf(format, values))); }
int puts(const char *text) { return printf("%s\n", text); }
int putchar(int letter) { return printf("%c", letter), letter; }
int getchar(void) { return lcdx_next_key(); }

/* Gives the end of what it has read into `place`, which is the start if there was nothing. */
static const char *scan_field(const char *text, const struct field *field, char kind, void *place) {
    char part[64] = "", *end = part;
    if (kind == 'c') return *(char *)place = *text, text + (*text != 0);
    const char *start = text + strspn(text, " \t\r\n");
    strncat(part, start, field->width > 0 && field->width < 63 ? field->width : 63);
    if (kind == 's') {
        end += strcspn(part, " \t\r\n");
        *end = 0;
        strcpy(place, part);
    } else if (kind == 'f') {
        *(float *)place = strtod(part, &end);
    } else {
        long value = strtol(part, &end, tolower(kind) == 'x' ? 16 : kind == 'i' ? 0 : 10);
        if (end > part && field->size == 4) *(long *)place = value;
        if (end > part && field->size == 2) *(int *)place = value;
        if (end > part && field->size == 1) *(char *)place = value;
    }
    return end > part ? start + (end - part) : text;
}

static int scan(const char *text, const char *format, va_list values) {
    int count = 0;
    for (; *format; format++) {
        if (isspace(*format)) {
            text += strspn(text, " \t\r\n");
        } else if (*format != '%') {
            if (*text++ != *format) break;
        } else {
            format++;
            struct field field = field_in(&format, &values);
            const char *end = scan_field(text, &field, *format, va_arg(values, void *));
            if (end == text) break;
            text = end, count++;
        }
    }
    return count;
}

int sscanf(const char *text, const char *format, ...) { WITH_VALUES(scan(text, format, values)); }
