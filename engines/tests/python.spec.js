import { expect, test } from './support/engines.js';

/** Takes a template's own indent off, so that its first line is line 1. */
const dedent = (text) => text.replace(/^\n/, '').replaceAll(new RegExp(`^${/^\n?( *)/.exec(text)[1]}`, 'gm'), '');
const script = (text, more) => ({ files: { 'main.py': dedent(text) }, ...more });
const onThreeWires = (text, more) => script(text, { chip: 'sc1621sa', ...more });
/** Three lines that send one transfer, and then some more. */
const afterTraffic = (text, more) =>
  script(`from machine import I2C\ni2c = I2C(0)\ni2c.writeto(0x38, b'\\x48')\n${dedent(text)}`, more);

const SYS_EN = '100000000010';

test.describe('stand-ins', () => {
  const I2C_PROGRAMS = {
    machine: `
      import machine
      i2c = machine.SoftI2C(scl=machine.Pin(1), sda=machine.Pin(0), freq=100000)
      i2c.writevto(0x38, [b'', bytearray([0x48])])
      i2c.writeto_mem(0x38, 0, b'\\x60\\xDA')`,
    pyb: `
      import pyb
      i2c = pyb.I2C(1, pyb.I2C.MASTER)
      i2c.send(0x48, 0x38)
      pyb.delay(1)
      i2c.mem_write(b'\\x60\\xDA', 0x38, 0)`,
    busio: `
      import board
      from adafruit_bus_device.i2c_device import I2CDevice
      with I2CDevice(board.I2C(), 0x38, probe=False) as device:
          device.write(b'\\x48\\x00\\x60\\xDA', end=1)
          device.write(b'\\x48\\x00\\x60\\xDA', start=1)`,
    smbus: `
      import smbus, time
      bus = smbus.SMBus(1)
      bus.write_byte(0x38, 0x48)
      bus.write_i2c_block_data(0x38, 0, [0x60, 0xDA])`,
    smbus2: `
      from smbus2 import SMBus, i2c_msg
      with SMBus(1) as bus:
          bus.i2c_rdwr(i2c_msg.write(0x38, [0x48]))
          bus.write_word_data(0x38, 0, 0xDA60)`,
    'a bus that nothing defines': `
      def unused():
          i2c.writeto(0x38, bytes([0x40]))
      bus.write_byte(0x38, 0x48)
      i2c.writeto(0x38, bytes([1 // 2, 0x60, 0xDA]))`,
    asyncio: `
      import uasyncio as asyncio, machine
      async def send(data, delay):
          await asyncio.sleep_ms(delay)
          machine.I2C(0).writeto(0x38, data)
      async def main():
          await asyncio.gather(send(b'\\x00\\x60\\xDA', 20), asyncio.wait_for(send(b'\\x48', 10), 1))
      asyncio.run(main())`,
    'timers, in a busy loop and after the end': `
      from machine import I2C, Timer
      sent = []
      Timer(mode=Timer.ONE_SHOT, period=9, callback=lambda _: I2C(0).writeto(0x38, b'\\x00\\x60\\xDA'))
      Timer(mode=Timer.ONE_SHOT, period=5, callback=lambda _: sent.append(I2C(0).writeto(0x38, b'\\x48')))
      while not sent: pass`,
    'const and the emitters': `
      import machine, micropython
      from micropython import const
      _ADDRESS = const(0x38)
      @micropython.viper
      def fill(buffer, word: int):
          target = ptr8(buffer)
          target[1] = word >> 8
          target[2] = word
          return buffer
      @micropython.native
      def send(data): machine.I2C(0).writeto(_ADDRESS, data)
      send(b'\\x48'); send(fill(bytearray(3), 0x60DA))`,
  };
  for (const [name, text] of Object.entries(I2C_PROGRAMS)) {
    test(`I2C by ${name}`, async ({ run }) => {
      expect(await run(script(text))).toMatchObject({ sent: ['38 48', '38 00 60 DA'], ending: 'finished' });
    });
  }

  const PIN_PROGRAMS = {
    'machine.Pin and Signal': `
      from machine import Pin, Signal
      from utime import sleep_us
      cs, wr, data = Signal(Pin('X5', Pin.OUT, value=1), invert=True), Pin(5, Pin.OUT, value=1), Pin(40, Pin.OUT)
      cs.on()
      for bit in '${SYS_EN}':
          wr.off(); data.value(int(bit)); sleep_us(5); wr.toggle(); sleep_us(5)
      cs.off()`,
    'machine.SPI': `
      from machine import Pin, SPI
      cs = Pin(5, Pin.OUT, value=1)
      spi = SPI(0, 100000, polarity=1, phase=1, bits=6, firstbit=SPI.LSB, sck=Pin(2), mosi=Pin(3))
      cs(0); spi.write(bytes([0b000001, 0b010000])); cs(1)`,
    digitalio: `
      import board, digitalio, time
      cs, wr, data = pins = [digitalio.DigitalInOut(pin) for pin in (board.D4, board.D5, board.GP6)]
      for pin in pins: pin.switch_to_output(True)
      cs.value = False
      for bit in '${SYS_EN}':
          wr.value = False; data.value = bit == '1'; time.sleep(1e-5); wr.value = True; time.sleep(1e-5)
      cs.value = True`,
    'busio.SPI': `
      import board, digitalio
      from adafruit_bus_device.spi_device import SPIDevice
      with SPIDevice(board.SPI(), digitalio.DigitalInOut(board.D4), baudrate=100000, bits=4) as spi:
          spi.write(bytes([8, 0, 2]))`,
    'RPi.GPIO': `
      import RPi.GPIO as GPIO, time
      CS, WR, DATA = 17, 27, 22
      GPIO.setmode(GPIO.BCM)
      GPIO.setup([CS, WR, DATA], GPIO.OUT, initial=GPIO.HIGH)
      GPIO.output(CS, GPIO.LOW)
      for bit in bin(0x4010)[2:][::-1].zfill(15)[::-1][:12]:
          GPIO.output((WR, DATA), (0, int(bit))); time.sleep(1e-5); GPIO.output(WR, True); time.sleep(1e-5)
      GPIO.cleanup()`,
  };
  for (const [name, text] of Object.entries(PIN_PROGRAMS)) {
    test(`three wires by ${name}`, async ({ run }) => {
      const { sent, doubts } = await run(onThreeWires(text));
      expect(sent).toEqual([SYS_EN]);
      expect(doubts).not.toMatch(/timing|not-read/);
    });
  }

  test('spidev frames each transfer with its own select, and its stated rate is checked', async ({ run }) => {
    const writes = 'spi.writebytes([0x80, 0x20])\nspi.xfer2([0x80, 0x60])';
    const opened = 'import spidev\nspi = spidev.SpiDev()\nspi.open(0, 0)\nspi.max_speed_hz = 1000000\n';
    const fragment = await run({ chip: 'sc1621sa', files: { 'spidev.py': writes } });
    const fast = await run(onThreeWires(opened + writes));
    for (const { sent } of [fragment, fast]) expect(sent).toEqual(['1000000000100000', '1000000001100000']);
    expect([fragment, fast].map(({ doubts }) => doubts.includes('timing'))).toEqual([false, true]);
  });

  test('a script for Linux has what it expects of CPython', async ({ run }) => {
    const { printed } = await run(
      script(
        `
      from __future__ import annotations
      from typing import List, Optional
      from enum import IntEnum
      import datetime, getopt, smbus, sys, time
      class Mode(IntEnum):
          ON = 0x48
      def show(values: List[Optional[int]]) -> None: print(*values, flush=True)
      smbus.SMBus(1).write_byte(0x38, Mode.ON)
      show({'zebra': 1, 'apple': 2, 'mango': 3, 9: 4, 1: 5})
      show(['-5'.zfill(4), 'a'.rjust(3, '.'), 'abc'[::-1], format(5, '04b'), (255).bit_length()])
      show([(-2).to_bytes(2, byteorder='big', signed=True), int.from_bytes([1, 2], byteorder='little')])
      show([getopt.getopt(sys.argv[1:], 'hd:'), time.strftime('%H:%M'), datetime.datetime.now().year])`,
        { settings: { 'input:Command-line arguments': '-hd 12 rest' } },
      ),
    );
    expect(printed.split('\n')).toEqual([
      'zebra apple mango 9 1',
      '-005 ..a cba 0101 8',
      "b'\\xff\\xfe' 513",
      "([('-h', ''), ('-d', '12')], ['rest']) 12:00 2025",
      '',
    ]);
  });

  test('inputs are listed and can be set, and time and chance repeat', async ({ run }) => {
    const text = `
      import machine, random, time
      start = time.ticks_ms()
      time.sleep(2)
      print(machine.ADC(26).read_u16(), machine.Pin(3, machine.Pin.IN, machine.Pin.PULL_UP)(), input('? '))
      print(time.ticks_diff(time.ticks_ms(), start), random.getrandbits(30))`;
    const usual = await run(afterTraffic(text));
    const labels = { 'ADC(26).read_u16()': '512', 'Pin 3': '0', 'Lines typed at input(), with ; between them': 'hi' };
    const settings = Object.fromEntries(Object.entries(labels).map(([label, value]) => [`input:${label}`, value]));
    const chance = /\n2000 (\d+)\n$/.exec(usual.printed)[1];
    expect(Object.keys(usual.values)).toEqual(expect.arrayContaining(Object.keys(settings)));
    expect(usual.printed).toBe(`? \n0 1 \n2000 ${chance}\n`);
    expect((await run(afterTraffic(text, { settings }))).printed).toBe(`? hi\n512 0 hi\n2000 ${chance}\n`);
  });

  test('the chip answers a scan, and a NACK raises OSError', async ({ run }) => {
    const text = 'print(i2c.scan())\ntry: i2c.writeto(0x39, b"a")\nexcept OSError as error: print(error.errno)';
    expect((await run(afterTraffic(text))).printed).toBe('[56]\n19\n');
  });

  test('what might have sent something, and is not run, is said', async ({ run }) => {
    const text = 'import _thread, machine\n_thread.start_new_thread(print, ())\nmachine.mem32[0x4000] = 1';
    const { doubts } = await run(afterTraffic(text));
    expect(doubts).toMatch(/main.py:5: A second thread[^]*main.py:6: Access to registers/);
  });
});

