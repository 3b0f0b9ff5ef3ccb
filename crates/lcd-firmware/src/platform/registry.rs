//! One entry for each platform. The patterns match whole names; those for files and headers are in lower case.

use super::families::*;
use super::{Bits, Dialect, Names, Narrow, Platform, Preset, Processor};
use std::sync::LazyLock;

/// These are never taken for harmless set-up, whatever else their names say.
pub static MAY_REACH_DISPLAY: Names = Names::new(concat!(
    r"(?i)(HAL_|LL_)?(I2C|SPI|SSP|TWI|USI|IIC|SMBUS|FSMC|SRAM|LCD)\d?_?(Master|",
    r"Mem|Send|Transmit|Write|Generate|Tx).*|",
    r"(UC[AB]\d|I2C\d?|SPI\d?|SSP\d?|USI)[_.]?(TXBUF|T?X?DR|DATA?R?|BUF|SRL)|",
    r".*(DMA_Start|OC_Start_DMA|PWM_Start_DMA|TaskCreate|ThreadNew|ThreadCreate|TimerStart).*"
));
/// What any vendor calls the parts that cannot drive a display, and the calls that only set a bus or a pin up.
pub static USUAL_SET_UP: Names = Names::new(concat!(
    r"(?i)(\w*_)?(rcc|rcu|rst|scu|cmu|clk|clock|osc|pll|nvic|irq|(lp)?tim(er)?|tmr|t(16|32)nx?|",
    r"(lp)?us?art|adc|dac|dma|pwr|pmu|flash|",
    r"fmc|iap|[ifw]*wd[gt]t?|rtc|exti|systick|sys(tem|cfg|ctl)?|can|usb|pwm|bkp|afio|crc|dbg|",
    r"eeprom|beep)\d*(_\w*|(?-i:[A-Z][a-z])\w*)?|",
    concat!(
        r"(\w*_)?(gpio|spi|i2c|iic)\d*_?\w*(init|config|mode|enable|disable|cmd|reset$|clock|speed|",
        r"pull|pupd|otype|af|remap|cnf|"
    ),
    r"option|flag|status|direction|baud|ack|duty|crc|nss|cr\d|sr\d?|ctl\d)\w*|\w+_(IRQn?|vector)|MASK_\w+"
));
pub static DISPLAY_WORDS: Names =
    Names::new(r"(?i).*(lcd|disp|seg|show|glass|screen|digit|[a-z]{2}16[0-9]{2}|(bit|pin)s?_?reset).*");
/// Of libraries that come with an Arduino core.
pub static BUNDLED_HEADERS: Names = Names::new(concat!(
    r"(?i)((ESP8266)?(WiFi|HTTP|WebServer|mDNS)\w*|ESPmDNS|DNSServer|BLE\w+|BluetoothSerial|",
    r"ArduinoOTA|Update|SD|FS|SPIFFS|",
    r"LittleFS|Servo|Stepper|Ethernet\w*|Keyboard|Mouse|user_interface)\.h"
));
pub static KERNEL_HEADERS: Names = Names::new(r"(FreeRTOS|task|queue|semphr|timers|event_groups|cmsis_os2?)\.h");
pub static C_HEADERS: Names = Names::new(concat!(
    r"(std\w+|strings?|math|ctype|limits|float|assert|errno|time|inttypes|unistd|fcntl|signal|",
    r"setjmp|malloc|memory|sys/\w+)\.h|\w+"
));
pub static GENERATED_HEADERS: Names = Names::new(r"(main|gpio|i2c|spi|usart|tim|adc|dma|rtc|iwdg|crc)\.h");
pub static C_LIBRARY: Names = Names::new(
    r"mem(set|cpy|move)|str\w+|[fs]?n?printf|puts|putchar|free|exit|perror|assert|u?sleep|close|fflush|va_\w+",
);

