"""Virtual time. Reading the clock takes none of the computer's."""

import _rig
import _calendar
from _calendar import ticks_add, ticks_diff

_TICKS = ticks_add(0, -1)
_USUAL_START = "2025-01-01 12:00:00"
_start = None


def sleep(seconds):
    _rig.sleep(seconds * 1000000)


def sleep_ms(milliseconds):
    _rig.sleep(_whole(milliseconds) * 1000)


def sleep_us(microseconds):
    _rig.sleep(_whole(microseconds))


def _whole(number):
    if isinstance(number, float):
        raise TypeError("can't convert float to int")
    return number


def ticks_us():
    return int(_rig.now()) & _TICKS


def ticks_ms():
    return int(_rig.now()) // 1000 & _TICKS


def monotonic():
    return _rig.now() / 1000000


def monotonic_ns():
    return int(_rig.now()) * 1000


ticks_cpu, perf_counter, perf_counter_ns = ticks_us, monotonic, monotonic_ns


def mktime(date):
    return _calendar.mktime(tuple(date[:6]) + (0, 0))


def _set(date):
    global _start
    _start = mktime(date) - int(monotonic())


def time_ns():
    if _start is None:
        given = _rig.text_input("Date and time at power-up", _USUAL_START)
        fields = given.replace("-", " ").replace(":", " ").split()
        if len(fields) != 6 or not all(field.isdigit() for field in fields):
            raise ValueError("the date and time at power-up must be written like " + _USUAL_START)
        globals()["_start"] = mktime([int(field) for field in fields])
    return _start * 1000000000 + monotonic_ns()


def time():
    return time_ns() // 1000000000 if _rig.launch["is_for_board"] else time_ns() / 1e9


class struct_time(tuple):
    _FIELDS = ("tm_year", "tm_mon", "tm_mday", "tm_hour", "tm_min", "tm_sec", "tm_wday", "tm_yday", "tm_isdst")

    def __getattr__(self, name):
        if name not in self._FIELDS:
            raise AttributeError(name)
        return self[self._FIELDS.index(name)]


def gmtime(seconds=None):
    date = _calendar.gmtime(int(time() if seconds is None else seconds))[:8]
    return struct_time(date if _rig.launch["is_for_board"] else date + (0,))


localtime = gmtime


def strftime(layout, date=None):
    return _calendar.strftime(layout, tuple(date or gmtime()))
