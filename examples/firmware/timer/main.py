"""A kitchen timer on a Pico. MODE steps through the menu, the knob sets the time, and START starts and pauses."""
import time
from machine import ADC, Pin, Timer

MODE = Pin(2, Pin.IN, Pin.PULL_UP)
START = Pin(3, Pin.IN, Pin.PULL_UP)
KNOB = ADC(26)
led = Pin(25, Pin.OUT)
cs, wr, data = (Pin(number, Pin.OUT, value=1) for number in (4, 5, 6))

READY, SET_MINUTES, SET_SECONDS, RUNNING, PAUSED, RINGING = range(6)
SYS_EN, LCD_ON, TONE_OFF, TONE_ON, BIAS_3_COM_4 = 0x01, 0x03, 0x08, 0x09, 0x29
# A digit's byte is f g e d a b c, and then one of the symbols.
FONT = (0xBE, 0x06, 0x7C, 0x5E, 0xC6, 0xDA, 0xFA, 0x0E, 0xFE, 0xDE)
END = [0xF8, 0x62, 0x76, 0x00]

state, minutes, seconds, tenths_left = READY, 3, 0, 0


def send(*fields: tuple) -> None:
    cs(0)
    for bits, count in fields:
        for place in reversed(range(count)):
            wr(0)
            data(bits >> place & 1)
            time.sleep_us(4)
            wr(1)
            time.sleep_us(4)
    cs(1)


def command(code: int) -> None:
    send((0b100, 3), (code << 1, 9))


def picture() -> list:
    total = (tenths_left + 9) // 10 if state in (RUNNING, PAUSED) else minutes * 60 + seconds
    left = [0, 0] if state == SET_SECONDS else [FONT[total // 600], FONT[total // 60 % 10]]
    right = [0, 0] if state == SET_MINUTES else [FONT[total % 60 // 10], FONT[total % 10]]
    symbols = (state in (SET_MINUTES, SET_SECONDS), state != RINGING, state == PAUSED, state == RINGING)
    return [cell | symbol for cell, symbol in zip(END if state == RINGING else left + right, symbols)]


def on_tick(_: Timer) -> None:
    global state, tenths_left
    if state == RUNNING:
        tenths_left -= 1
        state = RUNNING if tenths_left else RINGING


def on_mode(_: Pin) -> None:
    global state
    state = {READY: SET_MINUTES, SET_MINUTES: SET_SECONDS}.get(state, READY)


def on_start(_: Pin) -> None:
    global state, tenths_left
    if state in (RUNNING, PAUSED, RINGING):
        state = {RUNNING: PAUSED, PAUSED: RUNNING, RINGING: READY}[state]
    elif minutes or seconds:
        state, tenths_left = RUNNING, (minutes * 60 + seconds) * 10


time.sleep_ms(2)
for code in (BIAS_3_COM_4, SYS_EN):
    command(code)
MODE.irq(on_mode, Pin.IRQ_FALLING)
START.irq(on_start, Pin.IRQ_FALLING)
ticker = Timer(freq=10, callback=on_tick)
shown = None
while True:
    knob = KNOB.read_u16() * 60 // 65536
    minutes = knob if state == SET_MINUTES else minutes
    seconds = knob if state == SET_SECONDS else seconds
    cells = picture()
    if cells != shown:
        send((0b101, 3), (0, 6), *((cell, 8) for cell in cells))
        command(LCD_ON)
        command(TONE_ON if state == RINGING else TONE_OFF)
        led(state == RINGING)
        shown = cells
    time.sleep_ms(20)
