// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "flow.h"
#include "util/log.h"

struct variable {
	ir_value everywhere;
	/* It needs no selection, and is right in the active lanes until those grow. */
	ir_value latest;
	u32 growths;
	bool will_change;
};

enum block_kind {
	BLOCK_IF,
	BLOCK_ELSE,
	BLOCK_LOOP,
	BLOCK_SWITCH,
	BLOCK_CALL,
};

struct block {
	enum block_kind kind;
	/* The active lanes, and FLOW_RETURNED, at its start. */
	ir_value entered;
	ir_value returned;
	/* The lanes that a break or continue has taken out past its end. */
	ir_value escaped;
	/* Those that wait for the else, the default or the next round. */
	ir_value waiting;
	/* A switch's selector, or a loop in the IR. */
	ir_value value;
	u32 link;
	/* A loop's variables, and after them room for as many values plus the active lanes. */
	u32 *carried;
	u32 carried_count;
};

struct flow {
	struct ir *ir;
	ir_value active;
	u32 growths;
	u32 depth;
	struct block blocks[FLOW_MAX_NESTING];
	u32 variable_count;
	u32 changing_count;
	u32 *changing;
	struct variable variables[];
};

struct flow *flow_create(struct ir *ir, u32 variables)
{
	struct flow *flow =
		calloc(1, sizeof(*flow) + variables * (sizeof(struct variable) + sizeof(u32)));

	if (!flow)
		return NULL;
	flow->ir = ir;
	flow->active = IR_ALL;
	flow->variable_count = variables;
	flow->changing = (u32 *)&flow->variables[variables];
	return flow;
}

void flow_destroy(struct flow *flow)
{
	while (flow && flow->depth)
		free(flow->blocks[--flow->depth].carried);
	free(flow);
}

ir_value flow_result(const struct flow *flow, u32 variable)
{
	return flow->variables[variable].everywhere;
}

ir_value flow_read(const struct flow *flow, u32 variable)
{
	const struct variable *held = &flow->variables[variable];

	return held->growths == flow->growths ? held->latest : held->everywhere;
}

static void set_everywhere(struct flow *flow, u32 variable, ir_value value)
{
	flow->variables[variable].everywhere = flow->variables[variable].latest = value;
}

void flow_write(struct flow *flow, u32 variable, ir_value value)
{
	struct variable *held = &flow->variables[variable];
	struct ir *ir = flow->ir;

	held->everywhere = IR(SELECT, flow->active, value, held->everywhere);
	held->latest = value;
	held->growths = flow->growths;
}

ir_value flow_load(struct flow *flow, ir_value word)
{
	struct ir *ir = flow->ir;

	return IR(LOAD, flow_result(flow, FLOW_SCRATCH), word);
}

void flow_store(struct flow *flow, ir_value word, ir_value value)
{
	struct ir *ir = flow->ir;

	set_everywhere(flow, FLOW_SCRATCH,
		       IR(STORE, flow_result(flow, FLOW_SCRATCH), word, value, flow->active));
}

static void grow_to(struct flow *flow, ir_value lanes)
{
	flow->active = lanes;
	flow->growths++;
}

static struct block *open_block(struct flow *flow, enum block_kind kind)
{
	if (flow->depth == FLOW_MAX_NESTING)
		return refuse(
			NULL,
			"branches, loops and calls are nested more than %u deep, or a subroutine calls itself",
			FLOW_MAX_NESTING);
	flow->blocks[flow->depth] = (struct block){ kind, flow->active,
						    flow_result(flow, FLOW_RETURNED) };
	return &flow->blocks[flow->depth++];
}

/* @kinds has a bit for each that will do. */
static struct block *innermost(struct flow *flow, u32 kinds, const char *what)
{
	if (!flow->depth || !(kinds & BIT(flow->blocks[flow->depth - 1].kind)))
		return refuse(NULL, "%s does not match what is open", what);
	return &flow->blocks[flow->depth - 1];
}

static int close_block(struct flow *flow, struct block *block)
{
	ir_value returned = flow_result(flow, FLOW_RETURNED);
	struct ir *ir = flow->ir;

	if (!block)
		return -EINVAL;
	grow_to(flow, IR(AND_NOT, IR(AND_NOT, block->entered, block->escaped),
			 returned == block->returned ? IR_ZERO : returned));
	free(block->carried);
	flow->depth--;
	return 0;
}

int flow_if(struct flow *flow, ir_value condition)
{
	struct block *block = open_block(flow, BLOCK_IF);
	struct ir *ir = flow->ir;

	if (!block)
		return -E2BIG;
	block->waiting = IR(AND_NOT, flow->active, condition);
	flow->active = IR(AND, flow->active, condition);
	return 0;
}

int flow_else(struct flow *flow)
{
	struct block *block = innermost(flow, BIT(BLOCK_IF), "an else");

	if (!block)
		return -EINVAL;
	block->kind = BLOCK_ELSE;
	grow_to(flow, block->waiting);
	return 0;
}

int flow_end_if(struct flow *flow)
{
	return close_block(flow, innermost(flow, BIT(BLOCK_IF) | BIT(BLOCK_ELSE), "an endif"));
}

void flow_will_change(struct flow *flow, u32 variable)
{
	if (!flow->variables[variable].will_change)
		flow->changing[flow->changing_count++] = variable;
	flow->variables[variable].will_change = true;
}

void flow_will_change_all(struct flow *flow)
{
	for (u32 i = 0; i < flow->variable_count && flow->changing_count < flow->variable_count;
	     i++)
		flow_will_change(flow, i);
}

/* Gives what the loop's variables hold now, and then @lanes. */
static ir_value *list_carried(const struct flow *flow, const struct block *loop, ir_value lanes)
{
	ir_value *values = loop->carried + loop->carried_count;

	for (u32 i = 0; i < loop->carried_count; i++)
		values[i] = flow_result(flow, loop->carried[i]);
	values[loop->carried_count] = lanes;
	return values;
}

