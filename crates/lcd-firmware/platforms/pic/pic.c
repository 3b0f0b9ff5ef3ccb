#include <lcd_board.h>
#include <lcd_pic.h>

enum { PORT_REGISTER, LATCH_REGISTER, TRISTATE_REGISTER };

static bool is_port(uint32_t address) { return address - LCDX_PIC_PORTS < 3 * ('G' - 'A' + 1); }
static unsigned port_at(uint32_t address) { return 'A' + (address - LCDX_PIC_PORTS) / 3; }
static int part_at(uint32_t address) { return (address - LCDX_PIC_PORTS) % 3; }

bool lcdx_platform_load(uint32_t address, uint32_t mask, uint32_t *value) {
    if (!is_port(address)) return false;
    unsigned port = port_at(address);
    switch (part_at(address)) {
    case PORT_REGISTER: *value = lcdx_port_read(port, mask, 0xFF); break;
    case LATCH_REGISTER: *value = lcdx_port_latches(port); break;
    case TRISTATE_REGISTER: *value = ~lcdx_port_outputs(port); break;
    }
    return true;
}

bool lcdx_platform_store(uint32_t address, uint32_t mask, uint32_t value) {
    if (!is_port(address)) return false;
    if (part_at(address) == TRISTATE_REGISTER) lcdx_port_store_outputs(port_at(address), mask, ~value);
    else lcdx_port_store(port_at(address), mask, value);
    return true;
}
