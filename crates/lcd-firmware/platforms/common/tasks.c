/* Tasks, each on a stack of its own. src/unwinding.rs makes the program's functions able to stop and go on. */
#include <lcd_core.h>
#include <stdlib.h>
#include <string.h>

#define MOST_TASKS 32
#define STACK_BYTES 0x20000
#define SAVED_BYTES 0x40000

struct lcdx_task {
    lcdx_handler function;
    void *argument;
    int32_t priority;
    uint64_t wakes_at;
    bool has_started, has_ended, is_suspended, waits_for_change;
    char *stack, *stack_end, *saved;
    struct lcdx_calls *calls;
};

/* As src/unwinding.rs reads it. */
enum { RUNNING, UNWINDING, REWINDING };
static volatile struct {
    uint32_t state;
    char *saved;
} control;

static struct lcdx_task tasks[MOST_TASKS], *current = tasks, *next = tasks;
static unsigned task_count = 1;
static bool has_scheduler, is_pausing;
bool lcdx_are_tasks_frozen;

__asm__(".globaltype __stack_pointer, i32");

#define GET_STACK(pointer) __asm__ volatile("global.get __stack_pointer\n local.set %0" : "=r"(pointer))
#define SET_STACK(pointer) __asm__ volatile("local.get %0\n global.set __stack_pointer" : : "r"(pointer) : "memory")

volatile void *EXPORT(lcdx_unwinding_control)(void) { return &control; }

/* Every caller returns at once, and is called again when the task is to go on. */
__attribute__((noinline)) void EXPORT(lcdx_unwind)(void) {
    if (control.state == REWINDING) {
        control.state = RUNNING;
    } else {
        GET_STACK(current->stack);
        control.state = UNWINDING;
    }
}

static bool is_ready(const struct lcdx_task *task) {
    return !task->has_ended && !task->is_suspended && task->wakes_at <= lcdx_now;
}

bool lcdx_has_other_tasks(void) {
    for (struct lcdx_task *task = tasks; task < tasks + task_count && has_scheduler && !lcdx_are_tasks_frozen; task++) {
        if (task != current && !task->has_ended && !task->is_suspended && task->wakes_at != LCDX_NEVER) return true;
    }
    return false;
}

/* The most urgent that is ready. Among equals, each has its turn; and with a second core, all do. */
static struct lcdx_task *chosen(void) {
    struct lcdx_task *best = NULL;
    if (!has_scheduler) return is_ready(current) ? current : NULL;
    for (unsigned step = 1; step <= task_count; step++) {
        struct lcdx_task *task = &tasks[(current - tasks + step) % task_count];
        if (is_ready(task) && (!best || (task->priority > best->priority && !lcdx_board.has_two_cores))) best = task;
    }
    return best;
}

static void switch_to(struct lcdx_task *task) {
    if (task == current) return;
    if (current->stack_end && (char *)__builtin_frame_address(0) < current->stack_end) {
        lcdx_crash("a task's stack overflowed");
    }
    next = task;
    lcdx_unwind();
}

void lcdx_pause(void) {
    is_pausing = true, next = current;
    lcdx_unwind();
    is_pausing = false;
}

void lcdx_share_time(void) {
    if (task_count == 1 || lcdx_are_tasks_frozen || lcdx_handlers_running || !lcdx_are_interrupts_allowed() || !is_ready(current)) return;
    if (!lcdx_host_is_sending(lcdx_now)) switch_to(chosen());
}

static uint64_t first_waking(void) {
    uint64_t first = LCDX_NEVER;
    for (struct lcdx_task *task = tasks; task < tasks + task_count; task++) {
        bool counts = (has_scheduler || task == current) && !task->has_ended && !task->is_suspended;
        if (counts && task->wakes_at < first) first = task->wakes_at;
    }
    return first;
}

