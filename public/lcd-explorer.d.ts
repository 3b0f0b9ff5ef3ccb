// The module that wasm-bindgen writes beside index.html, and the globals that the scripts share.
export default function init(options?: { module_or_path: BufferSource | WebAssembly.Module }): Promise<unknown>;

declare global {
  /** Defined by lcd-worker.js. */
  const wasm_bindgen: {
    (options: { module_or_path: BufferSource | WebAssembly.Module }): Promise<{ memory: WebAssembly.Memory }>;
    call(name: string, request: unknown, input: Uint8Array, progress: (share: number) => void): string;
  };
  function importScripts(url: string): void;

  type ReaderJob = {
    name: string;
    request: unknown;
    input: Uint8Array | Blob;
    wasm?: ArrayBuffer | WebAssembly.Module;
  };
  type Answer =
    | { ready: true }
    | { progress: number }
    | { result: string; input: ReaderJob['input']; memory: number }
    | { error: string; crashed: boolean };
  var lcdRunJob: (job: ReaderJob, answer: (answer: Answer) => void) => Promise<void>;
  var lcdExplorer: object;

  // The engines' worker. lcd-core's program.rs describes a program and its run.
  type Upload = { path: string; content: Blob | Uint8Array<ArrayBuffer> | string };
  type SourceFile = { path: string; text: string; encoding?: string };
  type Program = { files: SourceFile[]; entry?: string; settings?: Record<string, string> };
  type ProgramRequest = { setup: object; program: Program; glass?: object | null; readings?: object[] };
  /** As src/views/firmware/device/session.rs has it. */
  type DeviceStart = { replay: string; until: number; glass: object; is_afresh: boolean };
  /** As src/programs/queue.rs has them. */
  type ProgramStage = 'loading-compiler' | 'loading-python' | 'compiling' | 'running' | 'running-wired';
  type ProgramProgress = { stage: ProgramStage; share: number };
  type ProgramAnswer = {
    run: { refusal: string | null; refused_for?: unknown; notes: string[] };
    sequence: string;
    recording: object | null;
  };
  /** Each file's parts. */
  type EngineFiles = Record<string, { url: string; bytes: number }[]>;
  type EngineTask =
    | { name: 'open'; uploads: { path: string; content: Blob }[] }
    | { name: 'pack'; sources: SourceFile[] }
    | { name: 'run'; request: ProgramRequest }
    | { name: 'go-live'; request: ProgramRequest; start: DeviceStart }
    | { name: 'advance'; touches: unknown[]; seconds: number };
  type EngineJob = EngineTask & { files: EngineFiles };
}
