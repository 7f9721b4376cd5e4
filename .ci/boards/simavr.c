/* simavr FIRMWARE.elf MILLISECONDS
 *
 * Runs a firmware on an ATmega328P in simavr, wired as examples/uno/src/bin/four_pins.rs says to
 * simavr's own model of an HD44780. Prints the two rows, with other codes than ASCII as {XX}. */
#include <stdio.h>
#include <stdlib.h>

#include "avr_ioport.h"
#include "sim_avr.h"
#include "sim_elf.h"
#include "parts/hd44780.h"

enum { CLOCK_HZ = 16000000, COLUMNS = 16, ROWS = 2, ROW_PITCH = 0x40 };

static hd44780_t lcd;
static elf_firmware_t firmware;

static void wire(avr_t *avr, char port, int bit, int lcd_pin) {
    avr_connect_irq(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(port), bit), lcd.irq + lcd_pin);
}

int main(int count, char **arguments) {
    if (count != 3 || elf_read_firmware(arguments[1], &firmware) != 0) return 2;
    firmware.frequency = CLOCK_HZ;
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    hd44780_init(avr, &lcd, COLUMNS, ROWS);
    for (int line = 4; line < 8; line++) wire(avr, 'D', line, IRQ_HD44780_D0 + line);
    wire(avr, 'B', 0, IRQ_HD44780_RS);
    wire(avr, 'B', 1, IRQ_HD44780_E);

    avr_cycle_count_t end = (avr_cycle_count_t)atoi(arguments[2]) * (CLOCK_HZ / 1000);
    while (avr->cycle < end) {
        int state = avr_run(avr);
        if (state == cpu_Done || state == cpu_Crashed) return 1;
    }
    for (int row = 0; row < ROWS; row++) {
        printf("row |");
        for (int column = 0; column < COLUMNS; column++) {
            int code = lcd.vram[row * ROW_PITCH + column];
            printf(code >= ' ' && code <= '~' ? "%c" : "{%02X}", code);
        }
        printf("|\n");
    }
    return 0;
}
