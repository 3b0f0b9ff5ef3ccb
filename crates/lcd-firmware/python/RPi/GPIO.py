"""RPi.GPIO. Pins keep the numbers that the program gives them."""

import _rig

LOW, HIGH, OUT, IN, BOARD, BCM = 0, 1, 0, 1, 10, 11
PUD_OFF, PUD_DOWN, PUD_UP, RISING, FALLING, BOTH = 20, 21, 22, 31, 32, 33

_numbering = None
_set_up, _detected, _callbacks = set(), set(), {}


def _each(values):
    return values if isinstance(values, (list, tuple)) else (values,)


def setmode(numbering):
    global _numbering
    _numbering = numbering


def getmode():
    return _numbering


def setwarnings(_):
    pass


def setup(channel, direction, pull_up_down=PUD_OFF, initial=-1):
    if _numbering is None:
        raise RuntimeError("the pin numbering is not set: call GPIO.setmode first")
    for number in _each(channel):
        wire = _rig.wire(number)
        _set_up.add(number)
        wire.is_pulled_up = pull_up_down == PUD_UP
        if initial != -1:
            wire.write(initial)
        wire.direct(direction == OUT)


def output(channel, value):
    if not isinstance(channel, int):
        levels = value if isinstance(value, (list, tuple)) else [value] * len(channel)
        if len(levels) != len(channel):
            raise RuntimeError("the numbers of channels and of values differ")
        for number, level in zip(channel, levels):
            output(number, level)
        return
    wire = _rig._wires.get(channel)
    if not (wire and wire.is_output):
        raise RuntimeError("channel %d has not been set up as an output" % channel)
    # int() would take text, which the real module refuses.
    wire.write(value | 0)


def input(channel):
    if channel not in _set_up:
        raise RuntimeError("channel %d has not been set up" % channel)
    return _rig.wire(channel).read()


def cleanup(channel=None):
    for number in sorted(_set_up) if channel is None else _each(channel):
        _rig.wire(number).direct(False)
        _set_up.discard(number)


def add_event_detect(channel, edge, callback=None, bouncetime=None):
    quiet_until = 0

    def on_edge():
        nonlocal quiet_until
        if _rig.now() < quiet_until:
            return
        quiet_until = _rig.now() + (bouncetime or 0) * 1000
        _detected.add(channel)
        for function in _callbacks[channel]:
            function(channel)

    _callbacks[channel] = [callback] if callback else []
    _rig.watch(_rig.wire(channel), on_edge, edge - RISING + _rig.RISING)


def add_event_callback(channel, callback):
    _callbacks[channel].append(callback)


def remove_event_detect(channel):
    _rig.watch(_rig.wire(channel), None)


def event_detected(channel):
    was_detected = channel in _detected
    _detected.discard(channel)
    return was_detected


def wait_for_edge(channel, edge, bouncetime=None, timeout=None):
    add_event_detect(channel, edge)
    has_come = _rig.wait_for(lambda: event_detected(channel), timeout and timeout * 1000)
    remove_event_detect(channel)
    if not has_come and timeout is None:
        _rig.end("finished", "it waits for an edge on pin %d, and none comes" % channel)
    return channel if has_come else None


def PWM(*values):
    return __import__("machine").PWM(*values)
