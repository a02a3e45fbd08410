// SPDX-License-Identifier: MIT
/* Adds nodes, folding those whose value is known and sharing those that are equal. */
#include <stdlib.h>

#include "graph.h"
#include "util/hash.h"

struct ir *ir_create(void)
{
	return calloc(1, sizeof(struct ir));
}

static ir_value intern(struct ir *ir, struct node node)
{
	u32 bucket = hash_words(&node, sizeof(node)) % ARRAY_SIZE(ir->buckets);

	for (; ir->buckets[bucket]; bucket = (bucket + 1) % ARRAY_SIZE(ir->buckets)) {
		if (!memcmp(&ir->nodes[ir->buckets[bucket] - 1], &node, sizeof(node)))
			return ir->buckets[bucket] - 1;
	}
	if (ir->count == IR_MAX_VALUES) {
		ir->overflowed = true;
		return 0;
	}
	ir->nodes[ir->count++] = node;
	ir->buckets[bucket] = ir->count;
	return ir->count - 1;
}

ir_value ir_literal(struct ir *ir, u32 bits)
{
	return intern(ir, (struct node){ NODE_LITERAL, .detail = bits });
}

ir_value ir_constant(struct ir *ir, u32 word)
{
	return intern(ir, (struct node){ NODE_CONSTANT, .detail = word });
}

ir_value ir_input(struct ir *ir, u16 name)
{
	return intern(ir, (struct node){ NODE_INPUT, .varies = true, .detail = name });
}

static bool is_one(const struct ir *ir, ir_value value)
{
	return ir->nodes[value].op == NODE_LITERAL && ir->nodes[value].detail == float_bits(1);
}

/* Only what is exact for every number. Returns the operand that is the result, or -1. */
static int find_identity(const struct ir *ir, enum ir_op op, const ir_value *operands)
{
	const struct node *first = &ir->nodes[operands[0]];

	switch (op) {
	case IR_MULTIPLY:
		return is_one(ir, operands[0]) ? 1 : is_one(ir, operands[1]) ? 0 : -1;
	case IR_DIVIDE:
		return is_one(ir, operands[1]) ? 0 : -1;
	case IR_SATURATE:
	case IR_ABSOLUTE:
		return first->op == op ? 0 : -1;
	case IR_SELECT:
		if (first->op == NODE_LITERAL)
			return first->detail ? 1 : 2;
		return operands[1] == operands[2] ? 1 : -1;
	default:
		return -1;
	}
}

ir_value ir_emit(struct ir *ir, enum ir_op op, const ir_value operands[IR_MAX_OPERANDS])
{
	int identity = find_identity(ir, op, operands);
	u32 literals[IR_MAX_OPERANDS] = {};
	struct node node = { op };
	bool known = op != IR_LOOK_UP;

	if (identity >= 0)
		return operands[identity];
	for (u32 i = 0; i < ir_ops[op].operands; i++) {
		const struct node *operand = &ir->nodes[operands[i]];

		node.operands[i] = operands[i];
		node.varies |= operand->varies;
		known &= operand->op == NODE_LITERAL;
		literals[i] = operand->detail;
	}
	return known ? ir_literal(ir, program_evaluate(op, literals)) : intern(ir, node);
}

struct ir_vector ir_sample(struct ir *ir, u32 sampler, struct ir_vector coordinates)
{
	struct node node = { IR_SAMPLE, .varies = true, .detail = sampler };
	struct ir_vector results;
	ir_value sample;

	ir->overflowed |= sampler >= PROGRAM_MAX_SAMPLERS;
	for (u32 i = 0; i < IR_MAX_OPERANDS; i++) {
		const struct node move = { IR_MOVE, true, .operands = { coordinates.v[i] } };

		node.operands[i] = ir->nodes[coordinates.v[i]].varies ? coordinates.v[i] :
									intern(ir, move);
	}
	sample = intern(ir, node);
	for (u32 i = 0; i < MSAA_CHANNELS; i++)
		results.v[i] = intern(ir, (struct node){ NODE_CHANNEL, true, i, { sample } });
	return results;
}
