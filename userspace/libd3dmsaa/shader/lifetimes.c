// SPDX-License-Identifier: MIT
/* Finds the nodes that the outputs and the loops need, and for how long. */
#include "graph.h"

static void find_loops(const struct ir *ir, struct lifetime *lifetimes)
{
	for (u32 i = 0, loop = 0; i < ir->count; i++) {
		const struct node *node = node_at(ir, i);

		lifetimes[i].loop = loop;
		if (node->op == NODE_LOOP)
			loop = i;
		if (node->op != NODE_REPEAT)
			continue;
		for (u32 k = loop - node_at(ir, loop)->detail; k <= loop; k++)
			lifetimes[k].repeat = i;
		loop = lifetimes[loop].loop;
	}
}

/* The nodes that wait to be visited borrow the list of those that end together. */
static u32 mark_live(const struct ir *ir, struct lifetime *lifetimes, ir_value root)
{
	u32 waiting = root, count = 0;

	if (lifetimes[root].live)
		return 0;
	lifetimes[root].live = true;
	for (lifetimes[root].next_ending = FOREVER; waiting != FOREVER; count++) {
		const struct node *node = node_at(ir, waiting);

		waiting = lifetimes[waiting].next_ending;
		for (u32 i = 0; i < node_operand_count(node); i++) {
			struct lifetime *used = &lifetimes[node->operands[i]];

			if (used->live || (node->op == IR_SAMPLE && node->operands[i] == IR_ZERO))
				continue;
			used->live = true;
			used->next_ending = waiting;
			waiting = node->operands[i];
		}
	}
	return count;
}

/* What was made before a loop is needed in each of its rounds. Inputs come before all. */
static void need_at(const struct ir *ir, struct lifetime *lifetimes, ir_value value, u32 user)
{
	u32 made = node_at(ir, value)->op == NODE_INPUT ? 0 : value;

	for (u32 loop = lifetimes[user].loop; loop > made; loop = lifetimes[loop].loop)
		user = lifetimes[loop].repeat;
	lifetimes[value].end = max(lifetimes[value].end, user);
}

static void find_ends(const struct ir *ir, struct lifetime *lifetimes)
{
	for (u32 user = 0; user < ir->count; user++) {
		const struct node *node = node_at(ir, user);
		bool carried = node->op == NODE_CARRIED;

		if (!lifetimes[user].live)
			continue;
		for (u32 i = 0; i < node_operand_count(node); i++)
			need_at(ir, lifetimes, node->operands[i],
				carried && i ? lifetimes[user].repeat : user);
		if (carried)
			need_at(ir, lifetimes, user, lifetimes[user].repeat);
	}
}

u32 find_lifetimes(const struct ir *ir, const ir_value *outputs, u32 count,
		   struct lifetime *lifetimes)
{
	u32 live = 0;

	find_loops(ir, lifetimes);
	for (u32 i = 0; i < count; i++) {
		live += mark_live(ir, lifetimes, outputs[i]);
		lifetimes[outputs[i]].end = FOREVER;
	}
	for (u32 i = 0; i < ir->count; i++) {
		if (node_at(ir, i)->op == NODE_LOOP || node_at(ir, i)->op == NODE_REPEAT)
			live += mark_live(ir, lifetimes, i);
	}
	find_ends(ir, lifetimes);

	for (u32 i = ir->count; i--;) {
		struct lifetime *lifetime = &lifetimes[i];

		if (!node_at(ir, i)->varies || node_at(ir, i)->op == IR_SAMPLE || !lifetime->end ||
		    lifetime->end == FOREVER)
			continue;
		lifetime->next_ending = lifetimes[lifetime->end].first_ending;
		lifetimes[lifetime->end].first_ending = i;
	}
	return live;
}
