/* The clock, the call stack and the end of a program. src/c/instrument.rs makes its code call the lcdx_on_ hooks. */
#include <lcd_core.h>
#include <stdio.h>
#include <string.h>

/* A loop that changes nothing can only be waiting, so its passes need not be counted finely. */
#define IDLE_STEP_NS 20000
#define CLOCK_READ_NS 2000
#define CHECK_EVERY_NS 1000000
#define KNOWN_ORIGINS 4096
#define KNOWN_LOOPS 4096

struct lcdx_board lcdx_board;
struct lcdx_calls lcdx_calls;
uint64_t lcdx_now, lcdx_next_event;
unsigned lcdx_holds, lcdx_stores_and_calls, lcdx_pauses;

static uint64_t started, guessed, next_check;
static struct {
    uint64_t hash;
    unsigned origin;
} known_origins[KNOWN_ORIGINS];
static unsigned last_loop;
static struct {
    unsigned site;
    uint64_t entered;
} loops[KNOWN_LOOPS];
static bool has_exited;

static uint64_t mixed(uint64_t hash, unsigned site) { return (hash + site + 1) * 0x9E3779B97F4A7C15ull; }

uint32_t lcdx_origin(void) {
    static unsigned sites[MOST_DEPTH + 2];
    uint64_t hash = mixed(lcdx_calls.frames[lcdx_calls.depth].hash, lcdx_calls.top_site);
    unsigned slot = (hash >> 40) % KNOWN_ORIGINS, count = 0;
    if (known_origins[slot].hash != hash) {
        for (unsigned at = lcdx_calls.base; at < lcdx_calls.depth; at++) sites[count++] = lcdx_calls.frames[at].site;
        sites[count++] = lcdx_calls.top_site;
        known_origins[slot].hash = hash;
        known_origins[slot].origin = lcdx_host_origin(sites, count);
    }
    return known_origins[slot].origin;
}

void lcdx_report_from(uint32_t origin) { lcdx_host_reach(lcdx_now, guessed, lcdx_pauses, origin); }

void EXPORT(lcdx_report)(void) { lcdx_report_from(lcdx_origin()); }

void lcdx_acted(void) { last_loop = 0; }

void lcdx_doubt(const char *code, const char *message) {
    lcdx_report();
    lcdx_host_doubt(code, message);
}

bool lcdx_suspect(const char *code, const char *message) {
    lcdx_report();
    return lcdx_host_suspect(code, message);
}

void lcdx_crash(const char *why) {
    lcdx_report();
    lcdx_host_end("crashed", why);
}

static void on_event(void) {
    if (lcdx_holds) return;
    if (lcdx_now >= next_check) {
        next_check = lcdx_now + CHECK_EVERY_NS;
        lcdx_report();
        if (lcdx_host_watch(lcdx_now)) lcdx_pause();
        lcdx_share_time();
    }
    lcdx_run_interrupts();
    uint64_t due = lcdx_next_interrupt();
    lcdx_next_event = due < next_check ? due : next_check;
}

void lcdx_guess_ns(uint64_t nanoseconds) {
    guessed += nanoseconds;
    lcdx_now += nanoseconds;
    if (lcdx_now >= lcdx_next_event) on_event();
}

void lcdx_guess_pause_ns(uint64_t nanoseconds) {
    lcdx_pauses++;
    lcdx_guess_ns(nanoseconds);
}

void lcdx_advance(uint64_t until) {
    if (until >= lcdx_next_event && !lcdx_holds) {
        uint64_t due = lcdx_next_interrupt();
        if (due < until) until = due;
        lcdx_next_event = 0;
    }
    if (until > lcdx_now) lcdx_now = until;
    if (lcdx_now >= lcdx_next_event) on_event();
}

uint64_t lcdx_after_ns(float nanoseconds) {
    return nanoseconds < 1e15f ? lcdx_now + (uint64_t)(nanoseconds > 0 ? nanoseconds : 0) : LCDX_NEVER;
}

void lcdx_delay_ns(float nanoseconds) {
    uint64_t until = lcdx_after_ns(nanoseconds);
    lcdx_pauses += until > lcdx_now;
    while (lcdx_now < until) {
        bool is_sliced = until > next_check && !lcdx_holds && lcdx_has_other_tasks();
        lcdx_advance(is_sliced ? next_check : until);
    }
}

void lcdx_nops(long count) {
    if (count) lcdx_guess_pause_ns(count * lcdx_board.step_ns / 4);
}

uint64_t lcdx_clock_ns(void) {
    lcdx_guess_ns(CLOCK_READ_NS);
    return lcdx_now - started;
}

