// The source editor: CodeMirror, with marks for the lines that sent traffic. src/views/firmware/editor.rs drives it.
import { defaultKeymap, history, historyKeymap, indentWithTab, undoDepth } from '@codemirror/commands';
import { cpp } from '@codemirror/lang-cpp';
import { python } from '@codemirror/lang-python';
import { bracketMatching, indentOnInput, indentUnit } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { highlightSelectionMatches, searchKeymap } from '@codemirror/search';
import { EditorState } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { lineMarks, setLineMarks } from './editor-marks.js';
import { theme } from './editor-theme.js';

/**
 * @typedef {{ file: string, line: number }} SourceLine
 * @typedef {SourceLine & { severity: 'error' | 'warning' | 'note', message: string }} Problem
 * @typedef {object} Listener
 * @property {(text: string, isWholePaste: boolean) => void} change
 * @property {(line: number) => void} point the line under the pointer or the caret, or 0 for none
 * @property {() => void} run
 * @property {() => void} undo when the editor itself has nothing left to undo
 */

/**
 * @param {string} path
 * @param {string} text
 */
function language(path, text) {
  const indent = indentUnit.of(/^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[1] ?? '    ');
  if (/\.py$/i.test(path)) return [python(), indent];
  return /\.(i?hex|txt|md)$/i.test(path) ? [] : [cpp(), indent];
}

/**
 * A paste that leaves nothing but space of what was there. `is_whole_paste` in src/browser.rs is the same
 * rule for the plain box, which stands in until this script has loaded.
 * @param {import('@codemirror/state').Transaction} transaction
 */
function isWholePaste(transaction) {
  const { doc, selection } = transaction.startState;
  const kept = doc.sliceString(0, selection.main.from) + doc.sliceString(selection.main.to);
  return transaction.isUserEvent('input.paste') && kept.trim() === '';
}

export class Editor {
  /** @type {EditorView} */
  #view;
  /** @type {Listener} */
  #listener;
  /** @type {boolean} */
  #isReadOnly;
  #path = '';
  /**
   * Each file as it was last seen, so that a change of tab keeps its caret, its scrolling and its undo history.
   * @type {Map<string, { text: string, state: EditorState, top: number }>}
   */
  #files = new Map();
  /** @type {Record<string, SourceLine[]>} */
  #marks = {};
  /** @type {Problem[]} */
  #problems = [];
  #pointed = 0;

