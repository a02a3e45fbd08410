/* SPDX-License-Identifier: MIT */
/* The IR as the builder leaves it for the compiler. Operands come before their users. */
#ifndef SHADER_GRAPH_H
#define SHADER_GRAPH_H

#include "ir.h"

#define IR_BUCKETS 8192

/* Nodes that are not operations. */
enum {
	NODE_LITERAL = IR_OP_COUNT,
	NODE_CONSTANT,
	NODE_INPUT,
	/* A result of the IR_SAMPLE that is its operand, and that the four follow. */
	NODE_CHANNEL,
	/* Its first value, and then the next round's, which alone comes after its user. */
	NODE_CARRIED,
	/* Its carried values stand right before it, and its detail counts them. */
	NODE_LOOP,
	/* Ends the loop that is its detail. Its operand has the lanes that go on. */
	NODE_REPEAT,
};

/* It has no padding, so equal ones have equal bytes. */
struct node {
	u8 op;
	/* It differs from lane to lane. */
	bool varies;
	/* IR_TIDY would not change it, but for the sign of a NaN. */
	bool tidy;
	struct sample_mode mode;
	/* The bits, word, bank, name or channel. */
	u32 detail;
	ir_value operands[SAMPLE_OPERANDS];
};

struct entry {
	struct node node;
	/* The one before it in its bucket, plus one. */
	u32 earlier;
};

struct ir {
	struct entry *entries;
	u32 count;
	u32 capacity;
	u32 scratch_words;
	/* -E2BIG or -ENOMEM, once a node could not be added. */
	int error;
	/* Each has its latest entry's number, plus one. */
	u32 buckets[IR_BUCKETS];
};

static inline struct node *node_at(const struct ir *ir, ir_value value)
{
	return &ir->entries[value].node;
}

static inline u32 node_operand_count(const struct node *node)
{
	if (node->op < IR_OP_COUNT)
		return ir_ops[node->op].operands;
	return node->op == NODE_CARRIED ? 2 : node->op == NODE_CHANNEL || node->op == NODE_REPEAT;
}

/* When a value's register can be used again. */
struct lifetime {
	bool live;
	/* The last node that needs it, or FOREVER. */
	u32 end;
	/* The NODE_LOOP around it, or 0. */
	u32 loop;
	/* For a NODE_LOOP, and its carried values. */
	u32 repeat;
	/* The values that end at this node form a list, which 0 ends. */
	u32 first_ending;
	u32 next_ending;
};

#define FOREVER UINT32_MAX

/* Fills in a zeroed lifetime for each node. Returns how many are live. */
u32 find_lifetimes(const struct ir *ir, const ir_value *outputs, u32 count,
		   struct lifetime *lifetimes);

#endif
