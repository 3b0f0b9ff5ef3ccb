/* FreeRTOS: tasks, queues, semaphores, notifications, event groups and timers. */
#pragma once
#include <lcd_runtime.h>
#include <stdint.h>
#include <stdlib.h>

#ifndef configTICK_RATE_HZ
#define configTICK_RATE_HZ 1000
#endif

typedef uint32_t TickType_t, portTickType, EventBits_t;
typedef unsigned UBaseType_t;
typedef int BaseType_t, portMUX_TYPE;
typedef uint8_t StackType_t;
typedef struct lcdx_unknown StaticTask_t, StaticQueue_t, StaticSemaphore_t, StaticTimer_t;
typedef void *TaskHandle_t, *xTaskHandle, *QueueHandle_t, *xQueueHandle, *SemaphoreHandle_t, *xSemaphoreHandle;
typedef void *TimerHandle_t, *EventGroupHandle_t;
typedef void (*TaskFunction_t)(void *);
typedef enum { eNoAction, eSetBits, eIncrement, eSetValueWithOverwrite, eSetValueWithoutOverwrite } eNotifyAction;

/* Times are in nanoseconds, and one of 1e15 or more is for ever. */
enum lcdx_queue_end { LCDX_QUEUE_BACK, LCDX_QUEUE_FRONT, LCDX_QUEUE_OVERWRITE };
LCDX_C_BEGIN
void *lcdx_rtos_task(void (*function)(void *), void *argument, int priority, void *handle);
void *lcdx_rtos_current(void);
void lcdx_rtos_end(void *task);
void lcdx_rtos_suspend(void *task, int is_suspended);
/* `returns` is for a kernel whose main() goes on as a task. */
void lcdx_rtos_start(int returns);
void lcdx_rtos_delay(float time);
uint32_t lcdx_rtos_ticks(uint32_t hz);
void lcdx_rtos_delay_until(uint32_t *last, uint32_t ticks, uint32_t hz);
void *lcdx_queue_new(uint32_t room, uint32_t item_bytes, uint32_t count);
int lcdx_queue_put(void *queue, const void *item, float time, enum lcdx_queue_end end);
int lcdx_queue_take(void *queue, void *item, float time, int keeps);
uint32_t lcdx_queue_count(void *queue);
uint32_t lcdx_queue_space(void *queue);
int lcdx_queue_clear(void *queue);
int lcdx_mutex_take(void *mutex, float time);
int lcdx_mutex_give(void *mutex);
void *lcdx_flags_new(void);
void *lcdx_flags_of_task(void *task);
uint32_t lcdx_flags_change(void *flags, uint32_t cleared, uint32_t set, uint32_t added);
uint32_t lcdx_flags_wait(void *flags, uint32_t wanted, int needs_all, int clears, float time);
uint32_t lcdx_notify_take(int clears, float time);
int lcdx_notify_wait(uint32_t cleared_before, uint32_t cleared_after, uint32_t *value, float time);
/* Its function is given `argument`, or with `gets_itself` the timer. */
void *lcdx_rtos_timer(void (*function)(void *), void *argument, int gets_itself, float period, int repeats);
/* A period of 0 keeps the one that it has, and one below 0 stops it. */
int lcdx_rtos_start_timer(void *timer, float period);
void lcdx_rtos_repeat_timer(void *timer, int repeats);
void *lcdx_rtos_timer_argument(void *timer);
LCDX_C_END

#define portMAX_DELAY 0xFFFFFFFFu
#define LCDX_TICKS(ticks) lcdx_ticks_in_ns(ticks)
__attribute__((always_inline, nodebug)) static inline float lcdx_ticks_in_ns(uint32_t ticks) {
    return ticks == portMAX_DELAY ? 1e15f : ticks * (1e9f / configTICK_RATE_HZ);
}
#define portTICK_PERIOD_MS (1000 / configTICK_RATE_HZ)
#define portTICK_RATE_MS portTICK_PERIOD_MS
#define pdMS_TO_TICKS(time) ((TickType_t)((uint64_t)(time) * configTICK_RATE_HZ / 1000))
#define pdFALSE 0
#define pdTRUE 1
#define pdFAIL 0
#define pdPASS 1
#define errQUEUE_FULL 0
#define portBASE_TYPE BaseType_t
#define tskIDLE_PRIORITY 0
#define tskNO_AFFINITY 0x7FFFFFFF
#ifndef configMAX_PRIORITIES
#define configMINIMAL_STACK_SIZE 768
#define configMAX_PRIORITIES 25
#endif
#define configASSERT(condition) ((void)0)
#define pvPortMalloc malloc
#define vPortFree free
#define portMUX_INITIALIZER_UNLOCKED 0
#define portENTER_CRITICAL(...) lcdx_allow_interrupts(0)
#define portEXIT_CRITICAL(...) lcdx_allow_interrupts(1)
#define portENTER_CRITICAL_ISR(...) ((void)0)
#define portEXIT_CRITICAL_ISR(...) ((void)0)
#define portYIELD_FROM_ISR(...) ((void)0)
#define taskENTER_CRITICAL portENTER_CRITICAL
#define taskEXIT_CRITICAL portEXIT_CRITICAL
#define taskYIELD() lcdx_rtos_delay(0)
#define vTaskSuspendAll portENTER_CRITICAL
#define xTaskResumeAll portEXIT_CRITICAL

#define xTaskCreate(function, name, stack, argument, priority, handle, ...) \
    (lcdx_rtos_task((TaskFunction_t)(function), (void *)(argument), priority, handle) != NULL)
#define xTaskCreatePinnedToCore xTaskCreate
#define xTaskCreateStatic(function, name, stack, argument, priority, ...) \
    lcdx_rtos_task((TaskFunction_t)(function), (void *)(argument), priority, NULL)
