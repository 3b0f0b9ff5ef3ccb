/* The calendar's time of day, in the HAL and the standard library. Its date stays as it was set. */
#pragma once

typedef struct {
    union { uint8_t Hours, RTC_Hours; };
    union { uint8_t Minutes, RTC_Minutes; };
    union { uint8_t Seconds, RTC_Seconds; };
    union { uint8_t TimeFormat, RTC_H12; };
    uint32_t SubSeconds, SecondFraction, DayLightSaving, StoreOperation;
} RTC_TimeTypeDef;
typedef struct {
    union { uint8_t WeekDay, RTC_WeekDay; };
    union { uint8_t Month, RTC_Month; };
    union { uint8_t Date, RTC_Date; };
    union { uint8_t Year, RTC_Year; };
} RTC_DateTypeDef;
enum { RTC_FORMAT_BIN, RTC_FORMAT_BCD, RTC_Format_BIN = 0, RTC_Format_BCD };

LCDX_C_BEGIN
HAL_StatusTypeDef lcdx_set_time(int format, const RTC_TimeTypeDef *time);
HAL_StatusTypeDef lcdx_get_time(int format, RTC_TimeTypeDef *time);
HAL_StatusTypeDef lcdx_set_date(int format, const RTC_DateTypeDef *date);
HAL_StatusTypeDef lcdx_get_date(int format, RTC_DateTypeDef *date);
LCDX_C_END
#define HAL_RTC_SetTime(rtc, time, format) lcdx_set_time(format, time)
#define HAL_RTC_GetTime(rtc, time, format) lcdx_get_time(format, time)
#define HAL_RTC_SetDate(rtc, date, format) lcdx_set_date(format, date)
#define HAL_RTC_GetDate(rtc, date, format) lcdx_get_date(format, date)
#define RTC_SetTime(format, time) (lcdx_set_time(format, time), SUCCESS)
#define RTC_SetDate(format, date) (lcdx_set_date(format, date), SUCCESS)
#define RTC_GetTime lcdx_get_time
#define RTC_GetDate lcdx_get_date
