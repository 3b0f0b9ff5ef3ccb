"""CircuitPython's pins."""

import _rig


class Direction:
    INPUT, OUTPUT = "INPUT", "OUTPUT"


class Pull:
    UP, DOWN = "UP", "DOWN"


class DriveMode:
    PUSH_PULL, OPEN_DRAIN = "PUSH_PULL", "OPEN_DRAIN"


class DigitalInOut:
    def __init__(self, pin):
        self._wire = _rig.wire(pin)
        self.switch_to_input()

    def switch_to_output(self, value=False, drive_mode=DriveMode.PUSH_PULL):
        self.drive_mode = drive_mode
        self._wire.write(value)
        self._wire.direct(True)

    def switch_to_input(self, pull=None):
        self.pull = pull
        self._wire.direct(False)

    @property
    def direction(self):
        return Direction.OUTPUT if self._wire.is_output else Direction.INPUT

    @direction.setter
    def direction(self, direction):
        if direction == Direction.OUTPUT:
            self.switch_to_output()
        else:
            self.switch_to_input()

    @property
    def value(self):
        return bool(self._wire.read())

    @value.setter
    def value(self, level):
        if not self._wire.is_output:
            raise AttributeError("Cannot set value when direction is input")
        self._wire.write(level)

    @property
    def pull(self):
        return Pull.UP if self._wire.is_pulled_up else None

    @pull.setter
    def pull(self, pull):
        self._wire.is_pulled_up = pull == Pull.UP

    @property
    def drive_mode(self):
        return DriveMode.OPEN_DRAIN if self._wire.is_open_drain else DriveMode.PUSH_PULL

    @drive_mode.setter
    def drive_mode(self, mode):
        self._wire.is_open_drain = mode == DriveMode.OPEN_DRAIN

    def deinit(self, *_):
        self.switch_to_input()

    def __enter__(self):
        return self

    __exit__ = deinit