  /**
   * In a shadow root CodeMirror's styles are constructed sheets, which no content security policy forbids.
   * @param {HTMLElement} host
   * @param {boolean} isReadOnly
   * @param {Listener} listener
   */
  constructor(host, isReadOnly, listener) {
    [this.#listener, this.#isReadOnly] = [listener, isReadOnly];
    const root = host.attachShadow({ mode: 'open' });
    this.#view = new EditorView({ root, parent: root });
    this.#view.dom.addEventListener('pointermove', (event) => this.#point(this.#lineAt(event.clientY)));
    this.#view.dom.addEventListener('pointerleave', () => this.#point(0));
    this.#view.contentDOM.addEventListener('blur', () => this.#point(0));
  }

  /**
   * @param {string} path
   * @param {string} text
   */
  show(path, text) {
    const [view, open] = [this.#view, this.#files.get(this.#path)];
    if (path === this.#path && text === open?.text) return;
    if (open) Object.assign(open, { state: view.state, top: view.scrollDOM.scrollTop });
    const known = this.#files.get(path);
    // Text from elsewhere starts a new history: undoing into another program's text would make it look like this one's.
    const file = known?.text === text ? known : { text, state: this.#stateOf(path, text), top: known?.top ?? 0 };
    this.#files.set(path, file);
    this.#path = path;
    view.setState(file.state);
    view.scrollDOM.scrollTop = file.top;
    for (const [kind, lines] of Object.entries(this.#marks)) this.mark(kind, lines);
    this.underline(this.#problems);
  }

  /**
   * @param {string} kind a class in editor-theme.js
   * @param {SourceLine[]} lines of any file
   */
  mark(kind, lines) {
    this.#marks[kind] = lines;
    this.#view.dispatch({ effects: setLineMarks.of({ kind, starts: this.#here(lines).map(({ from }) => from) }) });
  }

  /** @param {Problem[]} problems of any file */
  underline(problems) {
    this.#problems = problems;
    const diagnostics = problems.flatMap((problem) =>
      this.#here([problem]).map(({ from, to, text }) => ({
        from: from + Math.max(0, text.search(/\S/)),
        to,
        severity: problem.severity === 'note' ? /** @type {const} */ ('info') : problem.severity,
        message: problem.message,
      })),
    );
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
    for (const kind of ['error', 'warning']) {
      const ofKind = problems.filter(({ severity }) => severity === kind);
      this.mark(kind, ofKind);
    }
  }

  /**
   * Scrolls the editor alone, never the page, until one of these lines is in sight.
   * @param {SourceLine[]} lines the most wanted first
   */
  bringIntoSight(lines) {
    const { scrollDOM } = this.#view;
    const blocks = this.#here(lines).map(({ from }) => this.#view.lineBlockAt(from));
    const [top, height] = [scrollDOM.scrollTop, scrollDOM.clientHeight];
    if (blocks.length === 0 || blocks.some((block) => block.top >= top && block.bottom < top + height - 12)) return;
    scrollDOM.scrollTop = blocks[0].top - height / 3;
  }

  /** @param {SourceLine} at */
  goTo(at) {
    for (const { from, text } of this.#here([at])) {
      const anchor = from + Math.max(0, text.search(/\S/));
      this.bringIntoSight([at]);
      this.#view.focus();
      this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    }
  }

  destroy() {
    this.#view.destroy();
  }

  /** @param {SourceLine[]} lines */
  #here(lines) {
    const { doc } = this.#view.state;
    const own = lines.filter(({ file, line }) => file === this.#path && line >= 1 && line <= doc.lines);
    return own.map(({ line }) => doc.line(line));
  }

  /** @param {number} y */
  #lineAt(y) {
    const height = y - this.#view.documentTop;
    const block = this.#view.lineBlockAtHeight(height);
    return height > block.bottom ? 0 : this.#view.state.doc.lineAt(block.from).number;
  }

  /** @param {number} line */
  #point(line) {
    if (line === this.#pointed) return;
    this.#pointed = line;
    this.#listener.point(line);
  }

  /** @param {import('@codemirror/view').ViewUpdate} update */
  #updated({ docChanged, selectionSet, state, transactions }) {
    const open = this.#files.get(this.#path);
    if (docChanged && open) {
      open.text = state.doc.toString();
      this.#listener.change(open.text, transactions.some(isWholePaste));
    } else if (selectionSet) {
      this.#point(state.doc.lineAt(state.selection.main.head).number);
    }
  }

  /**
   * @param {string} path
   * @param {string} text
   */
  #stateOf(path, text) {
    /** @param {() => void} act */
    const handled = (act) => {
      act();
      return true;
    };
    /** @type {import('@codemirror/view').KeyBinding[]} */
    const keys = [
      { key: 'Mod-Enter', run: () => handled(this.#listener.run) },
      { key: 'Mod-z', run: ({ state }) => undoDepth(state) === 0 && handled(this.#listener.undo) },
    ];
    const extensions = [
      lineNumbers(),
      history(),
      indentOnInput(),
      bracketMatching(),
      highlightSelectionMatches({ minSelectionLength: 3 }),
      keymap.of([...keys, ...defaultKeymap, ...searchKeymap, ...historyKeymap, indentWithTab]),
      language(path, text),
      lineMarks,
      theme,
      EditorState.readOnly.of(this.#isReadOnly),
      EditorView.contentAttributes.of({
        'aria-label': 'Source',
        'aria-description': `${path}. Tab indents; press Escape and then Tab to leave.`,
        tabindex: '0',
      }),
      // The page decides what a dropped file is. CodeMirror would paste its text here too.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of((update) => this.#updated(update)),
    ];
    return EditorState.create({ doc: text, extensions });
  }
}
