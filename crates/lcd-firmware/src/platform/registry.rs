//! One entry for each platform. The patterns match whole names; those for files and headers are in lower case.

use super::{Dialect, Family, Names, Platform, Preset};
use std::sync::LazyLock;

const SMALL_INT: &str = "An int has 32 bits here and 16 on the real processor, so code that counts on overflow or on \
                         byte order may differ.";

/// These are never taken for harmless set-up, whatever else their names say.
pub static MAY_REACH_DISPLAY: Names = Names::new(concat!(
    r"(?i)(HAL_|LL_)?(I2C|SPI|SSP|TWI|USI|IIC|SMBUS|FS?MC|SRAM|LCD)\d?_?(Master|",
    r"Mem|Send|Transmit|Write|Generate|Tx).*|",
    r".*(DMA_Start|OC_Start_DMA|PWM_Start_DMA|TaskCreate|ThreadNew|ThreadCreate|timer_start|TimerStart).*"
));
pub static GENERATED_HEADERS: Names = Names::new(r"(main|gpio|i2c|spi|usart|tim|adc|dma|rtc|iwdg|crc)\.h");
pub static C_LIBRARY: Names =
    Names::new(r"mem(set|cpy|move)|str\w+|[fs]?n?printf|puts|putchar|free|exit|perror|assert|u?sleep|close|fflush");

fn families(table: &[(&'static str, &'static str)]) -> Vec<Family> {
    table.iter().map(|&(names, definition)| Family(Names::new(names), definition)).collect()
}

const BINARY: (&str, &str) = ("B([01]{1,8})", "#define $0 0b$1");
const AVR_PORT_BITS: (&str, &str) = ("(?:P|PORT|DD|PIN)[A-L]([0-7])", "#define $0 $1");