int flow_loop(struct flow *flow)
{
	struct block *loop = open_block(flow, BLOCK_LOOP);
	u32 count = flow->changing_count;
	ir_value *values;

	if (!loop)
		return -E2BIG;
	loop->carried = calloc(2 * count + 1, sizeof(*loop->carried));
	if (!loop->carried)
		return out_of_memory();
	loop->carried_count = count;
	memcpy(loop->carried, flow->changing, count * sizeof(*loop->carried));
	flow->changing_count = 0;

	values = list_carried(flow, loop, flow->active);
	loop->value = ir_begin_loop(flow->ir, values, count + 1);
	for (u32 i = 0; i < count; i++) {
		set_everywhere(flow, loop->carried[i], values[i]);
		flow->variables[loop->carried[i]].will_change = false;
	}
	flow->active = values[count];
	return 0;
}

int flow_end_loop(struct flow *flow)
{
	struct block *loop = innermost(flow, BIT(BLOCK_LOOP), "the end of a loop");
	struct ir *ir = flow->ir;
	ir_value again;

	if (!loop)
		return -EINVAL;
	/* A loop may be endless but for a discard, so a quad with no pixel left must leave it. */
	again = IR(AND, IR(OR, flow->active, loop->waiting),
		   IR(QUAD_OR, IR(XOR, flow_result(flow, FLOW_DISCARDED), IR_ALL)));
	ir_end_loop(ir, loop->value, list_carried(flow, loop, again), again);
	return close_block(flow, loop);
}

int flow_switch(struct flow *flow, ir_value selector, ir_value unmatched)
{
	struct block *block = open_block(flow, BLOCK_SWITCH);

	if (!block)
		return -E2BIG;
	block->value = selector;
	block->waiting = unmatched;
	flow->active = IR_ZERO;
	return 0;
}

/* @value is NULL for the default. */
static int enter_case(struct flow *flow, const ir_value *value)
{
	struct block *block = innermost(flow, BIT(BLOCK_SWITCH), "a case");
	struct ir *ir = flow->ir;

	if (!block)
		return -EINVAL;
	grow_to(flow, IR(OR, flow->active,
			 IR(AND, block->entered,
			    value ? IR(EQUAL_INT, block->value, *value) : block->waiting)));
	return 0;
}

int flow_case(struct flow *flow, ir_value value)
{
	return enter_case(flow, &value);
}

int flow_default(struct flow *flow)
{
	return enter_case(flow, NULL);
}

int flow_end_switch(struct flow *flow)
{
	return close_block(flow, innermost(flow, BIT(BLOCK_SWITCH), "an endswitch"));
}

int flow_call(struct flow *flow, ir_value condition, u32 link)
{
	struct block *block = open_block(flow, BLOCK_CALL);
	struct ir *ir = flow->ir;

	if (!block)
		return -E2BIG;
	block->link = link;
	flow->active = IR(AND, flow->active, condition);
	return 0;
}

int flow_end_call(struct flow *flow, u32 *link)
{
	struct block *block = innermost(flow, BIT(BLOCK_CALL), "the end of a function");

	if (block) {
		*link = block->link;
		set_everywhere(flow, FLOW_RETURNED, block->returned);
	}
	return close_block(flow, block);
}

bool flow_is_called(const struct flow *flow)
{
	return flow->depth && flow->blocks[flow->depth - 1].kind == BLOCK_CALL;
}

bool flow_is_level(const struct flow *flow)
{
	return !flow->depth || flow_is_called(flow);
}

/* Returns the active lanes with @condition, which then are active no more. */
static ir_value take_lanes(struct flow *flow, ir_value condition)
{
	struct ir *ir = flow->ir;
	ir_value taken = IR(AND, flow->active, condition);

	flow->active = taken == flow->active ? IR_ZERO : IR(AND_NOT, flow->active, condition);
	return taken;
}

/* Takes @lanes out of the blocks within the innermost of the @kinds, and returns that. */
static struct block *escape(struct flow *flow, ir_value lanes, u32 kinds)
{
	struct ir *ir = flow->ir;

	for (u32 i = flow->depth; i-- && flow->blocks[i].kind != BLOCK_CALL;) {
		if (kinds & BIT(flow->blocks[i].kind))
			return &flow->blocks[i];
		flow->blocks[i].escaped = IR(OR, flow->blocks[i].escaped, lanes);
	}
	return refuse(NULL, "a break or continue has no loop around it");
}

int flow_break(struct flow *flow, ir_value condition)
{
	return escape(flow, take_lanes(flow, condition), BIT(BLOCK_LOOP) | BIT(BLOCK_SWITCH)) ?
		       0 :
		       -EINVAL;
}

int flow_continue(struct flow *flow, ir_value condition)
{
	ir_value lanes = take_lanes(flow, condition);
	struct block *loop = escape(flow, lanes, BIT(BLOCK_LOOP));
	struct ir *ir = flow->ir;

	if (!loop)
		return -EINVAL;
	loop->waiting = IR(OR, loop->waiting, lanes);
	return 0;
}

void flow_return(struct flow *flow, ir_value condition)
{
	struct ir *ir = flow->ir;

	set_everywhere(flow, FLOW_RETURNED,
		       IR(OR, flow_result(flow, FLOW_RETURNED), take_lanes(flow, condition)));
}

void flow_discard(struct flow *flow, ir_value condition)
{
	struct ir *ir = flow->ir;

	set_everywhere(flow, FLOW_DISCARDED,
		       IR(OR, flow_result(flow, FLOW_DISCARDED), IR(AND, flow->active, condition)));
}