void EXPORT(lcdx_on_call)(unsigned site) {
    unsigned depth = lcdx_calls.depth;
    lcdx_calls.top_site = site;
    if (depth >= MOST_DEPTH) lcdx_crash("its calls went more than 1000 deep");
    lcdx_calls.frames[depth].site = site;
    lcdx_calls.frames[depth + 1].hash = mixed(lcdx_calls.frames[depth].hash, site);
    lcdx_calls.depth++;
    lcdx_calls.top_site = 0;
    lcdx_stores_and_calls++;
    lcdx_guess_ns(lcdx_board.step_ns);
}

void EXPORT(lcdx_on_return)(void) { lcdx_calls.top_site = lcdx_calls.frames[--lcdx_calls.depth].site; }

void EXPORT(lcdx_on_risk)(unsigned site) { lcdx_calls.top_site = site; }

void EXPORT(lcdx_on_loop_entry)(unsigned site) {
    loops[site % KNOWN_LOOPS].site = site;
    loops[site % KNOWN_LOOPS].entered = lcdx_now;
}

/* For the engine, once the program has stopped. */
void EXPORT(lcdx_list_loops)(void) {
    for (unsigned slot = 0; slot < KNOWN_LOOPS && !has_exited; slot++) {
        if (loops[slot].site) lcdx_host_loop(loops[slot].site, loops[slot].entered);
    }
}

static void pass_loop(unsigned site, uint64_t nanoseconds) {
    lcdx_calls.top_site = site;
    /* A loop that goes round with nothing sent is a delay. */
    lcdx_pauses += site == last_loop;
    last_loop = site;
    lcdx_guess_ns(nanoseconds);
}

void EXPORT(lcdx_on_loop)(unsigned site) { pass_loop(site, lcdx_board.step_ns); }

void EXPORT(lcdx_on_idle_loop)(unsigned site) { pass_loop(site, site == last_loop ? IDLE_STEP_NS : lcdx_board.step_ns); }

void lcdx_finish(const char *why) {
    lcdx_report();
    lcdx_host_end("finished", why);
}

void lcdx_idle(const char *why) {
    if (lcdx_has_other_tasks() && !lcdx_handlers_running) return lcdx_advance(next_check);
    uint64_t due = lcdx_next_interrupt();
    if (due == LCDX_NEVER) lcdx_finish(why);
    lcdx_advance(due);
}

void EXPORT(lcdx_on_dead_loop)(unsigned site) {
    lcdx_calls.top_site = site;
    lcdx_idle("this loop does nothing for ever");
}

void lcdx_between_loops(void) {
    static unsigned before = -1;
    lcdx_calls.top_site = 0;
    bool is_idle = lcdx_stores_and_calls == before;
    before = lcdx_stores_and_calls;
    if (is_idle) lcdx_idle("loop() does nothing");
    lcdx_guess_ns(4 * lcdx_board.step_ns);
}

void lcdx_obey_request(void) {
    enum { SLEEP = -1, DEEP_SLEEP = -2 };
    double request = lcdx_host_request();
    /* The set-up may have started a timer. */
    lcdx_next_event = 0;
    if (request <= SLEEP) lcdx_sleep(request == DEEP_SLEEP);
    else lcdx_delay_ns(request);
}

void EXPORT(lcdx_after_absent)(void) {
    lcdx_obey_request();
    lcdx_guess_ns(CLOCK_READ_NS);
}

void lcdx_gap(long gap) {
    lcdx_report();
    lcdx_host_gap(gap, false, 0);
    lcdx_pauses++;
}

void lcdx_assign(long gap, long value) {
    lcdx_report();
    lcdx_host_gap(gap, true, value);
    lcdx_next_event = 0;
}

float lcdx_result(long gap) {
    lcdx_report();
    return lcdx_host_result(gap);
}

void lcdx_assembly(void) {
    lcdx_doubt("not-read", "This assembly was not run, so whatever it does is missing.");
    lcdx_pauses++;
}

char *lcdx_arguments[] = {"program", NULL};

void lcdx_exit(long status) {
    has_exited = true;
    if (status == 0) lcdx_finish("it had finished");
    static char why[40];
    snprintf(why, sizeof why, "it exited with status %ld", status);
    lcdx_crash(why);
}

extern char __start_lcdx_kept[] __attribute__((weak)), __stop_lcdx_kept[] __attribute__((weak));

void lcdx_restart(void) {
    lcdx_report();
    lcdx_host_restart(lcdx_now, __start_lcdx_kept, __stop_lcdx_kept - __start_lcdx_kept);
}

void __wasm_call_ctors(void);

static void start(void *unused) {
    (void)unused;
    __wasm_call_ctors();
    lcdx_start();
    lcdx_calls.top_site = 0;
}

/* `time` is 0 at power-up, and later after a restart. */
void EXPORT(lcdx_run)(double time) {
    lcdx_now = started = time;
    lcdx_host_describe(&lcdx_board);
    lcdx_allow_interrupts(lcdx_board.starts_with_interrupts);
    setvbuf(stdout, NULL, _IONBF, 0);
    lcdx_run_tasks(start);
}
