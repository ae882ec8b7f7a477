/* The start-up of an invented 240 x 280 module with an ST7789V, as makers send it. */
void lcd_init(void)
{
    WriteComm(0x11);
    DelayMs(120);
    WriteComm(0x36); WriteData(0x00);
    WriteComm(0x3A); WriteData(0x06);
    WriteComm(0xB7); WriteData(0x35);
    WriteComm(0xBB); WriteData(0x20);
    WriteComm(0x21);
    WriteComm(0x29);
}