static NONE: LazyLock<Vec<Family>> = LazyLock::new(Vec::new);
static ARDUINO: LazyLock<Vec<Family>> = LazyLock::new(|| families(&[BINARY]));
/// Pin names of boards other than the Uno.
static ARDUINO_PINS: LazyLock<Vec<Family>> = LazyLock::new(|| {
    families(&[
        AVR_PORT_BITS,
        ("P([A-K])_?([0-9]|1[0-5])", "#define $0 ('$1' * 32 + $2)"),
        ("(?:D|GPIO_NUM_|GPIO|GP)([0-9]|[1-9][0-9])", "#define $0 $1"),
    ])
});
static AVR: LazyLock<Vec<Family>> = LazyLock::new(|| families(&[AVR_PORT_BITS]));
static STM32: LazyLock<Vec<Family>> = LazyLock::new(|| {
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
static CUBE_NAMES: LazyLock<Vec<Family>> = LazyLock::new(|| {
    families(&[
        (r"\w+_Pin", "#define $0 (1u << @COUNT@ % 16)"),
        (r"\w+_GPIO_Port", "#define $0 GPIOK"),
        (r"hi2c\d", "extern I2C_HandleTypeDef $0;"),
        (r"hspi\d", "extern SPI_HandleTypeDef $0;"),
        (r"hl?pu?art\d|huart\d", "extern UART_HandleTypeDef $0;"),
        (r"h(tim|adc|rtc|iwdg|dma)\w*", "extern struct lcd_unknown $0;"),
    ])
});
static MCS51_BITS: LazyLock<Vec<Family>> =
    LazyLock::new(|| families(&[("P([0-7])_?([0-7])", "#define $0 LCD_BIT(&P$1, $2)")]));
static STM8_BITS: LazyLock<Vec<Family>> = LazyLock::new(|| {
    families(&[
        ("(P[A-I]_(?:ODR|IDR|DDR|CR1|CR2))_(?:ODR|IDR|DDR|C1|C2)([0-7])", "#define $0 LCD_BIT(&$1, $2)"),
        ("(P[A-I]_(?:ODR|IDR|DDR|CR1|CR2))_bit", "#define $0 LCD_BITS(struct lcd_stm8_bits, &$1)"),
        ("P([A-I])_(ODR|IDR|DDR|CR1|CR2)", "#define $0 (GPIO$1->$2)"),
    ])
});
static PIC_BITS: LazyLock<Vec<Family>> = LazyLock::new(|| {
    families(&[
        ("(?:R|P|_R)([A-G])([0-7])(?:_bit)?", "#define $0 LCD_PIC_BIT(PORT$1, $2)"),
        ("_?(LAT|TRIS)([A-G])([0-7])(?:_bit)?", "#define $0 LCD_PIC_BIT($1$2, $3)"),
    ])
});
static PIC_PORTS: LazyLock<Vec<Family>> = LazyLock::new(|| {
    families(&[("(PORT|LAT|TRIS|IOST)([A-G])bits", "#define $0 LCD_BITS(struct lcd_port_$2, &$1$2)")])
});
static ESP_PINS: LazyLock<Vec<Family>> = LazyLock::new(|| families(&[("GPIO_NUM_([0-9]+)", "#define $0 $1")]));

/// The C library and nothing else. The others say how they differ from it.
const fn plain(key: &'static str, name: &'static str, header: &'static str) -> Platform {
    Platform {
        key,
        name,
        folders: &[],
        header,
        sdk_headers: Names::new(""),
        vendor_files: Names::new(""),
        signs: Names::new(""),
        set_up: Names::new(""),
        others: Names::new(""),
        families: &NONE,
        fallbacks: &NONE,
        hooks: &[],
        tables: None,
        dialect: Dialect::Plain,
        is_cpp: false,
        has_bare_registers: false,
        flags: "",
        step_ns: 700,
        boards: &[],
        caveat: "",
    }
}

macro_rules! avr_set_up {
    ($($more:literal)?) => {
        concat!(
            r"(TCCR|TCNT|OCR|ICR|TIMSK|TIFR|CS[0-5][0-2]|WGM|COM[0-5]|OCIE|TOIE|TOV|OCF|UBRR|UCS|UDR|[RT]X(EN|",
            r"C)|U2X|USBS|AD(C|MUX|EN|SC|PS|I[EF]|LAR|ATE|TS)|",
            r"REFS|MUX|ACSR|ACD|DIDR|PRR|PRTIM|PRADC|MCU|SMCR|WD(TC|CE|E|P|IE|RF)|CLKP|",
            r"OSCCAL|EI[CMF]|GI[CMF]|ISC|INTF?\d|PCI|PCMSK|",
            r"ASSR|SLEEP_MODE_[A-Z_]+|WDTO_|JTD|BODS)[A-Z0-9]*|(wdt|power|sleep|set_sleep|clock)_\w+",
            $($more)?
        )
    };
}

pub static PLATFORMS: LazyLock<[Platform; 11]> = LazyLock::new(|| {
    [
        plain("plain", "plain C", "lcd_runtime.h"),
        Platform {
            folders: &["arduino", "avr"],
            sdk_headers: Names::new(concat!(
                r"(arduino|wprogram|wire|spi|print|printable|stream|wstring|hardwareserial|eeprom|pins_arduino|binary|",
                r"wiring_private|pgmspace|avr/\w+|util/(delay|delay_basic|atomic|twi))\.h"
            )),
            signs: Names::new(
                r"pinMode|digitalWrite|shiftOut|Wire|TwoWire|SPISettings|Serial|millis|delayMicroseconds|setup|loop",
            ),
            set_up: Names::new(avr_set_up!(r"|(ledc|esp_|touch)\w+|setCpuFrequencyMhz|analog(Read|Write|Set)\w+")),
            others: Names::new(r"(USI|TW|SP[CDSIE])[A-Z0-9]*|xTask\w+"),
            families: &ARDUINO,
            fallbacks: &ARDUINO_PINS,
            is_cpp: true,
            has_bare_registers: true,
            flags: "-DARDUINO=10819",
            boards: &[
                Preset {
                    key: "uno",
                    name: "Uno or Nano (32-byte Wire buffer)",
                    flags: "-DLCD_UNO -DARDUINO_ARCH_AVR -DBUFFER_LENGTH=32",
                    signs: "",
                },
                Preset {
                    key: "mega",
                    name: "Mega (32-byte Wire buffer)",
                    flags: "-DLCD_MEGA -DARDUINO_ARCH_AVR -DBUFFER_LENGTH=32",
                    signs: r"\bPORT[AE-L]\b",
                },
                Preset {
                    key: "esp32",
                    name: "ESP32 (128-byte Wire buffer)",
                    flags: "-DESP32 -DARDUINO_ARCH_ESP32 -DBUFFER_LENGTH=128",
                    signs: r"\bWire\.begin\([^)]*,|<WiFi\.h>|\bGPIO_NUM_\d|\besp_\w+\(",
                },
                Preset {
                    key: "esp8266",
                    name: "ESP8266 (128-byte Wire buffer)",
                    flags: "-DESP8266 -DARDUINO_ARCH_ESP8266 -DBUFFER_LENGTH=128",
                    signs: "<ESP8266",
                },
                Preset {
                    key: "pico",
                    name: "Raspberry Pi Pico (256-byte Wire buffer)",
                    flags: "-DARDUINO_ARCH_RP2040 -DBUFFER_LENGTH=256",
                    signs: r"\.setSDA\(",
                },
            ],
            caveat: "An int has 32 bits here and 16 on an Uno or a Mega, so code that counts on overflow may differ. \
                     For true times and sizes, bring the sketch's .elf or .hex.",
            ..plain("arduino", "Arduino", "lcd_arduino.h")
        },
        Platform {
            folders: &["avr"],
            sdk_headers: Names::new(r"(avr/\w+|util/(delay|delay_basic|atomic|twi)|compat/twi)\.h"),
            signs: Names::new(r"DDR[A-L]|_delay_[um]s|TW[CD]R|SPDR|_BV|PROGMEM"),
            set_up: Names::new(avr_set_up!()),
            others: Names::new(r"(USI|TW|SP[CDSIE]|EE|V?PORT)[A-Z0-9_]*"),
            fallbacks: &AVR,
            has_bare_registers: true,
            caveat: SMALL_INT,
            ..plain("avr", "AVR", "lcd_avr.h")
        },
        Platform {
            folders: &["stm32"],
            sdk_headers: Names::new(r"(stm32|system_stm32|core_cm|cmsis_(gcc|compiler))\w*\.h|misc\.h"),
            vendor_files: Names::new(concat!(
                r"stm32\w+_(hal|ll)(_\w+)?\.[ch]|stm32[a-z]+\d\w*x[a-z]?\.h|",
                r"(system_stm32|core_c|startup_stm32)\w*\.[ch]|",
                r"stm32\w+x_(conf|adc|bkp|can|cec|crc|dac|dbgmcu|dma|exti|flash|fsmc|",
                r"gpio|i2c|iwdg|misc|pwr|rcc|rtc|sdio|",
                r"spi|syscfg|tim|usart|wwdg)\.[ch]|sys(calls|mem)\.c"
            )),
            signs: Names::new(
                r"HAL_\w+|LL_\w+|RCC|RCC_\w+|GPIO_(Set|Reset)Bits|GPIO_InitTypeDef|BSRR|GPIO[A-K]|\w+_HandleTypeDef",
            ),
            set_up: Names::new(concat!(
                r"(__)?(HAL_|LL_)?(RCC|PWR|FLASH|NVIC|TIM|LPTIM|(LP)?US?ART|ADC|DAC|",
                r"RTC|[IW]WDG|EXTI|AFIO|SYSCFG|DBGMCU|",
                r"DMA|CRC|CRS|BKP|SYSTICK|SysTick|SCB|CoreDebug|A[PH]B|MPU|HSE|HSI|LS[EI])\d*(Ex)?(_\w+)?|",
                r"LL_(Init1msTick|SetSystemCoreClock)|\w+_IRQn|MX_\w+_Init|SystemClock_Config|",
                r"HAL_(I2C|SPI)(Ex)?_(Config\w+|\w*IRQHandler|DeInit)|(I2C|SPI|",
                r"SPI_I2S)_(Cmd|DeInit|AcknowledgeConfig)|",
                r"I2C_(DUTYCYCLE|ADDRESSINGMODE|DUALADDRESS|GENERALCALL|NOSTRETCH|OA2|",
                r"ANALOGFILTER|Mode|DutyCycle|Ack\w*)_\w+|",
                r"SPI_(MODE|DIRECTION|BAUDRATEPRESCALER|TIMODE|CRC\w*|NSS_PULSE|Mode|Direction|BaudRatePrescaler)_\w+|",
                r"GPIO_(AF|SPEED|Speed|Remap|PinRemap|PinAF|PinSource|PortSource|EXTI|PuPd|",
                r"OType|OTYPER|OSPEEDE?R|PUPDR|AFR)\w*|",
                r"LL_GPIO_(SPEED|PULL|OUTPUT|AF|SetPin(Speed|Pull|OutputType)|SetAF)\w*|HAL_GPIO_EXTI\w+|",
                r"HAL_(Msp|Suspend|Resume|Init|DeInit)\w*|SystemInit|",
                r"SystemCoreClockUpdate|Error_Handler|TICK_INT_PRIORITY"
            )),
            others: Names::new(r"(__)?(HAL|LL|GPIO|I2C|SPI|FS?MC|SRAM)\w+|os[A-Z]\w+"),
            families: &STM32,
            fallbacks: &CUBE_NAMES,
            hooks: &["SysTick_Handler"],
            flags: "-fno-signed-char",
            step_ns: 150,
            boards: &[
                Preset { key: "other", name: "F0, F3, F4, L or G series", flags: "", signs: "" },
                Preset {
                    key: "f1",
                    name: "F1 series",
                    flags: "-DLCD_STM32F1",
                    signs: r"(?i)stm32f1|->CR[LH]\b|GPIO_Mode_Out_[PO][PD]\b|GPIOA_BASE ?\+ ?12",
                },
            ],
            ..plain("stm32", "STM32", "lcd_stm32.h")
        },
        Platform {
            folders: &["mcs51"],
            sdk_headers: Names::new(
                r"(\w+/)?(regx?5[12]\w*|at89\w+|stc(\d|_)\w*|80[35][12]|n76e\w+|intrins|absacc)\.h",
            ),
            vendor_files: Names::new(r"(regx?5[12]\w*|at89\w+|stc\d\w*|intrins)\.h"),
            signs: Names::new(r"sbit|sfr|__sbit|_nop_|xdata|idata|TMOD|P[0-3]_[0-7]"),
            set_up: Names::new(concat!(
                r"P\dM\d|P\d(PU|NCS|SR|DR|IE)|TMOD|TCON|T2(CON|MOD|H|L)|T[HLRF][0-4]|E[AS]|",
                r"E[TX][0-2]|I[TE][01]|I[EP]2?H?|P[TXS][0-2]?|",
                r"SCON|SBUF|[TR]I|REN|SM[0-2]|[PW]CON|AUXR\d?|WDT(_CONTR|RST|CON)|CLK_DIV|",
                r"P_SW\d|ADC_\w+|P1ASF|RCAP2[HL]|IAP_\w+|ISP_\w+"
            )),
            others: Names::new(r"SP(CTL|STAT|DAT)|I2C[A-Z]+"),
            fallbacks: &MCS51_BITS,
            dialect: Dialect::Keil,
            has_bare_registers: true,
            step_ns: 2000,
            caveat: SMALL_INT,
            ..plain("8051", "8051", "lcd_mcs51.h")
        },
        Platform {
            folders: &["stm8"],
            sdk_headers: Names::new(r"(io)?stm8\w*\.h|intrinsics\.h"),
            vendor_files: Names::new(concat!(
                r"(io)?stm8[sl](\d\w*)?\.h|stm8_interrupt_vector\.c|",
                r"stm8[sl]\w*_(conf|adc\d|awu|beep|can|clk|exti|flash|gpio|i2c|itc|[iw]wdg|rst|spi|tim\d|uart\d)\.[ch]"
            )),
            signs: Names::new(r"P[A-I]_(ODR|DDR|CR1)\w*|GPIO_Write(High|Low)|CLK_\w+|GPIO_MODE_OUT_\w+"),
            set_up: Names::new(r"(CLK|TIM\d|[IW]WDG|ADC\d?|US?ART\d?|EXTI|FLASH|AWU|BEEP|RST|ITC|CFG|CPU|PWR)(_\w+)?"),
            others: Names::new(r"(GPIO|I2C|SPI)\w*"),
            families: &STM8_BITS,
            dialect: Dialect::Placed,
            has_bare_registers: true,
            flags: "-fno-signed-char",
            step_ns: 3000,
            caveat: SMALL_INT,
            ..plain("stm8", "STM8", "lcd_stm8.h")
        },
        Platform {
            folders: &["pic"],
            sdk_headers: Names::new(r"(xc|htc|pic|pic1[0268]\w*|p1[68]\w+|ny8\w*|libpic30)\.h"),
            signs: Names::new(r"(PORT|LAT|TRIS)[A-G]bits|TRIS[A-G]\d?|LAT[A-G]\d?|__delay_[um]s|_XTAL_FREQ|NOP"),
            set_up: Names::new(concat!(
                r"(OSC|ANSEL|ANS[A-G]|AD(CON|RES)|CM\d?CON|OPTION|INTCON|PI[ER]\d|T\d(CON|CR|",
                r"MD)|TMR|PR\d|WPU|WDTCON|CCP|PWM|P\dCR|",
                r"(TX|RC)(STA|REG|IF|IE)|SPBRG|BAUD|GIE|PEIE|IOC|PCON|[AB]P[HL]CON|[AB]WUCON|INT[EF]|C_)\w*"
            )),
            others: Names::new(r"SSP\w+|[SP]EN|RSEN|BF|ACK\w+"),
            families: &PIC_PORTS,
            fallbacks: &PIC_BITS,
            dialect: Dialect::Placed,
            has_bare_registers: true,
            flags: "-fno-signed-char",
            step_ns: 2000,
            caveat: SMALL_INT,
            ..plain("pic", "PIC", "lcd_pic.h")
        },
        Platform {
            folders: &["esp-idf"],
            sdk_headers: Names::new(r"(driver|freertos|rom|soc|hal|esp32/rom)/\w+\.h|(esp_\w+|nvs\w*|sdkconfig)\.h"),
            signs: Names::new(r"app_main|gpio_set_level|vTaskDelay|ESP_\w+|i2c_master_\w+|esp_err_t|ets_delay_us"),
            set_up: Names::new(concat!(
                r"(nvs|uart|ledc|adc\d?|esp_(wifi|event|netif|sleep|pm|log|task_wdt|chip|get|",
                r"flash))_\w+|(UART|LEDC|ADC\d?|WIFI)_\w+|",
                r"gpio_(pull(up|down)_\w+|set_pull_mode|install_isr_service|isr_handler_add|set_intr_type|",
                r"set_drive_capability|hold_\w+)|GPIO_(INTR|DRIVE)_\w+"
            )),
            others: Names::new(
                r"(esp|gpio|i2c|spi|rmt)_\w+|(ESP|GPIO|I2C|SPI)\w*|[xv](Task|Queue|Timer|Semaphore|Event)\w+",
            ),
            families: &ESP_PINS,
            flags: "-fno-signed-char -DESP_PLATFORM",
            step_ns: 100,
            ..plain("esp-idf", "ESP-IDF", "lcd_esp_idf.h")
        },
        Platform {
            folders: &["pico"],
            sdk_headers: Names::new(r"(pico|hardware)/\w+\.h|pico\.h"),
            signs: Names::new(r"gpio_put|stdio_init_all|i2c_write_blocking|spi_write_blocking|gpio_set_dir|sleep_ms"),
            set_up: Names::new(
                r"(adc|uart|pwm|watchdog|clock|set_sys_clock|rtc|stdio|cyw43_arch)_\w+|uart[01]|CYW43_\w+",
            ),
            others: Names::new(r"(gpio|i2c|spi|pio|dma|multicore|add_(alarm|repeating))_\w+|(GPIO|PICO)_\w+"),
            flags: "-fno-signed-char",
            step_ns: 100,
            ..plain("pico", "the Pico SDK", "lcd_pico.h")
        },
        Platform {
            folders: &["linux"],
            sdk_headers: Names::new(
                r"(wiring(pi|shift)\w*|linux/(i2c|i2c-dev|types|ioctl|spi/spidev)|i2c/smbus|sys/ioctl)\.h",
            ),
            signs: Names::new(r"wiringPi\w+|I2C_(SLAVE|RDWR)|ioctl|i2c_smbus_\w+|SPI_IOC_\w+|digitalWrite"),
            set_up: Names::new(r"piHiPri|pwm\w+|softPwm\w+"),
            flags: "-fno-signed-char -D__linux__",
            step_ns: 100,
            ..plain("linux", "Linux (wiringPi, i2c-dev or spidev)", "lcd_linux.h")
        },
        Platform {
            folders: &["u8g2"],
            sdk_headers: Names::new(r"u8(x8|g2)\.h"),
            signs: Names::new(r"U8X8_\w+|u8x8_\w+"),
            others: Names::new(r"u8(x8|g2)_\w+"),
            tables: Some(("U8X8_END", "lcd_send_table")),
            ..plain("u8g2", "u8g2", "lcd_u8x8.h")
        },
    ]
});
