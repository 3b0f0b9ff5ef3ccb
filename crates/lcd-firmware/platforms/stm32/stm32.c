/* GPIO. */
#include <lcd_stm32.h>
#include <lcd_vendor.h>

#define PORTS 11

static uint32_t held[PORTS][sizeof(GPIO_TypeDef) / 4];
/* The pins that rest low. */
static uint32_t pulled_down[PORTS];

static bool is_gpio(uint32_t address) {
    return address - GPIOA_BASE < PORTS * LCDX_GPIO_BYTES && address % LCDX_GPIO_BYTES < sizeof(GPIO_TypeDef);
}

static unsigned port_at(uint32_t address) {
    if (!is_gpio(address)) lcdx_crash("it gave a GPIO function something that is not a port");
    return 'A' + (address - GPIOA_BASE) / LCDX_GPIO_BYTES;
}

/* Each pin has `width` bits in a mode register, from `first` up. */
static void store_modes(unsigned port, uint32_t value, uint32_t changed, int first, int width) {
    uint32_t pins = 0, outputs = 0;
    for (int index = 0; index < 32 / width; index++) {
        uint32_t field = (1u << width) - 1, mode = value >> index * width & field;
        bool is_output = width == 2 ? mode == 1 : (mode & 3) != 0 && mode < 8;
        pins |= (changed >> index * width & field ? 1u : 0) << (first + index);
        outputs |= (uint32_t)is_output << (first + index);
    }
    lcdx_port_store_outputs(port, pins, outputs);
}

static void store_gpio(uint32_t address, uint32_t mask, uint32_t value) {
    unsigned port = port_at(address), offset = address % LCDX_GPIO_BYTES;
    uint32_t *word = &held[port - 'A'][offset / 4], before = *word;
    mask <<= offset % 4 * 8, value <<= offset % 4 * 8;
    *word = (before & ~mask) | value;
    switch (offset & ~3) {
    case offsetof(GPIO_TypeDef, ODR): lcdx_port_store(port, mask & 0xFFFF, value); break;
    case offsetof(GPIO_TypeDef, BSRR): lcdx_port_write(port, (value | value >> 16) & 0xFFFF, value); *word = 0; break;
    case offsetof(GPIO_TypeDef, BRR): lcdx_port_write(port, value & 0xFFFF, 0); *word = 0; break;
#ifdef LCDX_STM32F1
    case offsetof(GPIO_TypeDef, CRL): store_modes(port, *word, before ^ *word, 0, 4); break;
    case offsetof(GPIO_TypeDef, CRH): store_modes(port, *word, before ^ *word, 8, 4); break;
#else
    case offsetof(GPIO_TypeDef, MODER): store_modes(port, *word, before ^ *word, 0, 2); break;
#endif
    }
}

static uint32_t load_gpio(uint32_t address, uint32_t mask) {
    unsigned port = port_at(address), offset = address % LCDX_GPIO_BYTES;
    if (offset == offsetof(GPIO_TypeDef, IDR)) return lcdx_port_read(port, mask & 0xFFFF, ~pulled_down[port - 'A']);
    if (offset == offsetof(GPIO_TypeDef, ODR)) return lcdx_port_latches(port);
    return held[port - 'A'][offset / 4] >> offset % 4 * 8;
}

/* Keeps the mode registers in step, since programs mix them with the libraries. */
void lcdx_gpio_mode(GPIO_TypeDef *port, uint32_t pins, uint32_t mode) {
    uint32_t *words = held[port_at((uintptr_t)port) - 'A'];
    for (int pin = 0; pin < 16; pin++) {
        if (!(pins >> pin & 1)) continue;
#ifdef LCDX_STM32F1
        words[pin / 8] = (words[pin / 8] & ~(15u << pin % 8 * 4)) | (mode == LCDX_GPIO_OUTPUT ? 3u : 4u) << pin % 8 * 4;
#else
        words[0] = (words[0] & ~(3u << 2 * pin)) | (mode & 3) << 2 * pin;
#endif
    }
    lcdx_port_direct(port_at((uintptr_t)port), pins & 0xFFFF, mode == LCDX_GPIO_OUTPUT ? ~0u : 0);
}

__attribute__((weak)) void HAL_GPIO_EXTI_Callback(uint16_t pin);

static void on_edge(void *pin) { HAL_GPIO_EXTI_Callback((uintptr_t)pin); }

void GPIO_Init(GPIO_TypeDef *port, GPIO_InitTypeDef *settings) {
    uint32_t *low = &pulled_down[port_at((uintptr_t)port) - 'A'];
    /* The F1's standard library has no member for the pull, so that holds anything. */
    bool is_low = settings->Mode == GPIO_Mode_IPD || (settings->Mode != GPIO_Mode_IPU && settings->Pull == GPIO_PULLDOWN);
    *low = is_low ? *low | settings->Pin : *low & ~settings->Pin;
    lcdx_gpio_mode(port, settings->Pin, settings->Mode & 3);
    if (settings->Mode < LCDX_GPIO_RISING || !HAL_GPIO_EXTI_Callback) return;
    for (int pin = 0; pin < 16; pin++) {
        if (!(settings->Pin >> pin & 1)) continue;
        int32_t id = LCDX_PIN(port_at((uintptr_t)port), pin);
        lcdx_watch_pin(on_edge, (void *)(1u << pin), id, settings->Mode / LCDX_GPIO_RISING, !is_low);
    }
}

void GPIO_WriteBit(GPIO_TypeDef *port, uint32_t pins, int level) {
    lcdx_port_write(port_at((uintptr_t)port), pins & 0xFFFF, level ? ~0u : 0);
}

void GPIO_ToggleBits(GPIO_TypeDef *port, uint32_t pins) {
    unsigned letter = port_at((uintptr_t)port);
    lcdx_port_write(letter, pins & 0xFFFF, ~lcdx_port_latches(letter));
}

uint8_t GPIO_ReadInputDataBit(GPIO_TypeDef *port, uint32_t pins) {
    return (load_gpio((uintptr_t)&port->IDR, pins) & pins) != 0;
}

bool lcdx_vendor_load(uint32_t address, uint32_t mask, uint32_t *value) {
    if (is_gpio(address)) *value = load_gpio(address, mask);
    return is_gpio(address);
}

bool lcdx_vendor_store(uint32_t address, uint32_t mask, uint32_t value) {
    if (is_gpio(address)) store_gpio(address, mask, value);
    return is_gpio(address);
}
