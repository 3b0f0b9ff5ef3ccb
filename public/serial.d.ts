// The part of Web Serial that js/serial.js uses.

interface SerialPort {
  readable: ReadableStream<Uint8Array>;
  writable: WritableStream<Uint8Array>;
  open(options: { baudRate: number }): Promise<void>;
  close(): Promise<void>;
}

interface Navigator {
  serial: { requestPort(): Promise<SerialPort> };
}
