"""MicroPython's humidity sensors, whose readings are inputs."""

import _rig


class DHT11:
    def __init__(self, pin):
        pass

    def measure(self):
        pass

    def temperature(self):
        return _rig.number_input("The DHT sensor's temperature", 20)

    def humidity(self):
        return _rig.number_input("The DHT sensor's humidity", 50)


DHT22 = DHT11
