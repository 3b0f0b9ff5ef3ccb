/* Running the handlers that the rig says are due, and sleeping until one is. */
#include <lcd_core.h>

/* A handler that takes longer than this is waiting for another. */
#define NESTS_AFTER_NS 2000000
#define WAITING_STEP_NS 20000

unsigned lcdx_handlers_running, lcdx_handlers_run;

static bool are_allowed, is_in_deep_sleep;
static uint64_t entered;
static enum { NO_SLEEP, LIGHT_SLEEP, DEEP_SLEEP } coming_sleep;

void lcdx_allow_interrupts(long wanted) {
    are_allowed = wanted;
    if (wanted) lcdx_next_event = 0;
}

long lcdx_are_interrupts_allowed(void) { return are_allowed; }

void lcdx_declare_handler(long number, lcdx_handler handler) { lcdx_host_declare_handler(number, handler); }

void lcdx_call_plain(void *function) { ((void (*)(void))function)(); }

void lcdx_set_timer(lcdx_handler handler, void *argument, float nanoseconds, bool repeats) {
    lcdx_report();
    lcdx_host_set_timer(handler, argument, nanoseconds, repeats);
    lcdx_next_event = 0;
}

void lcdx_watch_pin(lcdx_handler handler, void *argument, int32_t pin, uint32_t edges, bool rests_high) {
    lcdx_report();
    lcdx_host_watch_pin(handler, argument, pin, edges, rests_high);
    lcdx_next_event = 0;
}

static bool may_interrupt(void) { return are_allowed && (!lcdx_handlers_running || lcdx_board.nests_interrupts); }

uint64_t lcdx_next_interrupt(void) {
    if (!may_interrupt()) return LCDX_NEVER;
    double due = lcdx_host_next_due(lcdx_now, is_in_deep_sleep);
    if (due >= LCDX_NEVER) return LCDX_NEVER;
    if (lcdx_handlers_running && due < entered + NESTS_AFTER_NS) due = entered + NESTS_AFTER_NS;
    return due > lcdx_now ? (uint64_t)due : lcdx_now + 1;
}

static void run(struct lcdx_call call) {
    unsigned depth = lcdx_calls.depth, base = lcdx_calls.base, top_site = lcdx_calls.top_site;
    uint64_t hash = lcdx_calls.frames[depth].hash, outer_entered = entered;
    lcdx_calls.base = depth, lcdx_calls.frames[depth].hash = 0;
    entered = lcdx_now, is_in_deep_sleep = false;
    lcdx_handlers_running++, lcdx_handlers_run++;
    call.function(call.argument);
    lcdx_host_handled();
    lcdx_handlers_running--;
    /* Returning from a handler turns interrupts on again. */
    are_allowed = true, entered = outer_entered;
    lcdx_calls.base = base, lcdx_calls.frames[depth].hash = hash, lcdx_calls.top_site = top_site;
}

void lcdx_run_interrupts(void) {
    struct lcdx_call call;
    if (coming_sleep != NO_SLEEP) {
        bool is_deep = coming_sleep == DEEP_SLEEP;
        coming_sleep = NO_SLEEP;
        return lcdx_sleep(is_deep);
    }
    if (lcdx_handlers_running && lcdx_now < entered + NESTS_AFTER_NS) return;
    /* One at a time, so that the main program still creeps on under handlers that never let up. */
    if (may_interrupt() && lcdx_host_take_due(lcdx_now, is_in_deep_sleep, &call)) run(call);
}

static bool sleep(uint64_t until, bool is_deep) {
    unsigned before = lcdx_handlers_run;
    /* On a Cortex-M a pending interrupt ends a sleep even where it may not run, and code counts on that. */
    bool were_allowed = are_allowed;
    lcdx_pauses++;
    if (lcdx_handlers_running) return lcdx_delay_ns(WAITING_STEP_NS), true;
    are_allowed |= lcdx_board.nests_interrupts;
    is_in_deep_sleep = lcdx_are_tasks_frozen = is_deep;
    while (lcdx_handlers_run == before && lcdx_now < until) {
        if (until == LCDX_NEVER) lcdx_idle("it sleeps, and nothing here wakes it");
        else lcdx_advance(until);
    }
    is_in_deep_sleep = lcdx_are_tasks_frozen = false;
    lcdx_allow_interrupts(were_allowed);
    return lcdx_handlers_run != before;
}

void lcdx_sleep(long is_deep) { sleep(LCDX_NEVER, is_deep); }

bool lcdx_sleep_until(uint64_t time) { return sleep(time, true); }

void lcdx_sleep_soon(bool is_deep) {
    coming_sleep = is_deep ? DEEP_SLEEP : LIGHT_SLEEP;
    lcdx_next_event = 0;
}
