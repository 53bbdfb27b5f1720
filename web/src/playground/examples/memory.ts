import type { Example } from "./first";

export const memory: Example[] = [
  {
    title: "Freeing a list",
    note: "The loop reads `at->next` from a node that it has just freed.",
    work: {
      source: `#include <stdlib.h>

struct node { int value; struct node *next; };

void build_and_free(unsigned char count) {
  struct node *list = NULL;
  for (int i = 0; i < count % 4; i++) {
    struct node *fresh = malloc(sizeof *fresh);
    if (!fresh) break;
    fresh->value = i;
    fresh->next = list;
    list = fresh;
  }
  for (struct node *at = list; at; at = at->next)
    free(at);
}`,
      options: {},
    },
    expected: /use after free/,
  },
  {
    title: "A float that ignores one more",
    note: "Adding 1 to a finite `float` need not change it. Click the bits of its exponent.",
    work: { source: "float x;\nassume(0 < x && x < 1e9f);\nx + 1 > x", options: { mode: "taut" } },
    expected: "no",
  },
  {
    title: "A function with no caller",
    note: "Its pointer gets an object of its own, and the verdict says what that assumes.",
    work: {
      source: `struct ring { uint8_t slot[16]; unsigned head; };

void put(struct ring *r, uint8_t v) {
  r->slot[r->head] = v;
  r->head = (r->head + 1) % 16;
}`,
      options: {},
    },
    expected: /out of bounds/,
  },
  {
    title: "A project of two files",
    note: "The fault is in the header: click it to open that tab. You can drop your own files here.",
    work: {
      source: `#include "stats.h"

int mean_score(uint8_t a, uint8_t b) {
  struct tally scores = { 0 };
  if (a <= 100) add(&scores, a);
  if (b <= 100) add(&scores, b);
  return mean(&scores);
}`,
      options: {
        name: "scores.c",
        files: {
          "stats.h": `struct tally { int sum, count; };

static inline void add(struct tally *t, int value) {
  t->sum += value;
  t->count++;
}

static inline int mean(const struct tally *t) {
  return t->sum / t->count;
}`,
        },
      },
    },
    expected: /division by zero/,
  },
];
