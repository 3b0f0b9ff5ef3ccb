/* CMSIS-RTOS, in both its versions, with a tick of 1 ms. */
#pragma once
#include <lcd_freertos.h>

typedef enum {
    osOK = 0, osError = -1, osErrorTimeout = -2, osErrorResource = -3,
    osEventSignal = 0x08, osEventMessage = 0x10, osEventTimeout = 0x40
} osStatus, osStatus_t;
typedef enum {
    osPriorityNone = 0, osPriorityIdle = -23, osPriorityLow = -15, osPriorityBelowNormal = -7, osPriorityNormal = 1,
    osPriorityNormal1, osPriorityNormal2, osPriorityAboveNormal = 9, osPriorityHigh = 17, osPriorityRealtime = 25
} osPriority, osPriority_t;
typedef enum { osTimerOnce, osTimerPeriodic } os_timer_type, osTimerType_t;
typedef void *osThreadId, *osMutexId, *osSemaphoreId, *osMessageQId, *osTimerId;
typedef void *osThreadId_t, *osMutexId_t, *osSemaphoreId_t, *osMessageQueueId_t, *osTimerId_t, *osEventFlagsId_t;
typedef struct {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
    union { void *stack_mem, *mq_mem; };
    union { uint32_t stack_size, mq_size; };
    osPriority_t priority;
} osThreadAttr_t, osMutexAttr_t, osSemaphoreAttr_t, osMessageQueueAttr_t, osTimerAttr_t, osEventFlagsAttr_t;
typedef struct {
    osStatus status;
    union { uint32_t v; void *p; int32_t signals; } value;
} osEvent;
struct lcdx_thread {
    TaskFunction_t function;
    int priority;
};

LCDX_C_BEGIN
/* Only RTX has osKernelInitialize() beside the first version's threads, and there main() goes on. */
extern int lcdx_has_initialised_kernel, lcdx_has_second_version;
osEvent lcdx_os_message(void *queue, float time);
osEvent lcdx_os_signal(int32_t signals, float time);
uint32_t lcdx_os_flags(void *flags, uint32_t wanted, uint32_t options, float time);
void *lcdx_os_thread(TaskFunction_t function, void *argument, const osThreadAttr_t *attributes);
LCDX_C_END

#define osWaitForever portMAX_DELAY
#define osFlagsWaitAny 0
#define osFlagsWaitAll 1
#define osFlagsNoClear 2
#define osFlagsErrorTimeout 0xFFFFFFFEu
#define osMutexRecursive 1
#define osMutexPrioInherit 2
#define LCDX_OS(succeeds) ((succeeds) ? osOK : osErrorTimeout)
#define LCDX_OS_DO(call) ((call), osOK)

#define osKernelInitialize() LCDX_OS_DO(lcdx_has_initialised_kernel = 1)
#define osKernelStart() LCDX_OS_DO(lcdx_rtos_start(lcdx_has_initialised_kernel && !lcdx_has_second_version))
#define osKernelSysTick xTaskGetTickCount
#define osKernelGetTickCount xTaskGetTickCount
#define osKernelGetTickFreq() configTICK_RATE_HZ
#define osKernelSysTickFrequency configTICK_RATE_HZ
#define osDelay(time) LCDX_OS_DO(vTaskDelay(time))
#define osThreadYield() osDelay(0)
#define osThreadGetId lcdx_rtos_current
#define osThreadTerminate(thread) LCDX_OS_DO(lcdx_rtos_end(thread))
#define osThreadExit() lcdx_rtos_end(NULL)
#define osThreadSuspend(thread) LCDX_OS_DO(vTaskSuspend(thread))
#define osThreadResume(thread) LCDX_OS_DO(vTaskResume(thread))
#define osThreadNew(function, argument, attributes) lcdx_os_thread((TaskFunction_t)(function), argument, attributes)