test.describe('projects', () => {
  const DRIVER = dedent(`
    from machine import I2C
    def encode(value):
        return bytes([0, value])
    class Glass:
        def __init__(self, address):
            self.address = address
        def show(self, value):
            I2C(0).writeto(self.address, encode(value))`);

  test('each transfer has the lines that are being run, and none that have returned', async ({ run }) => {
    const demo = 'from glass import *\ntry: encode(None)\nexcept TypeError: Glass(0x38).show(encode(7)[1])';
    const { sent, lines } = await run({ files: { 'lib/glass.py': DRIVER, 'examples/demo.py': demo } });
    expect([sent, lines]).toEqual([['38 00 07'], ['lib/glass.py:8 examples/demo.py:3']]);
  });

  test('a driver alone lists its functions, and runs from an entry line', async ({ run }) => {
    const files = { 'glass.py': DRIVER };
    await expect(run({ files })).rejects.toThrow('Glass(address)');
    expect(await run({ files, entry: 'Glass(0x38).show(1)' })).toMatchObject({ lines: ['glass.py:8 entry:1'] });
  });

  test('mistakes are refused at their lines', async ({ run }) => {
    const files = { 'main.py': 'import a', 'a.py': 'for x in []:\n  for y in []: pass\nwhile :\n  pass' };
    await expect(run({ files })).rejects.toThrow('a.py:3: SyntaxError');
    await expect(run(script('for x in [1]:\n  import tm1637'))).rejects.toThrow(/main.py:2: .*imports tm1637/);
    await expect(run(script('import machine\ni2c.scan()'))).rejects.toThrow(/main.py:2: .*NameError/);
  });
});

