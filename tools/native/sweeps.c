/*
 * The native yardstick: the two sweeps of the march, with the poles innermost so that they vectorise.
 *
 * usage: sweeps ROWS STEPS SECONDS < factors
 * It reads doubles: for each row the poles' multipliers (real parts, then imaginary parts), then their
 * inverse pivots likewise, then the starting field as (re, im) pairs. It marches again and again for
 * SECONDS, and prints as JSON the time of each march and the last field.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define POLES 8

typedef struct {
  double re[POLES], im[POLES];
} Slot;

typedef struct {
  double re, im;
} Complex;

/* The field has a row of zeros at each end, and so has `multipliers` at its top. */
static void step(int rows, const Slot *restrict multipliers, const Slot *restrict pivots,
                 Slot *restrict eliminated, Complex *restrict field) {
  Slot carry = {0};
  for (int row = 0; row < rows; row++) {
    const Slot *m = &multipliers[row];
    const double re = (field[row].re + 10 * field[row + 1].re + field[row + 2].re) * (1.0 / 12);
    const double im = (field[row].im + 10 * field[row + 1].im + field[row + 2].im) * (1.0 / 12);
#pragma omp simd
    for (int p = 0; p < POLES; p++) {
      const double below_re = carry.re[p], below_im = carry.im[p];
      eliminated[row].re[p] = carry.re[p] = re - m->re[p] * below_re + m->im[p] * below_im;
      eliminated[row].im[p] = carry.im[p] = im - m->re[p] * below_im - m->im[p] * below_re;
    }
  }

  carry = (Slot){0};
  for (int row = rows - 1; row >= 0; row--) {
    /* The matrix is symmetric, so the next row's multiplier is this row's upper entry over its pivot. */
    const Slot *m = &multipliers[row + 1], *d = &pivots[row], *y = &eliminated[row];
    double re = 0, im = 0;
#pragma omp simd reduction(+ : re, im)
    for (int p = 0; p < POLES; p++) {
      const double above_re = carry.re[p], above_im = carry.im[p];
      carry.re[p] = d->re[p] * y->re[p] - d->im[p] * y->im[p] - m->re[p] * above_re + m->im[p] * above_im;
      carry.im[p] = d->re[p] * y->im[p] + d->im[p] * y->re[p] - m->re[p] * above_im - m->im[p] * above_re;
      re += carry.re[p];
      im += carry.im[p];
    }
    field[row + 1] = (Complex){re, im};
  }
}

static void fail(const char *why) {
  fprintf(stderr, "sweeps: %s\n", why);
  exit(2);
}

/* Zeroed memory that starts on a cache line. */
static void *allocate(size_t count, size_t size) {
  const size_t bytes = (count * size + 63) / 64 * 64;
  void *memory = aligned_alloc(64, bytes);
  if (!memory) fail("out of memory");
  return memset(memory, 0, bytes);
}

static void *read_rows(size_t rows, size_t size) {
  void *memory = allocate(rows + 1, size);
  if (fread(memory, size, rows, stdin) != rows) fail("the input is cut short");
  return memory;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments) {
  if (count != 4 || atoi(arguments[1]) < 1) fail("usage: sweeps ROWS STEPS SECONDS < factors");
  const int rows = atoi(arguments[1]), steps = atoi(arguments[2]);
  const Slot *multipliers = read_rows(rows, sizeof(Slot));
  const Slot *pivots = read_rows(rows, sizeof(Slot));
  const Complex *start = read_rows(rows, sizeof(Complex));
  Slot *eliminated = allocate(rows, sizeof(Slot));
  Complex *field = allocate(rows + 2, sizeof(Complex));

  const double end = now() + atof(arguments[3]);
  const char *separator = "{\"seconds\":[";
  do {
    const double began = now();
    memcpy(field + 1, start, rows * sizeof(Complex));
    for (int i = 0; i < steps; i++) step(rows, multipliers, pivots, eliminated, field);
    printf("%s%.9f", separator, now() - began);
    separator = ",";
  } while (now() < end);

  printf("],\"field\":[");
  for (int row = 1; row <= rows; row++) printf("%s%.17g,%.17g", row > 1 ? "," : "", field[row].re, field[row].im);
  puts("]}");
}
