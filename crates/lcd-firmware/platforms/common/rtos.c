/* What FreeRTOS's and CMSIS-RTOS's calls are made of. */
#include <lcd_board.h>
#include <lcd_cmsis_os.h>
#include <string.h>

#define MOST_NOTIFIED 32
#define TIMER_PRIORITY 30

int lcdx_has_initialised_kernel, lcdx_has_second_version;

void *lcdx_rtos_task(void (*function)(void *), void *argument, int priority, void *handle) {
    struct lcdx_task *task = lcdx_new_task(function, argument, priority);
    if (handle) *(void **)handle = task;
    if (priority > LCDX_MAIN_PRIORITY) lcdx_yield();
    return task;
}

void *lcdx_rtos_current(void) { return lcdx_current_task(); }

void lcdx_rtos_end(void *task) { lcdx_end_task(task); }

void lcdx_rtos_suspend(void *task, int is_suspended) { lcdx_suspend_task(task, is_suspended); }

void lcdx_rtos_start(int returns) {
    lcdx_start_scheduler();
    if (returns) lcdx_yield();
    else lcdx_end_task(NULL);
}

void lcdx_rtos_delay(float time) { lcdx_wait_until(lcdx_after_ns(time)); }

uint32_t lcdx_rtos_ticks(uint32_t hz) { return lcdx_clock_ns() / (1000000000 / hz); }

void lcdx_rtos_delay_until(uint32_t *last, uint32_t ticks, uint32_t hz) {
    *last += ticks;
    lcdx_rtos_delay((int64_t)*last * (1000000000 / hz) - (int64_t)lcdx_clock_ns());
}

#define WAIT_FOR(condition, time)                                                      \
    for (uint64_t deadline = lcdx_after_ns(time); !(condition) && lcdx_wait_for_change(deadline);)

struct queue {
    uint32_t room, item_bytes, count;
    /* For a mutex that its owner may take again. */
    struct lcdx_task *owner;
    unsigned depth;
    char items[];
};

static struct queue *checked(void *queue) {
    if (!queue) lcdx_crash("it used a queue, a semaphore or a mutex that had not been created");
    return queue;
}

void *lcdx_queue_new(uint32_t room, uint32_t item_bytes, uint32_t count) {
    struct queue *queue = malloc(sizeof *queue + room * item_bytes);
    *queue = (struct queue){.room = room, .item_bytes = item_bytes, .count = count};
    return queue;
}

int lcdx_queue_put(void *handle, const void *item, float time, enum lcdx_queue_end end) {
    struct queue *queue = checked(handle);
    if (end == LCDX_QUEUE_OVERWRITE) queue->count = 0;
    WAIT_FOR(queue->count < queue->room, time) {}
    if (queue->count == queue->room) return false;
    size_t before = queue->count++ * queue->item_bytes;
    if (end == LCDX_QUEUE_FRONT) memmove(queue->items + queue->item_bytes, queue->items, before);
    if (item) memcpy(queue->items + (end == LCDX_QUEUE_FRONT ? 0 : before), item, queue->item_bytes);
    lcdx_announce_change();
    return true;
}

int lcdx_queue_take(void *handle, void *item, float time, int keeps) {
    struct queue *queue = checked(handle);
    WAIT_FOR(queue->count > 0, time) {}
    if (queue->count == 0) return false;
    if (item) memcpy(item, queue->items, queue->item_bytes);
    if (keeps) return true;
    memmove(queue->items, queue->items + queue->item_bytes, --queue->count * queue->item_bytes);
    lcdx_announce_change();
    return true;
}

uint32_t lcdx_queue_count(void *queue) { return checked(queue)->count; }

uint32_t lcdx_queue_space(void *queue) { return checked(queue)->room - lcdx_queue_count(queue); }

int lcdx_queue_clear(void *queue) {
    checked(queue)->count = 0;
    lcdx_announce_change();
    return true;
}

/* CMSIS-RTOS answers a mutex that was never created with an error, and carries on. */
int lcdx_mutex_take(void *handle, float time) {
    struct queue *mutex = handle;
    if (!mutex || (mutex->owner != lcdx_current_task() && !lcdx_queue_take(mutex, NULL, time, false))) return false;
    mutex->owner = lcdx_current_task();
    mutex->depth++;
    return true;
}

int lcdx_mutex_give(void *handle) {
    struct queue *mutex = handle;
    if (!mutex || mutex->owner != lcdx_current_task()) return false;
    if (--mutex->depth > 0) return true;
    mutex->owner = NULL;
    return lcdx_queue_put(mutex, NULL, 0, LCDX_QUEUE_BACK);
}

struct flags {
    struct lcdx_task *task;
    uint32_t value;
    bool is_new;
};