test.describe('endings', () => {
  const ENDLESS = {
    'an empty loop': 'while True: pass',
    'a loop that catches everything': 'while True:\n  try:\n    while True: pass\n  except: pass',
    'a comprehension': '[x for x in range(10**9) if False]',
    'a built-in function': 'max(range(10**9))',
    'text given to exec': 'exec("while True: pass")',
    'a long sleep': 'import time; time.sleep(1e30)',
  };
  for (const [name, text] of Object.entries(ENDLESS)) {
    test(`time runs out in ${name}`, async ({ run }) => {
      expect(await run(afterTraffic(text, { seconds: 0.5 }))).toMatchObject({ sent: ['38 48'], ending: 'time-up' });
    });
  }

  const FAULTS = {
    'an exception': ['for x in [0]:\n  1 / x', 'crashed', /main.py:5 .*ZeroDivisionError/],
    recursion: ['def f():\n  f()\nf()', 'crashed', /main.py:5 .*too deep/],
    'an exit with a status': ['import sys\nsys.exit(2)', 'crashed', /not-read: .*main.py:5 .*exit\(2\)/],
    'an exit with a message': ['import sys\nsys.exit("no sensor")', 'crashed', /not-read: .*main.py:5 .*no sensor/],
    'runaway memory': ['a = []\nwhile True: a.append(bytearray(10**7))', 'limit', /main.py:5 .*memory/],
  };
  for (const [name, [text, ending, words]] of Object.entries(FAULTS)) {
    test(`${name} keeps the traffic and says where`, async ({ run }) => {
      const doubts = expect.stringMatching(words);
      expect(await run(afterTraffic(text))).toMatchObject({ sent: ['38 48'], ending, doubts });
    });
  }

  test('an exit with no error, and input() with no more lines, finish it', async ({ run }) => {
    for (const text of ['sys.exit()', 'sys.exit(0)', 'sys.exit(None)', 'while True: input()']) {
      const result = await run(afterTraffic(`import sys\n${text}\ni2c.writeto(0x38, b"a")`));
      expect(result, text).toMatchObject({ sent: ['38 48'], ending: 'finished' });
    }
  });
});

test('a program reaches neither JavaScript nor any other file', async ({ run }) => {
  const { printed, doubts } = await run(
    afterTraffic(`
    import js, jsffi, _rig
    for name in 'fetch', 'postMessage', 'globalThis', 'eval', 'Function', 'at':
        print(hasattr(js, name), end=' ')
    print(hasattr(_rig.now, 'constructor'), hasattr(_rig.now, 'call'))
    for path, mode in ('/etc/hosts', 'r'), ('/dev/stdin', 'r'), ('log.txt', 'w'):
        try: open(path, mode)
        except OSError as error: print(error.errno)
    jsffi.create_proxy(print)`),
  );
  expect(printed).toBe(`${'False '.repeat(7)}False\n2\n2\n30\n`);
  expect(doubts).toMatch(/main.py:11 .*JavaScript, which is closed/);
});