void lcdx_yield(void) {
    if (lcdx_handlers_running) return;
    for (struct lcdx_task *task; (task = chosen()) != current;) {
        if (task) switch_to(task);
        if (is_ready(current)) return;
        if (task) continue;
        if (first_waking() != LCDX_NEVER) lcdx_advance(first_waking());
        else lcdx_idle(task_count == 1 && current->has_ended ? "it had finished" : "every task has ended, or waits for ever");
    }
}

void lcdx_wait_until(uint64_t time) {
    lcdx_pauses++;
    if (lcdx_handlers_running) return lcdx_delay_ns(time > lcdx_now ? time - lcdx_now : 0);
    current->wakes_at = time;
    lcdx_yield();
}

bool lcdx_wait_for_change(uint64_t deadline) {
    if (lcdx_now >= deadline || lcdx_handlers_running) return false;
    current->waits_for_change = true;
    lcdx_wait_until(deadline);
    current->waits_for_change = false;
    return true;
}

void lcdx_announce_change(void) {
    bool is_outranked = false;
    for (struct lcdx_task *task = tasks; task < tasks + task_count; task++) {
        if (!task->waits_for_change) continue;
        task->wakes_at = lcdx_now;
        is_outranked |= task->priority > current->priority;
    }
    if (is_outranked) lcdx_yield();
}

struct lcdx_task *lcdx_new_task(lcdx_handler function, void *argument, int32_t priority) {
    struct lcdx_task *task = tasks + 1;
    while (task < tasks + task_count && (!task->has_ended || task == current)) task++;
    if (task == tasks + MOST_TASKS) lcdx_crash("it has more than 31 tasks at once");
    task_count += task == tasks + task_count;
    char *stack_end = task->stack_end ? task->stack_end : aligned_alloc(16, STACK_BYTES + SAVED_BYTES);
    *task = (struct lcdx_task){function, argument, priority, .calls = task->calls, .stack_end = stack_end};
    task->stack = task->saved = stack_end + STACK_BYTES;
    return task;
}

void lcdx_start_scheduler(void) { has_scheduler = true; }

struct lcdx_task *lcdx_current_task(void) { return current; }

void lcdx_end_task(struct lcdx_task *task) {
    (task ? task : current)->has_ended = true;
    if (current->has_ended) lcdx_yield();
}

void lcdx_suspend_task(struct lcdx_task *task, bool is_suspended) {
    (task ? task : current)->is_suspended = is_suspended;
    lcdx_yield();
}

static void run_to_end(void) {
    current->function(current->argument);
    if (current == tasks && task_count == 1 && !lcdx_board.has_two_cores) lcdx_finish("it had finished");
    lcdx_end_task(NULL);
}

/* Called through this, run_to_end() stays a function of its own, which can be unwound where its caller cannot. */
static void (*volatile task_body)(void) = run_to_end;

static size_t bytes_in_use(const struct lcdx_calls *calls) { return (char *)&calls->frames[calls->depth + 1] - (char *)calls; }

static void change_task(void) {
    if (!current->calls) current->calls = malloc(sizeof lcdx_calls);
    memcpy(current->calls, &lcdx_calls, bytes_in_use(&lcdx_calls));
    current = next;
    if (current->has_started) memcpy(&lcdx_calls, current->calls, bytes_in_use(current->calls));
    else lcdx_calls.depth = lcdx_calls.top_site = 0;
}

/* It keeps nothing on the stack, which it changes. */
__attribute__((noinline)) void EXPORT(lcdx_resume)(void) {
    for (;;) {
        control.state = current->has_started ? REWINDING : RUNNING;
        control.saved = current->saved;
        current->has_started = true;
        SET_STACK(current->stack);
        task_body();
        control.state = RUNNING;
        current->saved = control.saved;
        if (is_pausing) return;
        change_task();
    }
}

void lcdx_run_tasks(lcdx_handler first) {
    static char saved[SAVED_BYTES];
    *current = (struct lcdx_task){first, .priority = LCDX_MAIN_PRIORITY, .saved = saved};
    has_scheduler = lcdx_board.has_two_cores;
    GET_STACK(current->stack);
    lcdx_resume();
}