void *lcdx_flags_new(void) { return calloc(1, sizeof(struct flags)); }

void *lcdx_flags_of_task(void *task) {
    static struct flags all[MOST_NOTIFIED];
    struct flags *flags = all;
    if (!task) task = lcdx_current_task();
    while (flags < all + MOST_NOTIFIED - 1 && flags->task && flags->task != task) flags++;
    flags->task = task;
    return flags;
}

uint32_t lcdx_flags_change(void *handle, uint32_t cleared, uint32_t set, uint32_t added) {
    struct flags *flags = handle;
    uint32_t value = flags->value = ((flags->value & ~cleared) | set) + added;
    flags->is_new = true;
    lcdx_announce_change();
    return value;
}

static bool has_come(uint32_t value, uint32_t wanted, bool needs_all) { return needs_all ? (value & wanted) == wanted : value & wanted; }

uint32_t lcdx_flags_wait(void *handle, uint32_t wanted, int needs_all, int clears, float time) {
    struct flags *flags = handle;
    WAIT_FOR(has_come(flags->value, wanted, needs_all), time) {}
    uint32_t value = flags->value;
    if (clears && has_come(value, wanted, needs_all)) flags->value &= ~wanted;
    return value;
}

uint32_t lcdx_notify_take(int clears, float time) {
    struct flags *flags = lcdx_flags_of_task(NULL);
    uint32_t value = lcdx_flags_wait(flags, ~0u, false, clears, time);
    flags->value -= flags->value > 0;
    flags->is_new = false;
    return value;
}

int lcdx_notify_wait(uint32_t cleared_before, uint32_t cleared_after, uint32_t *value, float time) {
    struct flags *flags = lcdx_flags_of_task(NULL);
    if (!flags->is_new) flags->value &= ~cleared_before;
    WAIT_FOR(flags->is_new, time) {}
    if (value) *value = flags->value;
    if (!flags->is_new) return false;
    flags->value &= ~cleared_after;
    flags->is_new = false;
    return true;
}

struct timer {
    lcdx_handler function;
    void *argument;
    bool gets_itself, repeats;
    float period;
};

/* A timer's function may wait, so a task runs it, and not the handler. */
static void *due_timers;

static void run_timers(void *unused) {
    (void)unused;
    for (struct timer *timer; lcdx_queue_take(due_timers, &timer, 1e15f, false);) {
        timer->function(timer->gets_itself ? timer : timer->argument);
    }
}

static void on_timer(void *timer) { lcdx_queue_put(due_timers, &timer, 0, LCDX_QUEUE_BACK); }

void *lcdx_rtos_timer(void (*function)(void *), void *argument, int gets_itself, float period, int repeats) {
    struct timer *timer = malloc(sizeof *timer);
    *timer = (struct timer){function, argument, gets_itself, repeats, period};
    if (!due_timers) {
        due_timers = lcdx_queue_new(16, sizeof timer, 0);
        lcdx_new_task(run_timers, NULL, TIMER_PRIORITY);
    }
    return timer;
}

int lcdx_rtos_start_timer(void *handle, float period) {
    struct timer *timer = handle;
    if (period > 0) timer->period = period;
    lcdx_set_timer(on_timer, timer, period < 0 ? 0 : timer->period, timer->repeats);
    return true;
}

void lcdx_rtos_repeat_timer(void *timer, int repeats) { ((struct timer *)timer)->repeats = repeats; }

void *lcdx_rtos_timer_argument(void *timer) { return ((struct timer *)timer)->argument; }

void *lcdx_os_thread(TaskFunction_t function, void *argument, const osThreadAttr_t *attributes) {
    lcdx_has_second_version = true;
    return lcdx_rtos_task(function, argument, attributes && attributes->priority ? attributes->priority : osPriorityNormal, NULL);
}

osEvent lcdx_os_message(void *queue, float time) {
    osEvent event = {osEventTimeout, {0}};
    if (lcdx_queue_take(queue, &event.value, time, false)) event.status = osEventMessage;
    return event;
}

uint32_t lcdx_os_flags(void *flags, uint32_t wanted, uint32_t options, float time) {
    uint32_t value = lcdx_flags_wait(flags, wanted, options & osFlagsWaitAll, !(options & osFlagsNoClear), time);
    return has_come(value, wanted, options & osFlagsWaitAll) ? value : osFlagsErrorTimeout;
}

osEvent lcdx_os_signal(int32_t signals, float time) {
    uint32_t value = lcdx_os_flags(lcdx_flags_of_task(NULL), signals ? (uint32_t)signals : 0xFFFF, signals != 0, time);
    return value == osFlagsErrorTimeout ? (osEvent){osEventTimeout, {0}} : (osEvent){osEventSignal, {value}};
}
