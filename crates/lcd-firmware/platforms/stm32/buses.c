/* The HAL's core, I2C and SPI. */
#include <lcd_board.h>
#include <lcd_stm32.h>

HAL_StatusTypeDef HAL_Init(void) { return SysTick_Config(SystemCoreClock / 1000) ? HAL_ERROR : HAL_OK; }

/* The HAL waits one tick more than it is asked to, less the part of the present one that has passed. */
void HAL_Delay(uint32_t milliseconds) { lcdx_delay_ns((milliseconds + 1.0) * 1e6 - lcdx_clock_ns() % 1000000); }

uint32_t HAL_GetTick(void) { return lcdx_clock_ns() / 1000000; }

void HAL_IncTick(void) {}

HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const void *bytes, uint16_t count, uint32_t timeout) {
    (void)uart, (void)timeout;
    lcdx_host_print(bytes, count);
    lcdx_guess_ns(count * 87000ull);
    return HAL_OK;
}

/* A program that has no entry point of its own leaves the set-up to other code. */
static bool is_ready(const struct lcdx_hal_state *state) {
    if (!state->is_initialised && lcdx_host_is_whole()) {
        lcdx_fault("Nothing has initialised this handle, so the HAL gives HAL_BUSY and sends nothing. It is shown as sent.");
    }
    if (lcdx_clock_ns() >= state->busy_until) return true;
    lcdx_fault("The transfer before this one is still under way, so the HAL gives HAL_BUSY and sends nothing.");
    return false;
}

__attribute__((weak)) void HAL_I2C_MasterTxCpltCallback(void *), HAL_I2C_MemTxCpltCallback(void *), HAL_SPI_TxCpltCallback(void *);

static uint64_t transfer_began;

void lcdx_hal_begin(void) { transfer_began = lcdx_clock_ns(); }

static void end_spi(void *handle) {
    lcdx_forbid_pins(NULL);
    ((SPI_HandleTypeDef *)handle)->lcdx_state.busy_until = 0;
    if (HAL_SPI_TxCpltCallback) HAL_SPI_TxCpltCallback(handle);
}

HAL_StatusTypeDef lcdx_hal_end(struct lcdx_hal_state *state, enum lcdx_hal_callback done, void *handle, HAL_StatusTypeDef status) {
    lcdx_handler callbacks[] = {HAL_I2C_MasterTxCpltCallback, HAL_I2C_MemTxCpltCallback, end_spi};
    uint64_t length = lcdx_clock_ns() - transfer_began;
    if (status != HAL_OK) return status;
    state->busy_until = transfer_began + 2 * length;
    if (callbacks[done]) lcdx_set_timer(callbacks[done], handle, length + 10000, false);
    if (done == LCDX_SPI_SENT) lcdx_forbid_pins("This pin changes while SPI still sends by DMA or interrupt. Wait for the end of the transfer.");
    return HAL_OK;
}

int lcdx_hal_is_busy(struct lcdx_hal_state *state) { return lcdx_clock_ns() < state->busy_until + 20000; }

static HAL_StatusTypeDef stop(enum lcdx_i2c_result result) {
    lcdx_i2c_stop();
    return result == LCDX_I2C_DONE ? HAL_OK : HAL_ERROR;
}

static double rate(const I2C_HandleTypeDef *i2c) { return i2c ? i2c->Init.ClockSpeed : 0; }

static enum lcdx_i2c_result send_place(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place, uint16_t place_size) {
    uint8_t bytes[] = {place >> 8, place};
    size_t count = place_size == I2C_MEMADD_SIZE_8BIT ? 1 : 2;
    return lcdx_i2c_send(address >> 1, bytes + 2 - count, count, rate(i2c));
}

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c) {
    i2c->lcdx_state.is_initialised = true;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t tries, uint32_t timeout) {
    HAL_StatusTypeDef status = HAL_I2C_Master_Transmit(i2c, address, NULL, 0, timeout);
    while (status != HAL_OK && tries-- > 1) status = HAL_I2C_Master_Transmit(i2c, address, NULL, 0, timeout);
    return status;
}

HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address, const void *bytes, uint16_t count,
                                          uint32_t timeout) {
    (void)timeout;
    return is_ready(&i2c->lcdx_state) ? stop(lcdx_i2c_send(address >> 1, bytes, count, rate(i2c))) : HAL_BUSY;
}

HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, void *bytes, uint16_t count,
                                         uint32_t timeout) {
    (void)timeout;
    return stop(lcdx_i2c_receive(address >> 1, bytes, count, rate(i2c)));
}

HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place, uint16_t place_size,
                                    const void *bytes, uint16_t count, uint32_t timeout) {
    (void)timeout;
    if (!is_ready(&i2c->lcdx_state)) return HAL_BUSY;
    enum lcdx_i2c_result result = send_place(i2c, address, place, place_size);
    return stop(result == LCDX_I2C_DONE ? lcdx_i2c_send_more(bytes, count) : result);
}

HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place, uint16_t place_size,
                                   void *bytes, uint16_t count, uint32_t timeout) {
    enum lcdx_i2c_result result = send_place(i2c, address, place, place_size);
    return result == LCDX_I2C_DONE ? HAL_I2C_Master_Receive(i2c, address, bytes, count, timeout) : stop(result);
}

/* Its rate follows from the clock tree, which is left out. */
static struct lcdx_spi spi_of(const SPI_InitTypeDef *settings) {
    return lcdx_spi_on_own_pins(settings->CLKPolarity | settings->CLKPhase, settings->FirstBit, 0);
}

static unsigned word_bits(const SPI_InitTypeDef *settings) { return settings->DataSize ? settings->DataSize : 8; }

HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *handle) {
    struct lcdx_spi spi = spi_of(&handle->Init);
    handle->lcdx_state.is_initialised = true;
    lcdx_spi_rest(&spi);
    return HAL_OK;
}

static void select_by_hardware(const SPI_InitTypeDef *settings, bool is_selected) {
    if (settings->NSS != SPI_NSS_HARD_OUTPUT) return;
    lcdx_doubt("assumption", "NSS is taken to frame each transfer. On some STM32s it stays low while SPI is enabled.");
    lcdx_pin_write(lcdx_host_pin_named("SPI NSS"), !is_selected);
    lcdx_pin_direct(lcdx_host_pin_named("SPI NSS"), true);
}

HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *handle, const void *sent, void *received, uint16_t count,
                                          uint32_t timeout) {
    (void)timeout;
    if (!handle || !sent) return HAL_ERROR;
    if (!is_ready(&handle->lcdx_state)) return HAL_BUSY;
    struct lcdx_spi spi = spi_of(&handle->Init);
    unsigned bits = word_bits(&handle->Init);
    select_by_hardware(&handle->Init, true);
    for (uint16_t index = 0; index < count; index++) {
        lcdx_spi_send(&spi, bits > 8 ? ((const uint16_t *)sent)[index] : ((const uint8_t *)sent)[index], bits);
    }
    if (received) __builtin_memset(received, 0, bits > 8 ? 2 * count : count);
    select_by_hardware(&handle->Init, false);
    return HAL_OK;
}

static double standard_i2c_hz;
static bool was_acked;

void I2C_Init(I2C_TypeDef *i2c, I2C_InitTypeDef *settings) { (void)i2c, standard_i2c_hz = settings->I2C_ClockSpeed; }

void I2C_GenerateSTOP(I2C_TypeDef *i2c, int is_wanted) {
    if (i2c && is_wanted) lcdx_i2c_stop();
}

void I2C_Send7bitAddress(I2C_TypeDef *i2c, uint8_t address, uint8_t direction) {
    was_acked = i2c && lcdx_i2c_start(address >> 1, direction == I2C_Direction_Receiver, standard_i2c_hz);
}

void I2C_SendData(I2C_TypeDef *i2c, uint8_t byte) { was_acked = i2c && lcdx_i2c_write(byte); }

uint8_t I2C_ReceiveData(I2C_TypeDef *i2c) { return i2c ? lcdx_i2c_read() : 0; }

ErrorStatus I2C_CheckEvent(I2C_TypeDef *i2c, uint32_t event) {
    return i2c && (was_acked || event < I2C_EVENT_MASTER_BYTE_TRANSMITTED) ? SUCCESS : ERROR;
}

static SPI_InitTypeDef *settings_of(SPI_TypeDef *peripheral) {
    static SPI_InitTypeDef all[3];
    return &all[peripheral == SPI1 ? 0 : peripheral == SPI2 ? 1 : 2];
}

void SPI_Init(SPI_TypeDef *spi, SPI_InitTypeDef *settings) {
    *settings_of(spi) = *settings;
    HAL_SPI_Init(&(SPI_HandleTypeDef){.Instance = spi, .Init = *settings});
}

void SPI_I2S_SendData(SPI_TypeDef *peripheral, uint16_t word) {
    struct lcdx_spi spi = spi_of(settings_of(peripheral));
    lcdx_spi_send(&spi, word, word_bits(settings_of(peripheral)));
    lcdx_forbid_pins("This pin changes before SPI has sent its last byte. Wait for BSY to clear, or for RXNE.");
}

/* TXE says only that the last byte has begun to go out. */
FlagStatus SPI_I2S_GetFlagStatus(SPI_TypeDef *peripheral, int flag) {
    (void)peripheral;
    if (flag != SPI_I2S_FLAG_TXE) lcdx_forbid_pins(NULL);
    return flag == SPI_I2S_FLAG_BSY ? RESET : SET;
}
