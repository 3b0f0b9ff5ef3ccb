//! Names that follow a pattern, with their definitions.

use super::{Family, MCS51_REGISTERS, Names};
use std::sync::LazyLock;

fn families(table: &[(&'static str, &'static str)]) -> Vec<Family> {
    table.iter().map(|&(names, definition)| Family(Names::new(names), definition)).collect()
}

const BINARY: (&str, &str) = ("B([01]{1,8})", "#define $0 0b$1");
const AVR_PORT_BITS: (&str, &str) = ("(?:P|PORT|DD|PIN)[A-L]([0-7])", "#define $0 $1");

/// As an ATmega328P numbers them. The rules for handlers read the same numbers, so other parts' names work too.
const AVR_INTERRUPT_BITS: [(&str, &str); 12] = [
    ("(?:INT|PCIE)([0-7])", "#define $0 $1"),
    ("ISC([0-7])([01])", "#define $0 ($1 % 4 * 2 + $2)"),
    ("PCINT([0-9]|1[0-9]|2[0-3])", "#define $0 ($1 % 8)"),
    ("PCIE", "#define $0 5"),
    ("(?:CS[0-5]|WDP)([0-2])", "#define $0 $1"),
    ("WGM[0-5]([01])", "#define $0 $1"),
    ("WGM[0-5]([23])", "#define $0 ($1 + 1)"),
    ("TO(?:IE|V)[0-5]", "#define $0 0"),
    ("OC(?:IE|F)[0-5]A?", "#define $0 1"),
    ("OC(?:IE|F)[0-5]B", "#define $0 2"),
    ("WDP3|AS2", "#define $0 5"),
    ("WDT?IE", "#define $0 6"),
];

pub static NONE: LazyLock<Vec<Family>> = LazyLock::new(Vec::new);
pub static ARDUINO: LazyLock<Vec<Family>> = LazyLock::new(|| families(&[BINARY]));
/// Pin names of boards other than the Uno.
pub static ARDUINO_PINS: LazyLock<Vec<Family>> = LazyLock::new(|| {
    let pins = [
        ("P([A-L])_?([0-9]|1[0-5])", "#ifdef __AVR__\n#define $0 $2\n#else\n#define $0 ('$1' * 32 + $2)\n#endif"),
        AVR_PORT_BITS,
        ("(?:D|GPIO_NUM_|GPIO|GP)([0-9]|[1-9][0-9])", "#define $0 $1"),
    ];
    families(&[&pins[..], &AVR_INTERRUPT_BITS].concat())
});
pub static AVR: LazyLock<Vec<Family>> =
    LazyLock::new(|| families(&[&[AVR_PORT_BITS][..], &AVR_INTERRUPT_BITS].concat()));
