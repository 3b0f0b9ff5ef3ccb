/* What the cores for the ESP32 and the ESP8266 add: Ticker, hardware timers and Preferences. */
#pragma once

class Ticker {
  public:
    void attach(float seconds, void (*function)()) { start(seconds * 1e9f, function, true); }
    void attach_ms(uint32_t milliseconds, void (*function)()) { start(milliseconds * 1e6f, function, true); }
    void once(float seconds, void (*function)()) { start(seconds * 1e9f, function, false); }
    void once_ms(uint32_t milliseconds, void (*function)()) { start(milliseconds * 1e6f, function, false); }
    void detach() { start(0, nullptr, false); }
    bool active() const { return function; }
    void start(float nanoseconds, void (*function)(), bool repeats);

  private:
    void (*function)() = nullptr;
};

#ifdef ESP32
struct hw_timer_t {
    float hz;
    void (*function)();
    uint64_t ticks;
    bool repeats;
    Ticker ticker;
};

/* Version 2 of the core divides 80 MHz, and version 3 is given the rate. */
inline hw_timer_t *timerBegin(uint32_t hz) { return new hw_timer_t{(float)hz, nullptr, 0, false, {}}; }
inline hw_timer_t *timerBegin(uint8_t, uint16_t divider, bool) { return timerBegin(80000000 / divider); }
inline void timerAttachInterrupt(hw_timer_t *timer, void (*function)(), bool = true) { timer->function = function; }
inline void timerAlarmWrite(hw_timer_t *timer, uint64_t ticks, bool repeats) { timer->ticks = ticks, timer->repeats = repeats; }
inline void timerAlarmEnable(hw_timer_t *timer) { timer->ticker.start(timer->ticks * 1e9 / timer->hz, timer->function, timer->repeats); }
inline void timerAlarmDisable(hw_timer_t *timer) { timer->ticker.detach(); }
inline void timerAlarm(hw_timer_t *timer, uint64_t ticks, bool repeats, uint64_t) { timerAlarmWrite(timer, ticks, repeats), timerAlarmEnable(timer); }
#define timerStart timerAlarmEnable
#define timerStop timerAlarmDisable
#define timerEnd timerAlarmDisable

/* Nothing is kept, so each setting reads as its default. */
class Preferences {
  public:
    template <class... T> bool begin(T...) { return true; }
    void end() {}
    bool clear() { return true; }
    bool remove(const char *) { return true; }
    bool isKey(const char *) { return false; }
    size_t getBytes(const char *, void *, size_t) { return 0; }
    size_t putBytes(const char *, const void *, size_t count) { return count; }
#define LCDX_PREFERENCE(name, type)                                        \
    type get##name(const char *, type usual = type()) { return usual; }   \
    size_t put##name(const char *, type) { return sizeof(type); }
    LCDX_PREFERENCE(Bool, bool) LCDX_PREFERENCE(Char, int8_t) LCDX_PREFERENCE(UChar, uint8_t) LCDX_PREFERENCE(Short, int16_t)
    LCDX_PREFERENCE(UShort, uint16_t) LCDX_PREFERENCE(Int, int32_t) LCDX_PREFERENCE(UInt, uint32_t) LCDX_PREFERENCE(Long, int32_t)
    LCDX_PREFERENCE(ULong, uint32_t) LCDX_PREFERENCE(Float, float) LCDX_PREFERENCE(Double, double) LCDX_PREFERENCE(String, String)
};
#endif
