/* What the C library asks of an operating system. Calls that are not here fail, so there are no files. */
#include <lcd_board.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define KEY_PRESS_NS 1e7

struct chunk {
    char *bytes;
    size_t length;
};

int __imported_wasi_snapshot_preview1_fd_write(int file, const struct chunk *chunks, int count, size_t *written) {
    (void)file;
    *written = 0;
    for (int index = 0; index < count; index++) {
        lcdx_host_print(chunks[index].bytes, chunks[index].length);
        *written += chunks[index].length;
    }
    lcdx_guess_ns(*written * 10000ull);
    return 0;
}

char lcdx_next_key(void) {
    static char typed[1000];
    static size_t taken;
    size_t length = lcdx_host_text_input("What is typed (after it, Enter again and again)", typed, sizeof typed);
    lcdx_delay_ns(KEY_PRESS_NS);
    return taken < length ? typed[taken++] : '\n';
}

int __imported_wasi_snapshot_preview1_fd_read(int file, const struct chunk *chunks, int count, size_t *read) {
    (void)file;
    while (count > 1 && chunks->length == 0) chunks++, count--;
    *read = chunks->length > 0;
    if (*read) chunks->bytes[0] = lcdx_next_key();
    return 0;
}

int __imported_wasi_snapshot_preview1_clock_time_get(int clock, uint64_t precision, uint64_t *time) {
    (void)clock, (void)precision;
    lcdx_host_note("The date and time start at midnight on 1 January 1970.");
    *time = lcdx_clock_ns();
    return 0;
}

int __imported_wasi_snapshot_preview1_fd_prestat_get(int file, void *status) {
    const int no_such_file = 8;
    (void)file, (void)status;
    return no_such_file;
}

int __imported_wasi_snapshot_preview1_environ_sizes_get(size_t *count, size_t *bytes) {
    *count = *bytes = 0;
    return 0;
}

void __imported_wasi_snapshot_preview1_proc_exit(int status) { lcdx_exit(status); }

void *sbrk(intptr_t more) {
    if (more) lcdx_crash("it asked for more than the 32 MB of memory that it may have");
    return (void *)(__builtin_wasm_memory_size(0) * 0x10000);
}

void __assert_fail(const char *condition, const char *file, int line, const char *function) {
    static char why[200];
    (void)file, (void)line, (void)function;
    snprintf(why, sizeof why, "the assertion %s failed", condition);
    lcdx_crash(why);
}

int usleep(unsigned microseconds) {
    lcdx_delay_ns(microseconds * 1e3);
    return 0;
}

unsigned sleep(unsigned seconds) {
    lcdx_delay_ns(seconds * 1e9);
    return 0;
}

int nanosleep(const struct timespec *time, struct timespec *left) {
    (void)left;
    lcdx_delay_ns(time->tv_sec * 1e9 + time->tv_nsec);
    return 0;
}

/* No signal ever comes. */
void (*signal(int number, void (*handler)(int)))(int) {
    (void)number, (void)handler;
    return NULL;
}

void lcdx_format_float(char *text, float value, char kind, int32_t places) {
    snprintf(text, 64, (char[]){'%', '.', '*', kind, 0}, places, value * (1 + 1e-12));
}

float lcdx_parse_float(const char *text) { return strtof(text, NULL); }
