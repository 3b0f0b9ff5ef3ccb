#include <lcd_board.h>
#include <lcd_stm32.h>

#define SECOND_NS 1000000000ll

static int64_t midnight;
static RTC_DateTypeDef today = {{1}, {1}, {1}, {0}};

static uint8_t from(int format, uint8_t value) { return format == RTC_FORMAT_BCD ? value / 16 * 10 + value % 16 : value; }
static uint8_t to(int format, uint8_t value) { return format == RTC_FORMAT_BCD ? value / 10 * 16 + value % 10 : value; }

HAL_StatusTypeDef lcdx_set_time(int format, const RTC_TimeTypeDef *time) {
    int seconds = (from(format, time->Hours) * 60 + from(format, time->Minutes)) * 60 + from(format, time->Seconds);
    midnight = lcdx_clock_ns() - seconds * SECOND_NS;
    return HAL_OK;
}

HAL_StatusTypeDef lcdx_get_time(int format, RTC_TimeTypeDef *time) {
    int seconds = (lcdx_clock_ns() - midnight) / SECOND_NS % 86400;
    *time = (RTC_TimeTypeDef){.Hours = to(format, seconds / 3600), .Minutes = to(format, seconds / 60 % 60), .Seconds = to(format, seconds % 60)};
    return HAL_OK;
}

HAL_StatusTypeDef lcdx_set_date(int format, const RTC_DateTypeDef *date) {
    today = (RTC_DateTypeDef){{date->WeekDay}, {from(format, date->Month)}, {from(format, date->Date)}, {from(format, date->Year)}};
    return HAL_OK;
}

HAL_StatusTypeDef lcdx_get_date(int format, RTC_DateTypeDef *date) {
    if (lcdx_clock_ns() - midnight >= 86400 * SECOND_NS) lcdx_doubt("not-read", "The RTC's date does not move on at midnight here.");
    *date = (RTC_DateTypeDef){{today.WeekDay}, {to(format, today.Month)}, {to(format, today.Date)}, {to(format, today.Year)}};
    return HAL_OK;
}