/* RTX's has four arguments, and CubeMX's five, with a name before the function. */
#define LCDX_SIXTH(a, b, c, d, e, sixth, ...) sixth
#define LCDX_THREAD(name, function, priority, ...) const struct lcdx_thread lcdx_thread_##name = {(TaskFunction_t)function, priority}
#define LCDX_RTX_THREAD(function, ...) LCDX_THREAD(function, function, __VA_ARGS__)
#define osThreadDef(...) LCDX_SIXTH(__VA_ARGS__, LCDX_THREAD, LCDX_RTX_THREAD, )(__VA_ARGS__)
#define osThread(name) (&lcdx_thread_##name)
#define osThreadCreate(thread, argument) lcdx_rtos_task((thread)->function, argument, (thread)->priority, NULL)

#define osMutexDef(name) extern int lcdx_mutex_##name
#define osMutex(name) NULL
#define osMutexCreate(unused) xSemaphoreCreateMutex()
#define osMutexNew osMutexCreate
#define osMutexWait(mutex, time) LCDX_OS(xSemaphoreTakeRecursive(mutex, time))
#define osMutexAcquire osMutexWait
#define osMutexRelease(mutex) LCDX_OS(lcdx_mutex_give(mutex))

#define osSemaphoreDef osMutexDef
#define osSemaphore osMutex
#define osSemaphoreCreate(unused, count) xSemaphoreCreateCounting(0xFFFF, count)
#define osSemaphoreNew(most, count, unused) xSemaphoreCreateCounting(most, count)
#define osSemaphoreAcquire(semaphore, time) LCDX_OS(xSemaphoreTake(semaphore, time))
/* RTX gives the tokens that there were, and CubeMX's a status. */
#define osSemaphoreWait(semaphore, time) (xSemaphoreTake(semaphore, time) - !lcdx_has_initialised_kernel)
#define osSemaphoreRelease(semaphore) LCDX_OS(xSemaphoreGive(semaphore))

#define osMessageQDef(name, room, type) const uint32_t lcdx_queue_##name = (room)
#define osMessageQ(name) lcdx_queue_##name
#define osMessageCreate(room, thread) xQueueCreate(room, 4)
#define osMessagePut(queue, word, time) __extension__({ uint32_t lcdx_word = (word); LCDX_OS(xQueueSend(queue, &lcdx_word, time)); })
#define osMessageGet(queue, time) lcdx_os_message(queue, LCDX_TICKS(time))
#define osMessageQueueNew(room, bytes, unused) xQueueCreate(room, bytes)
#define osMessageQueuePut(queue, item, priority, time) LCDX_OS(xQueueSend(queue, item, time))
#define osMessageQueueGet(queue, item, priority, time) LCDX_OS(xQueueReceive(queue, item, time))
#define osMessageQueueGetCount lcdx_queue_count

#define osEventFlagsNew(unused) lcdx_flags_new()
#define osEventFlagsSet xEventGroupSetBits
#define osEventFlagsClear xEventGroupClearBits
#define osEventFlagsGet xEventGroupGetBits
#define osEventFlagsWait(flags, wanted, options, time) lcdx_os_flags(flags, wanted, options, LCDX_TICKS(time))
#define osThreadFlagsSet(thread, bits) xEventGroupSetBits(lcdx_flags_of_task(thread), bits)
#define osThreadFlagsWait(...) osEventFlagsWait(lcdx_flags_of_task(NULL), __VA_ARGS__)
#define osSignalSet osThreadFlagsSet
#define osSignalWait(signals, time) lcdx_os_signal(signals, LCDX_TICKS(time))

#define osTimerDef(name, function) const TaskFunction_t lcdx_timer_##name = (TaskFunction_t)function
#define osTimer(name) lcdx_timer_##name
#define osTimerCreate(function, repeats, argument, ...) lcdx_rtos_timer((TaskFunction_t)(function), argument, 0, 0, repeats)
#define osTimerNew osTimerCreate
#define osTimerStart(timer, time) LCDX_OS(lcdx_rtos_start_timer(timer, LCDX_TICKS(time)))
#define osTimerStop(timer) LCDX_OS(xTimerStop(timer))