pub static STM32: LazyLock<Vec<Family>> = LazyLock::new(|| {
    families(&[
        (
            "(?:LL_GPIO_PIN_|GPIO_PIN_|GPIO_Pin_|GPIO_(?:[OI]DR|BRR|BSRR)_(?:[OI]DR?_?|BS_?))([0-9]+)",
            "#define $0 (1u << $1)",
        ),
        ("GPIO_BRR_BR_?([0-9]+)", "#define $0 (1u << $1)"),
        ("GPIO_BSRR_BR_?([0-9]+)", "#define $0 (0x10000u << $1)"),
        ("GPIO_MODER_MODER?([0-9]+)_([01])", "#define $0 (1u << (2 * $1 + $2))"),
        ("GPIO_MODER_MODER?([0-9]+)(?:_Msk)?", "#define $0 (3u << 2 * $1)"),
        ("GPIO_MODER_MODER?([0-9]+)_Pos", "#define $0 (2 * $1)"),
        ("GPIO_CR[LH]_MODE([0-9]+)_([01])", "#define $0 (1u << ($1 % 8 * 4 + $2))"),
        ("GPIO_CR[LH]_MODE([0-9]+)", "#define $0 (3u << $1 % 8 * 4)"),
        ("GPIO_CR[LH]_CNF([0-9]+)_([01])", "#define $0 (4u << ($1 % 8 * 4 + $2))"),
        ("GPIO_CR[LH]_CNF([0-9]+)", "#define $0 (12u << $1 % 8 * 4)"),
    ])
});
/// What CubeMX's `main.h` and its handles would have given.
pub static CUBE_NAMES: LazyLock<Vec<Family>> = LazyLock::new(|| {
    families(&[
        (r"\w+_Pin", "#define $0 (1u << @COUNT@ % 16)"),
        (r"\w+_GPIO_Port", "#define $0 GPIOK"),
        (r"hi2c\d", "extern I2C_HandleTypeDef $0;"),
        (r"hspi\d", "extern SPI_HandleTypeDef $0;"),
        (r"hl?pu?art\d|huart\d", "extern UART_HandleTypeDef $0;"),
        (r"h(tim|adc|rtc|iwdg|dma)\w*", "extern struct lcdx_unknown $0;"),
    ])
});
pub static MCS51_BITS: LazyLock<Vec<Family>> = LazyLock::new(|| {
    let registers =
        MCS51_REGISTERS.iter().map(|(name, address, _)| (name.to_string(), format!("#define $0 LCDX_SFR({address})")));
    let bits = MCS51_REGISTERS.iter().flat_map(|(_, address, bits)| {
        (0..)
            .zip(bits.split_whitespace())
            .map(move |(bit, name)| (name.to_owned(), format!("#define $0 LCDX_BIT(&LCDX_SFR({address}), {bit})")))
    });
    let named = registers.chain(bits).map(|(name, definition)| (&*name.leak(), &*definition.leak()));
    families(&named.chain([("P([0-7])_?([0-7])", "#define $0 LCDX_BIT(&P$1, $2)")]).collect::<Vec<_>>())
});
/// libopencm3's names for SysTick.
pub static OPEN_CM3: LazyLock<Vec<Family>> = LazyLock::new(|| {
    families(&[
        ("STK_CSR", "#define $0 (SysTick->CTRL)"),
        ("STK_RVR", "#define $0 (SysTick->LOAD)"),
        ("STK_CVR", "#define $0 (SysTick->VAL)"),
        ("STK_CSR_(ENABLE|TICKINT|COUNTFLAG)", "#define $0 SysTick_CTRL_${1}_Msk"),
        ("STK_CSR_CLKSOURCE(_AHB)?", "#define $0 4"),
        ("STK_CSR_CLKSOURCE_(AHB_DIV8|EXT)", "#define $0 0"),
        ("systick_set_reload", "#define $0(ticks) (SysTick->LOAD = (ticks))"),
        (
            "systick_set_frequency",
            "#define $0(hz, clock) (SysTick->LOAD = SystemCoreClock / (hz) - 1, SysTick->CTRL |= 4)",
        ),
        ("systick_set_clocksource", "#define $0(source) (SysTick->CTRL = (SysTick->CTRL & 3) | (source))"),
        ("systick_counter_enable", "#define $0() (SysTick->CTRL |= 1)"),
        ("systick_interrupt_enable", "#define $0() (SysTick->CTRL |= 2)"),
        ("systick_counter_disable", "#define $0() (SysTick->CTRL &= 6)"),
        ("systick_interrupt_disable", "#define $0() (SysTick->CTRL &= 5)"),
        ("rcc_(ahb|apb[12])_frequency", "#define $0 SystemCoreClock"),
    ])
});
pub static STM8_BITS: LazyLock<Vec<Family>> = LazyLock::new(|| {
    families(&[
        ("(P[A-I]_(?:ODR|IDR|DDR|CR1|CR2))_(?:ODR|IDR|DDR|C1|C2)([0-7])", "#define $0 LCDX_BIT(&$1, $2)"),
        ("(P[A-I]_(?:ODR|IDR|DDR|CR1|CR2))_bit", "#define $0 LCDX_BITS(struct lcdx_stm8_bits, &$1)"),
        ("P([A-I])_(ODR|IDR|DDR|CR1|CR2)", "#define $0 (GPIO$1->$2)"),
        ("(I2C)1?_(CR[12]|FREQR|OAR[LH]|DR|SR[123]|ITR|CCR[LH]|TRISER)", "#define $0 ($1->$2)"),
        ("(SPI)1?_(CR[12]|ICR|SR|DR)", "#define $0 ($1->$2)"),
        (
            "MASK_((?:I2C_(?:CR2_(?:START|STOP|ACK)|SR1_(?:SB|ADDR|BTF|[RT]XN?E)|SR3_BUSY))|SPI_SR_(?:[RT]XN?E|BSY))",
            "#define $0 $1",
        ),
    ])
});
pub static PIC_BITS: LazyLock<Vec<Family>> = LazyLock::new(|| {
    families(&[
        ("(?:R|P|_R)([A-G])([0-7])(?:_bit)?", "#define $0 LCDX_PIC_BIT(PORT$1, $2)"),
        ("_?(LAT|TRIS)([A-G])([0-7])(?:_bit)?", "#define $0 LCDX_PIC_BIT($1$2, $3)"),
    ])
});
pub static PIC_PORTS: LazyLock<Vec<Family>> = LazyLock::new(|| {
    families(&[("(PORT|LAT|TRIS|IOST)([A-G])bits", "#define $0 LCDX_BITS(struct lcdx_port_$2, &$1$2)")])
});
pub static ESP_PINS: LazyLock<Vec<Family>> = LazyLock::new(|| families(&[("GPIO_NUM_([0-9]+)", "#define $0 $1")]));
