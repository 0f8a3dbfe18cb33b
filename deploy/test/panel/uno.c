/*
 * `uno SKETCH.elf LINK` runs a sketch on simavr's ATmega328P, in real time, with its serial port on
 * a pseudo-terminal behind the link.
 *
 * Standard input works the contacts on D2 to D7: "6 1" closes D6 to ground, and "6 0" opens it.
 * Standard output shows D8 to D10 whenever they change, as "ready=1 masking=0 fault=0".
 * It ends with its input.
 */
#define _GNU_SOURCE
#include <avr_ioport.h>
#include <avr_uart.h>
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <sim_avr.h>
#include <sim_elf.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

enum { SLICES_PER_SECOND = 1000, CONTACT_PINS = 0xFC, LAMP_PINS = 0x07 };

static avr_t *avr;
static int terminal;
static unsigned closed_contacts;

static void open_terminal(const char *link) {
  struct termios raw;
  terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  if (terminal < 0 || unlockpt(terminal) || tcgetattr(terminal, &raw)) err(1, "pseudo-terminal");
  cfmakeraw(&raw);
  if (tcsetattr(terminal, TCSANOW, &raw) || symlink(ptsname(terminal), link)) err(1, "%s", link);
}

/* As on a real wire, a byte is lost if nobody listens. */
static void transmit(avr_irq_t *irq, uint32_t value, void *unused) {
  (void)irq, (void)unused;
  struct pollfd line = {.fd = terminal};
  unsigned char byte = value;
  if (poll(&line, 1, 0) == 0 && write(terminal, &byte, 1) < 0) warn("serial port");
}

/* Three bytes a slice, which is slow enough for the simulated port never to overflow. */
static void receive(void) {
  unsigned char bytes[3];
  ssize_t count = read(terminal, bytes, sizeof bytes);
  for (ssize_t i = 0; i < count; i++) {
    avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT), bytes[i]);
  }
}

/* An open contact is high only if the sketch has turned its pull-up on. */
static void apply_contacts(void) {
  avr_ioport_state_t port;
  avr_ioport_external_t grounded = {.name = 'D', .mask = closed_contacts, .value = 0};
  avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL('D'), &grounded);
  avr_ioctl(avr, AVR_IOCTL_IOPORT_GETSTATE('D'), &port);
  for (int pin = 2; pin < 8; pin++) {
    bool high = (port.port & ~closed_contacts) >> pin & 1;
    avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('D'), pin), high);
  }
}

/* Tells whether there may be more. */
static bool obey_input(void) {
  struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
  char line[16];
  unsigned pin, closed;
  while (poll(&input, 1, 0) > 0) {
    if (!fgets(line, sizeof line, stdin)) return false;
    if (sscanf(line, "%u %u", &pin, &closed) != 2 || pin > 7 || !(CONTACT_PINS >> pin & 1)) {
      errx(2, "not a contact: %s", line);
    }
    closed_contacts = closed ? closed_contacts | 1u << pin : closed_contacts & ~(1u << pin);
    apply_contacts();
  }
  return true;
}

static void show_lamps(void) {
  static int shown = -1;
  avr_ioport_state_t port;
  avr_ioctl(avr, AVR_IOCTL_IOPORT_GETSTATE('B'), &port);
  int lit = port.port & port.ddr & LAMP_PINS;
  if (lit != shown) printf("ready=%d masking=%d fault=%d\n", lit & 1, lit >> 1 & 1, lit >> 2);
  shown = lit;
}

static void run_slice(struct timespec *due) {
  avr_cycle_count_t end = avr->cycle + F_CPU / SLICES_PER_SECOND;
  while (avr->cycle < end) {
    int state = avr_run(avr);
    if (state == cpu_Done || state == cpu_Crashed) errx(1, "the sketch has stopped");
  }
  due->tv_nsec += 1000000000 / SLICES_PER_SECOND;
  due->tv_sec += due->tv_nsec / 1000000000;
  due->tv_nsec %= 1000000000;
  clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, due, NULL);
}

int main(int argc, char **argv) {
  static elf_firmware_t sketch;
  uint32_t no_console_and_no_sleep = 0;
  struct timespec due;
  setvbuf(stdin, NULL, _IONBF, 0);
  setvbuf(stdout, NULL, _IOLBF, 0);
  if (argc != 3 || elf_read_firmware(argv[1], &sketch)) errx(2, "usage: uno SKETCH.elf LINK");

  avr = avr_make_mcu_by_name("atmega328p");
  avr_init(avr);
  sketch.frequency = F_CPU;
  avr_load_firmware(avr, &sketch);
  avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_console_and_no_sleep);
  avr_irq_register_notify(
      avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), transmit, NULL);
  open_terminal(argv[2]);

  clock_gettime(CLOCK_MONOTONIC, &due);
  while (obey_input()) {
    receive();
    run_slice(&due);
    show_lamps();
  }
  return unlink(argv[2]);
}
