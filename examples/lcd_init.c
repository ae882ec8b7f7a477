/* An invented module's start-up, as makers send it. */
void lcd_init(void)
{
    WriteComm(0x11);
    DelayMs(120);
    WriteComm(0xB2);
    WriteData(0x0C);
    WriteData(0x33);
    WriteComm(0x3A);
    WriteData(0x55);
    WriteComm(0x29);
}
