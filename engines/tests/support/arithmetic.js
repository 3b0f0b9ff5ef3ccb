// Seeded C programs whose results depend on the sizes of types, on their layout and on the order of bytes.
// Each has `void compute(void)`, which gives its bytes to `void emit(unsigned char)`.
// `middle` and `left` are volatile variables because SDCC 4.2 for the STM8 miscompiles the plainer forms.

const TYPES = ['signed char', 'unsigned char', 'int', 'unsigned', 'short', 'long', 'unsigned long'];
const VALUES = [0, 1, 7, -3, 100, 127, 200, 255, 512, -1000, 1023, 5000, 32767, -32768, 40000, 65535, 100000, -7654321];
const VARIABLES = 8;

function seeded(seed) {
  let state = seed * 7919 + 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  return { below, pick: (items) => items[below(items.length)] };
}

function expression(random, depth) {
  if (depth === 0) return random.below(5) ? `v${random.below(VARIABLES)}` : `(${random.pick(VALUES)})`;
  // The left side always has a variable, so that no compiler works it out beforehand.
  const [a, b] = [
    depth > 1 ? expression(random, depth - 1) : `v${random.below(VARIABLES)}`,
    expression(random, depth - 1),
  ];
  return random.pick([
    `(${a} ${random.pick(['+', '-', '*', '&', '|', '^'])} ${b})`,
    `(${a} * ${b})`,
    `(${a} ${random.pick(['/', '%'])} ((${b} & 63) + 2))`,
    `(${a} ${random.pick(['<<', '>>'])} (${b} & 15))`,
    `(${a} ${random.pick(['<', '>=', '=='])} ${b})`,
    `((${random.pick(TYPES)})${a})`,
    `(~${a})`,
  ]);
}

function statement(random) {
  const [value, variable] = [expression(random, 1 + random.below(2)), `v${random.below(VARIABLES)}`];
  return random.pick([
    `${variable} = ${value}; emit_long(${variable});`,
    `emit_long(${value}); emit(sizeof ${value});`,
    `record.m${random.below(4)} = ${value}; emit_bytes(&record, sizeof record);`,
    `both.whole = ${value}; emit(both.bytes[${random.below(4)}]); emit_long(both.halves[${random.below(2)}]);`,
    `emit_bytes(table, sizeof table); emit_long(*pointers[${value} & 3]);`,
    `{ int back = -(int)(${value} & 7); emit(*(middle + back)); emit(letters[back + 9]); }`,
    `emit_long(steps[(unsigned char)${value} & 1](${variable}));`,
    `real = ${variable} % 1000; real = real * 0.25 + ${random.below(50)}.5; emit_long(real * 10.0); emit_bytes((void *)&real, 4);`,
    `emit_long(sum(2, (int)${variable}, (long)${value}));`,
    `flags.low = ${value}; flags.high = ${variable}; emit_bytes(&flags, sizeof flags);`,
    `sprintf(text, "%5d|%04x|%lu", (int)${value}, (unsigned)${variable}, (unsigned long)${variable}); emit_bytes(text, strlen(text));`,
  ]);
}

export function arithmeticProgram(seed, statements) {
  const random = seeded(seed);
  const some = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const typed = (name) => `${random.pick(TYPES)} ${name}`;
  return `#include <stdarg.h>
#include <stdio.h>
#include <string.h>
void emit(unsigned char byte);
${some(VARIABLES, (index) => `static volatile ${typed(`v${index}`)} = ${random.pick(VALUES)};`).join('\n')}
static struct { ${some(4, (index) => `${typed(`m${index}`)};`).join(' ')} } record = {1, 2, 3, 4};
static union { unsigned long whole; unsigned halves[2]; unsigned char bytes[4]; } both;
static struct { unsigned char low : 3, high : 5; } flags;
static int table[] = {${some(3, () => random.pick(VALUES))}};
static int *pointers[] = {table + 2, table, &table[1], table};
static const char letters[] = "abcdefghij";
static const char *volatile middle = letters + 8;
static volatile float real;
static char text[32];
static int twice(int value) { return (unsigned)value * 2; }
static int less(int value) { return value / 2 - 9; }
static int (*steps[])(int) = {twice, less};
static void emit_long(long value) { emit(value >> 24); emit(value >> 16); emit(value >> 8); emit(value); }
static volatile unsigned char left;
static void emit_from(const void *bytes) { const unsigned char *next = (const unsigned char *)bytes; while (left--) emit(*next++); }
#define emit_bytes(bytes, count) (left = (count), emit_from(bytes))
static long sum(int times, ...) {
  va_list rest; unsigned long total;
  va_start(rest, times); total = va_arg(rest, int); total += va_arg(rest, long); va_end(rest);
  return total * times;
}
${some(statements, (index) => `static void step${index}(void) { ${statement(random)} }`).join('\n')}
void compute(void) { ${some(statements, (index) => `step${index}();`).join(' ')} }
`;
}