#define vTaskStartScheduler() lcdx_rtos_start(0)
#define vTaskDelete lcdx_rtos_end
#define vTaskSuspend(task) lcdx_rtos_suspend(task, 1)
#define vTaskResume(task) lcdx_rtos_suspend(task, 0)
#define xTaskGetCurrentTaskHandle lcdx_rtos_current
#define uxTaskGetStackHighWaterMark(task) 1000u
#define xPortGetCoreID() 0
#define vTaskDelay(ticks) lcdx_rtos_delay(LCDX_TICKS(ticks))
#define vTaskDelayUntil(last, ticks) lcdx_rtos_delay_until(last, ticks, configTICK_RATE_HZ)
#define xTaskDelayUntil(last, ticks) (vTaskDelayUntil(last, ticks), pdTRUE)
#define xTaskGetTickCount() lcdx_rtos_ticks(configTICK_RATE_HZ)
#define xTaskGetTickCountFromISR xTaskGetTickCount

#define xQueueCreate(room, item_bytes) lcdx_queue_new(room, item_bytes, 0)
#define vQueueDelete(queue) ((void)0)
#define xQueueSend(queue, item, ticks) lcdx_queue_put(queue, item, LCDX_TICKS(ticks), LCDX_QUEUE_BACK)
#define xQueueSendToBack xQueueSend
#define xQueueSendToFront(queue, item, ticks) lcdx_queue_put(queue, item, LCDX_TICKS(ticks), LCDX_QUEUE_FRONT)
#define xQueueOverwrite(queue, item) lcdx_queue_put(queue, item, 0, LCDX_QUEUE_OVERWRITE)
#define xQueueSendFromISR(queue, item, woken) xQueueSend(queue, item, 0)
#define xQueueSendToBackFromISR xQueueSendFromISR
#define xQueueReceive(queue, item, ticks) lcdx_queue_take(queue, item, LCDX_TICKS(ticks), 0)
#define xQueueReceiveFromISR(queue, item, woken) xQueueReceive(queue, item, 0)
#define xQueuePeek(queue, item, ticks) lcdx_queue_take(queue, item, LCDX_TICKS(ticks), 1)
#define xQueueReset lcdx_queue_clear
#define uxQueueMessagesWaiting lcdx_queue_count
#define uxQueueSpacesAvailable lcdx_queue_space

#define xSemaphoreCreateCounting(most, count) lcdx_queue_new(most, 0, count)
#define xSemaphoreCreateBinary() xSemaphoreCreateCounting(1, 0)
#define xSemaphoreCreateMutex() xSemaphoreCreateCounting(1, 1)
#define xSemaphoreCreateRecursiveMutex xSemaphoreCreateMutex
#define vSemaphoreCreateBinary(semaphore) ((semaphore) = xSemaphoreCreateMutex())
#define vSemaphoreDelete vQueueDelete
#define xSemaphoreTake(semaphore, ticks) xQueueReceive(semaphore, NULL, ticks)
#define xSemaphoreGive(semaphore) xQueueSend(semaphore, NULL, 0)
#define xSemaphoreGiveFromISR(semaphore, woken) xSemaphoreGive(semaphore)
#define xSemaphoreTakeRecursive(mutex, ticks) lcdx_mutex_take(mutex, LCDX_TICKS(ticks))
#define xSemaphoreGiveRecursive lcdx_mutex_give

#define xTaskNotify(task, value, action)                                                            \
    (lcdx_flags_change(lcdx_flags_of_task(task), (action) > eIncrement ? ~0u : 0,                     \
                      (action) == eSetBits || (action) > eIncrement ? (value) : 0, (action) == eIncrement), pdPASS)
#define xTaskNotifyFromISR(task, value, action, woken) xTaskNotify(task, value, action)
#define xTaskNotifyGive(task) xTaskNotify(task, 0, eIncrement)
#define vTaskNotifyGiveFromISR(task, woken) ((void)xTaskNotifyGive(task))
#define ulTaskNotifyTake(clears, ticks) lcdx_notify_take(clears, LCDX_TICKS(ticks))
#define xTaskNotifyWait(before, after, value, ticks) lcdx_notify_wait(before, after, value, LCDX_TICKS(ticks))

#define xEventGroupCreate lcdx_flags_new
#define xEventGroupSetBits(group, bits) lcdx_flags_change(group, 0, bits, 0)
#define xEventGroupSetBitsFromISR(group, bits, woken) xEventGroupSetBits(group, bits)
#define xEventGroupClearBits(group, bits) lcdx_flags_change(group, bits, 0, 0)
#define xEventGroupGetBits(group) lcdx_flags_wait(group, 0, 0, 0, 0)
#define xEventGroupWaitBits(group, bits, clears, all, ticks) lcdx_flags_wait(group, bits, all, clears, LCDX_TICKS(ticks))

#define xTimerCreate(name, ticks, repeats, id, function) \
    lcdx_rtos_timer((TaskFunction_t)(function), (void *)(id), 1, LCDX_TICKS(ticks), repeats)
#define xTimerStart(timer, ...) lcdx_rtos_start_timer(timer, 0)
#define xTimerReset xTimerStart
#define xTimerStartFromISR xTimerStart
#define xTimerResetFromISR xTimerStart
#define xTimerStop(timer, ...) lcdx_rtos_start_timer(timer, -1)
#define xTimerDelete xTimerStop
#define xTimerChangePeriod(timer, ticks, wait) lcdx_rtos_start_timer(timer, LCDX_TICKS(ticks))
#define pvTimerGetTimerID lcdx_rtos_timer_argument
