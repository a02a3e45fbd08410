/* SPDX-License-Identifier: MIT */
/* The IR as the builder leaves it for the compiler. Operands come before their users. */
#ifndef SHADER_GRAPH_H
#define SHADER_GRAPH_H

#include "ir.h"

/* Nodes that are not operations. */
enum {
	NODE_LITERAL = IR_OP_COUNT,
	NODE_CONSTANT,
	NODE_INPUT,
	/* A result of the IR_SAMPLE that is its operand. */
	NODE_CHANNEL,
};

/* It has no padding, so equal ones have equal bytes. */
struct node {
	u16 op;
	/* It differs from lane to lane. */
	u16 varies;
	/* The bits, word, name, sampler or channel. */
	u32 detail;
	ir_value operands[IR_MAX_OPERANDS];
};

struct ir {
	u32 count;
	bool overflowed;
	struct node nodes[IR_MAX_VALUES];
	/* Open addressing; each holds a node's number plus one. */
	u16 buckets[2 * IR_MAX_VALUES];
};

static inline u32 node_operand_count(const struct node *node)
{
	return node->op < IR_OP_COUNT ? ir_ops[node->op].operands : node->op == NODE_CHANNEL;
}

#endif
