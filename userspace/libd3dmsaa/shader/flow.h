/* SPDX-License-Identifier: MIT */
/*
 * Variables and structured control flow, over an IR that has neither. Each
 * instruction runs in all lanes, and a write counts only in the active ones.
 */
#ifndef SHADER_FLOW_H
#define SHADER_FLOW_H

#include "ir.h"

/* Of branches, loops, switches and calls together. */
#define FLOW_MAX_NESTING 128

enum {
	/* The result of the latest IR_STORE. */
	FLOW_SCRATCH,
	/* Masks of lanes. */
	FLOW_DISCARDED,
	FLOW_RETURNED,
	FLOW_FIRST_VARIABLE,
};

struct flow;

/* All variables start as 0. */
struct flow *flow_create(struct ir *ir, u32 variables);
void flow_destroy(struct flow *flow);

/* What it holds in the active lanes. */
ir_value flow_read(const struct flow *flow, u32 variable);
void flow_write(struct flow *flow, u32 variable, ir_value value);
/* What it holds in all lanes. */
ir_value flow_result(const struct flow *flow, u32 variable);

ir_value flow_load(struct flow *flow, ir_value word);
void flow_store(struct flow *flow, ir_value word, ir_value value);

/*
 * Conditions are masks. Those that return an int give 0, -ENOMEM, -E2BIG if nested
 * too deeply, or -EINVAL where they do not belong, and log why.
 */
int flow_if(struct flow *flow, ir_value condition);
int flow_else(struct flow *flow);
int flow_end_if(struct flow *flow);

/* Says that the next loop may change a variable. The flow's own count too. */
void flow_will_change(struct flow *flow, u32 variable);
void flow_will_change_all(struct flow *flow);
int flow_loop(struct flow *flow);
int flow_end_loop(struct flow *flow);

/* @unmatched has the lanes that no case is for. */
int flow_switch(struct flow *flow, ir_value selector, ir_value unmatched);
int flow_case(struct flow *flow, ir_value value);
int flow_default(struct flow *flow);
int flow_end_switch(struct flow *flow);

/* @link comes back from flow_end_call(). */
int flow_call(struct flow *flow, ir_value condition, u32 link);
int flow_end_call(struct flow *flow, u32 *link);
/* Whether nothing is open in the current function, and whether that is a called one. */
bool flow_is_level(const struct flow *flow);
bool flow_is_called(const struct flow *flow);

int flow_break(struct flow *flow, ir_value condition);
int flow_continue(struct flow *flow, ir_value condition);
void flow_return(struct flow *flow, ir_value condition);
/* The lanes go on, since their neighbours may need derivatives. */
void flow_discard(struct flow *flow, ir_value condition);

#endif
