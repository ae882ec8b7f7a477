/* A C driver that takes its figures from the same spec as the Rust beside it. */
#include "b140xw03.h"

uint32_t driver_line_length(void)
{
    return B140XW03_H_TOTAL;
}

uint8_t driver_edid_byte(uint8_t address)
{
    return b140xw03_edid[address % B140XW03_EDID_SIZE];
}
