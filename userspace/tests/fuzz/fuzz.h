/* SPDX-License-Identifier: MIT */
/* The fuzzer's input, read as choices. Once it is used up, every choice is the first. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include <d3dmsaa.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#define CALL(object, method, ...) ((object)->lpVtbl->method(object, ##__VA_ARGS__))
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define PICK(...) ((UINT[]){ __VA_ARGS__ }[below(COUNT(((UINT[]){ __VA_ARGS__ })))])
#define SLOT(array) (array)[below(COUNT(array))]

/* Sizes stay below MAX_SIDE or are invalid, so that scratch holds any surface. */
#define MAX_SIDE 160
#define SCRATCH_PITCH (16 * MAX_SIDE)
extern uint8_t scratch[SCRATCH_PITCH * MAX_SIDE];

bool input_is_left(void);
/* @limit is at most 256. */
UINT below(UINT limit);
/* Mostly below @limit, but now and then at the edge of 32 bits. */
UINT number(UINT limit);
float real(void);
/* Returns @rect, or NULL. */
RECT *rectangle(RECT *rect);

/* Releases *@slot if it is set, and clears it. Returns @slot. */
void *emptied(void *slot);
/* Reads or writes samples. */
void fuzz_extension(void *resource);

void fuzz_d3d9(void);
void fuzz_d3d11(void);

#endif
