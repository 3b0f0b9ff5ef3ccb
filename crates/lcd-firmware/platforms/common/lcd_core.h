/* What the runtime's own files share. */
#pragma once
#include <lcd_board.h>

#define EXPORT(name) __attribute__((export_name(#name))) name
#define MOST_DEPTH 1000
/* As src/c/command.rs links it. */
#define MEMORY_END 0x2000000u

extern struct lcdx_board lcdx_board;
extern uint64_t lcdx_now, lcdx_next_event;
/* While this is not 0, time passes but nothing else is run. */
extern unsigned lcdx_holds;
/* Count what the program does, so that a loop() that does nothing is noticed; and its delays. */
extern unsigned lcdx_stores_and_calls, lcdx_pauses;

/* The call stack. A handler's starts at `base`, so that the code that it interrupted is no part of it. */
extern struct lcdx_calls {
    unsigned depth, base, top_site;
    struct {
        unsigned site;
        uint64_t hash;
    } frames[MOST_DEPTH + 2];
} lcdx_calls;

/* Moves the clock on to a time, or to the first handler that is due before it, and runs what is due. */
void lcdx_advance(uint64_t until);
__attribute__((noreturn)) void lcdx_finish(const char *why);
/* Nothing but a handler or another task can change what the program does from here on. */
void lcdx_idle(const char *why);
void lcdx_obey_request(void);

extern unsigned lcdx_handlers_running, lcdx_handlers_run;
uint64_t lcdx_next_interrupt(void);
void lcdx_run_interrupts(void);

extern bool lcdx_are_tasks_frozen;
bool lcdx_has_other_tasks(void);
/* Lets another task have its turn. */
void lcdx_share_time(void);
/* Returns to the engine, which calls lcdx_resume() to go on. */
void lcdx_pause(void);
void lcdx_run_tasks(void (*first)(void *));