const LARGE: Preset = Preset {
    key: "",
    name: "",
    flags: "",
    signs: "",
    folders: &[],
    narrow: None,
    megahertz: 72.0,
    has_two_cores: false,
};
const NARROW: Narrow = Narrow { is_big_endian: false, bits: Bits::Plain, memory_start: 0x1000 };
const SMALL: Preset = Preset { narrow: Some(NARROW), megahertz: 16.0, ..LARGE };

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
        processor: Processor::Large,
        has_open_sdk: true,
        is_cpp: false,
        has_bare_registers: false,
        flags: "",
        step_ns: 700,
        boards: &[LARGE],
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

pub static PLATFORMS: LazyLock<[Platform; 13]> = LazyLock::new(|| {
    [
        Platform { has_open_sdk: false, ..plain("plain", "plain C", "lcd_runtime.h") },
        Platform {
            folders: &["arduino", "avr"],
            sdk_headers: Names::new(concat!(
                r"(arduino|wprogram|wire|spi|print|printable|stream|wstring|hardwareserial|eeprom|pins_arduino|binary|",
                r"wiring_private|pgmspace|avr/\w+|util/(delay|delay_basic|atomic|twi)|softwareserial|ticker|",
                r"preferences|",
                r"(driver|freertos|soc|rom)/\w+|esp_\w+)\.h"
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
            processor: Processor::Avr,
            has_open_sdk: false,
            boards: &[
                Preset {
                    key: "uno",
                    name: "Uno or Nano (16-bit int, 32-byte Wire buffer)",
                    flags: "-DLCDX_UNO -DARDUINO_ARCH_AVR -D__AVR__ -DBUFFER_LENGTH=32 -DLCDX_AVR_LIBC \
                        -DLCDX_PRINTF_WITHOUT_FLOATS=\"?\"",
                    signs: r"platform *= *atmelavr",
                    ..SMALL
                },
                Preset {
                    key: "esp8266",
                    name: "ESP8266 (128-byte Wire buffer)",
                    flags: "-DESP8266 -DARDUINO_ARCH_ESP8266 -DBUFFER_LENGTH=128 -fno-signed-char",
                    signs: r#"[<"]ESP8266|espressif8266|ICACHE_RAM_ATTR|(=|define\s+\w+|[(,])\s*D[1-8]\b"#,
                    ..LARGE
                },
                Preset {
                    key: "mega",
                    name: "Mega (16-bit int, 32-byte Wire buffer)",
                    flags: "-DLCDX_MEGA -DARDUINO_ARCH_AVR -D__AVR__ -DBUFFER_LENGTH=32 -DLCDX_AVR_LIBC \
                        -DLCDX_PRINTF_WITHOUT_FLOATS=\"?\"",
                    signs: r"\bPORT[AE-L]\b|board *= *mega",
                    ..SMALL
                },
                Preset {
                    key: "stm32",
                    name: "STM32 (32-byte Wire buffer)",
                    flags: "-DARDUINO_ARCH_STM32 -DBUFFER_LENGTH=32 -fno-signed-char",
                    signs: r"platform *= *ststm32|\bP[AB]1[0-5]\b|\bPC13\b|(=|define\s+\w+|pinMode\()\s*PA_?\d\b",
                    ..LARGE
                },
                Preset {
                    key: "pico",
                    name: "Raspberry Pi Pico (256-byte Wire buffer)",
                    flags: "-DARDUINO_ARCH_RP2040 -DBUFFER_LENGTH=256 -fno-signed-char",
                    signs: r"\.setSDA\(|platform *= *raspberrypi",
                    ..LARGE
                },
                Preset {
                    key: "esp32",
                    name: "ESP32 (128-byte Wire buffer)",
                    flags: "-DESP32 -DARDUINO_ARCH_ESP32 -DBUFFER_LENGTH=128 -fno-signed-char",
                    signs: concat!(
                        r#"\bWire\.begin\([^)]*,|[<"](WiFi|Preferences|Ticker|BLEDevice)\.h|\bGPIO_NUM_\d|\b(esp_|"#,
                        r#"ledc|xTask)\w+\(|"#,
                        r"espressif32|IRAM_ATTR|Serial\.printf|#\s*include\s*<\w+>|",
                        r"(?i:(pin|cs|wr|clk|data?)\s*[ =]\s*(2[2-9]|3\d)\s*[;,/\n])"
                    ),
                    folders: &["esp-idf"],
                    has_two_cores: true,
                    ..LARGE
                },
            ],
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
            processor: Processor::Avr,
            boards: &[Preset { flags: "-D__AVR__ -DLCDX_AVR_LIBC", ..SMALL }],
            ..plain("avr", "AVR", "lcd_avr.h")
        },
        Platform {
            folders: &["stm32", "cortex"],
            sdk_headers: Names::new(concat!(
                r"((system_)?(stm|py|mm|air|hk|apm)32|(system_|core_)?ch32|core_(cm|riscv)|cmsis_(gcc|",
                r"compiler))\w*\.h|",
                r"(misc|debug|hal_(conf|device|gpio|rcc|uart|spi|i2c|tim|adc|misc|can|iwdg|flash|exti))\.h"
            )),
            vendor_files: Names::new(concat!(
                r"(stm|py)32\w+_(hal|ll)(_\w+)?\.[ch]|(stm|py|ch)32[a-z]+\d\w*x[a-z]?\.h|",
                r"(system_(stm|py|mm|ch)32|core_(c|riscv)|startup_stm32)\w*\.[ch]|",
                r"(stm|ch)32\w+x_(conf|adc|bkp|can|cec|crc|dac|dbgmcu|dma|exti|flash|fsmc|",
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
            hooks: &[
                "SysTick_Handler",
                "HAL_GPIO_EXTI_Callback",
                "HAL_I2C_MasterTxCpltCallback",
                "HAL_I2C_MemTxCpltCallback",
                "HAL_SPI_TxCpltCallback",
            ],
            flags: "-fno-signed-char",
            step_ns: 150,
            boards: &[
                Preset { key: "other", name: "F0, F3, F4, L or G series", ..LARGE },
                Preset {
                    key: "f1",
                    name: "F1 series",
                    flags: "-DLCDX_STM32F1",
                    signs: r"(?i)stm32f1|->CR[LH]\b|GPIO_Mode_Out_[PO][PD]\b|GPIOA_BASE ?\+ ?12",
                    ..LARGE
                },
            ],
            ..plain("stm32", "STM32 and its look-alikes", "lcd_stm32.h")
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
            processor: Processor::Mcs51,
            boards: &[
                Preset {
                    key: "keil",
                    name: "Keil C51 (high byte first)",
                    flags: "-D__C51__=900 -fshort-enums",
                    narrow: Some(Narrow { is_big_endian: true, bits: Bits::Keil, ..NARROW }),
                    megahertz: 12.0,
                    ..SMALL
                },
                Preset {
                    key: "sdcc",
                    name: "SDCC (low byte first)",
                    flags: "-D__SDCC -fshort-enums -fno-signed-char -DLCDX_PRINTF_WITHOUT_FLOATS=\"<NO\\40FLOAT>\"",
                    signs: r"\b__(sbit|sfr|xdata|code|interrupt)\b|[</]805[12]\.h|intel_mcs51",
                    megahertz: 12.0,
                    ..SMALL
                },
            ],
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
            processor: Processor::Stm8,
            boards: &[Preset {
                flags: "-fshort-enums",
                narrow: Some(Narrow { is_big_endian: true, memory_start: 0x5800, ..NARROW }),
                ..SMALL
            }],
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
            processor: Processor::Pic,
            boards: &[Preset {
                flags: "-fshort-enums",
                narrow: Some(Narrow { bits: Bits::Lowest, ..NARROW }),
                megahertz: 4.0,
                ..SMALL
            }],
            ..plain("pic", "PIC", "lcd_pic.h")
        },
        Platform {
            folders: &["msp430"],
            sdk_headers: Names::new(r"(msp430|io430|in430|cc430)\w*\.h"),
            signs: Names::new(r"P\d(OUT|DIR)|WDTCTL|__delay_cycles"),
            set_up: Names::new(concat!(
                r"(WDT|TA\d?|TB\d?|CC[RT]|BCS|DCO|CAL|CS|UCS|FLL|PM5|LOCK|ADC|SD16|RTC|IE|IFG|",
                r"UCA\d)[A-Z0-9_]*|P\d(SEL\d?|REN|IES?|IFG)"
            )),
            dialect: Dialect::Placed,
            processor: Processor::Msp430,
            has_bare_registers: true,
            step_ns: 3000,
            boards: &[Preset { megahertz: 1.0, ..SMALL }],
            caveat: "A structure has no padding here and a double has 32 bits, where an MSP430's compiler may differ.",
            ..plain("msp430", "MSP430", "lcd_msp430.h")
        },
        Platform {
            folders: &["esp-idf"],
            sdk_headers: Names::new(r"(driver|freertos|rom|soc|hal|esp32/rom)/\w+\.h|(esp_\w+|nvs\w*|sdkconfig)\.h"),
            signs: Names::new(r"app_main|gpio_set_level|vTaskDelay|ESP_\w+|i2c_master_\w+|esp_err_t|ets_delay_us"),
            set_up: Names::new(concat!(
                r"(nvs|uart|ledc|adc\d?|esp_(wifi|event|netif|sleep|pm|log|task_wdt|chip|get|",
                r"flash))_\w+|(UART|LEDC|ADC\d?|WIFI)_\w+|",
                r"gpio_(pull(up|down)_\w+|set_pull_mode|install_isr_service|intr_enable|",
                r"set_drive_capability|hold_\w+)|GPIO_(INTR|DRIVE)_\w+"
            )),
            others: Names::new(
                r"(esp|gpio|i2c|spi|rmt)_\w+|(ESP|GPIO|I2C|SPI)\w*|[xv](Task|Queue|Timer|Semaphore|Event)\w+",
            ),
            families: &ESP_PINS,
            flags: "-fno-signed-char -DESP_PLATFORM",
            boards: &[Preset { flags: "-DconfigTICK_RATE_HZ=100", has_two_cores: true, ..LARGE }],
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
            tables: Some(("U8X8_END", "lcdx_send_table")),
            ..plain("u8g2", "u8g2", "lcd_u8x8.h")
        },
        Platform {
            folders: &["cortex"],
            sdk_headers: Names::new(concat!(
                r"(libopencm3/.*|(system_)?(gd32|at32|n32|hc32|hr8p|es32|sam[d3-9]|lpc\d|nrf|nuc\d|",
                r"m0[3-5]\d|mk[l\d]|efm32|tm4c)\w*|",
                r"(fsl|em|lib)_\w+|numicro|ddl)\.h"
            )),
            vendor_files: Names::new(concat!(
                r"(system_)?(gd32|at32|n32)\w+\d[x\d](_(?:libopt|conf|adc|bkp|dma|exti|fmc|fwdgt|gpio|i2c|",
                r"misc|pmu|rcu|rtc|spi|timer|usart))?\.[ch]"
            )),
            fallbacks: &OPEN_CM3,
            hooks: &["SysTick_Handler", "SysTick_IRQHandler", "sys_tick_handler"],
            flags: "-fno-signed-char",
            step_ns: 150,
            caveat: "There are no stand-ins for this SDK, so what its calls and registers do is guessed from their \
                names.",
            ..plain("other", "another 32-bit SDK", "lcd_cortex.h")
        },
    ]
});
