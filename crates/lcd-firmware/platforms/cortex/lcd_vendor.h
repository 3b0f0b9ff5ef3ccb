/* The registers that one vendor's stand-ins add to the core's. They are called as lcdx_platform_load() and _store() are. */
#pragma once
#include <lcd_board.h>

bool lcdx_vendor_load(uint32_t address, uint32_t mask, uint32_t *value);
bool lcdx_vendor_store(uint32_t address, uint32_t mask, uint32_t value);
