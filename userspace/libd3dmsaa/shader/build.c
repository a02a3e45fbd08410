// SPDX-License-Identifier: MIT
/* Adds nodes, folding those whose value is known and sharing those that are equal. */
#include <stdlib.h>

#include "graph.h"
#include "util/hash.h"

#define FIRST_CAPACITY 256
/* A shader can be made to fill one bucket. A node that is not found only costs time to run. */
#define MAX_PROBES 64

static ir_value append(struct ir *ir, struct node node)
{
	if (ir->count == ir->capacity && !ir->error) {
		size_t capacity = ir->capacity ? 2 * ir->capacity : FIRST_CAPACITY;
		struct entry *grown = NULL;

		if (capacity <= IR_MAX_VALUES)
			grown = reallocarray(ir->entries, capacity, sizeof(*grown));
		if (grown) {
			ir->entries = grown;
			ir->capacity = capacity;
		} else {
			ir->error = capacity <= IR_MAX_VALUES ? -ENOMEM : -E2BIG;
		}
	}
	if (ir->error)
		return IR_ZERO;
	ir->entries[ir->count] = (struct entry){ node };
	return ir->count++;
}

static ir_value intern(struct ir *ir, struct node node)
{
	u32 *bucket = &ir->buckets[hash_words(&node, sizeof(node)) % IR_BUCKETS];
	ir_value fresh;

	for (u32 next = *bucket, probes = 0; next && probes < MAX_PROBES; probes++) {
		if (!memcmp(node_at(ir, next - 1), &node, sizeof(node)))
			return next - 1;
		next = ir->entries[next - 1].earlier;
	}
	fresh = append(ir, node);
	if (fresh) {
		ir->entries[fresh].earlier = *bucket;
		*bucket = fresh + 1;
	}
	return fresh;
}

struct ir *ir_create(void)
{
	struct ir *ir = calloc(1, sizeof(*ir));

	if (!ir)
		return NULL;
	append(ir, (struct node){ NODE_LITERAL, .tidy = true });
	if (!ir->error)
		return ir;
	free(ir);
	return NULL;
}

void ir_destroy(struct ir *ir)
{
	if (ir)
		free(ir->entries);
	free(ir);
}

ir_value ir_literal(struct ir *ir, u32 bits)
{
	const u32 operands[IR_MAX_OPERANDS] = { bits };

	if (!bits)
		return IR_ZERO;
	return intern(ir, (struct node){ NODE_LITERAL, .detail = bits,
					 .tidy = program_evaluate(IR_TIDY, operands) == bits });
}

bool ir_is_literal(const struct ir *ir, ir_value value, u32 *bits)
{
	*bits = node_at(ir, value)->detail;
	return node_at(ir, value)->op == NODE_LITERAL;
}

ir_value ir_constant(struct ir *ir, u32 word)
{
	return intern(ir, (struct node){ NODE_CONSTANT, .detail = word });
}

ir_value ir_look_up(struct ir *ir, u32 bank, ir_value index, u32 offset)
{
	struct node node = { IR_LOOK_UP, node_at(ir, index)->varies, .detail = bank };
	u32 word;

	if (ir_is_literal(ir, index, &word))
		return word + offset < BANK_WORDS ?
			       ir_constant(ir, CONSTANT_WORD(bank, word + offset)) :
			       IR_ZERO;
	node.operands[0] = index;
	node.operands[1] = IR_INT(offset);
	return intern(ir, node);
}

ir_value ir_input(struct ir *ir, u16 name)
{
	return intern(ir, (struct node){ NODE_INPUT, .varies = true, .detail = name });
}

void ir_set_scratch(struct ir *ir, u32 words)
{
	ir->scratch_words = words;
}

/* For a commutative operation: which operand is left if the other is @neutral, or -1. */
static int other_than(const struct ir *ir, const ir_value *operands, u32 neutral)
{
	u32 bits;

	if (ir_is_literal(ir, operands[0], &bits) && bits == neutral)
		return 1;
	return ir_is_literal(ir, operands[1], &bits) && bits == neutral ? 0 : -1;
}

/* For AND and OR, where all bits or none leave the other operand, and the opposite stays. */
static int find_bitwise_identity(const struct ir *ir, const ir_value *operands, u32 neutral)
{
	int absorbed = other_than(ir, operands, ~neutral);

	if (operands[0] == operands[1])
		return 0;
	return absorbed >= 0 ? !absorbed : other_than(ir, operands, neutral);
}

/* Only what is exact for every number. Returns the operand that is the result, or -1. */
static int find_identity(const struct ir *ir, enum ir_op op, const ir_value *operands)
{
	const struct node *first = node_at(ir, operands[0]);

	switch (op) {
	case IR_MULTIPLY:
		return other_than(ir, operands, float_bits(1));
	case IR_DIVIDE:
		return other_than(ir, operands, float_bits(1)) ? -1 : 0;
	case IR_SATURATE:
	case IR_ABSOLUTE:
		return first->op == op ? 0 : -1;
	case IR_TIDY:
		return first->tidy ? 0 : -1;
	case IR_AND:
		return find_bitwise_identity(ir, operands, ~0U);
	case IR_OR:
		return find_bitwise_identity(ir, operands, 0);
	case IR_AND_NOT:
		return operands[0] == IR_ZERO || operands[1] == IR_ZERO ? 0 : -1;
	case IR_ADD_INT:
		return other_than(ir, operands, 0);
	case IR_SELECT:
		if (first->op == NODE_LITERAL)
			return first->detail ? 1 : 2;
		return operands[1] == operands[2] ? 1 : -1;
	default:
		return -1;
	}
}

static bool is_tidy(const struct ir *ir, enum ir_op op, const ir_value *operands)
{
	switch (op) {
	case IR_TIDY ... IR_TIDY_MULTIPLY_ADD:
	case IR_FROM_INT:
	case IR_FROM_UINT:
		return true;
	case IR_SATURATE ... IR_ABSOLUTE:
		return node_at(ir, operands[0])->tidy && node_at(ir, operands[1])->tidy;
	case IR_SELECT:
		return node_at(ir, operands[1])->tidy && node_at(ir, operands[2])->tidy;
	default:
		return false;
	}
}

/* Where a condition fails, an earlier selection by it has failed too. */
static ir_value skip_selection(const struct ir *ir, ir_value condition, ir_value otherwise)
{
	const struct node *node = node_at(ir, otherwise);

	return node->op == IR_SELECT && node->operands[0] == condition ? node->operands[2] :
									 otherwise;
}

ir_value ir_emit(struct ir *ir, enum ir_op op, const ir_value operands[IR_MAX_OPERANDS])
{
	struct node node = { op, .varies = op == IR_LOAD || op == IR_STORE };
	int identity = find_identity(ir, op, operands);
	u32 literals[IR_MAX_OPERANDS] = {};
	bool known = op < IR_LOOK_UP;

	if (identity >= 0)
		return operands[identity];
	for (u32 i = 0; i < ir_ops[op].operands; i++) {
		node.operands[i] = operands[i];
		node.varies |= node_at(ir, operands[i])->varies;
		known &= ir_is_literal(ir, operands[i], &literals[i]);
	}
	if (known)
		return ir_literal(ir, program_evaluate(op, literals));
	/* These make 0 of what that would change. */
	if ((op == IR_TO_INT || op == IR_TO_UINT) && node_at(ir, operands[0])->op == IR_TIDY)
		node.operands[0] = node_at(ir, operands[0])->operands[0];
	if (op == IR_SELECT)
		node.operands[2] = skip_selection(ir, operands[0], operands[2]);
	node.tidy = is_tidy(ir, op, node.operands);
	return intern(ir, node);
}

static struct node copy_of(ir_value value)
{
	return (struct node){ IR_MOVE, .varies = true, .operands = { value } };
}

struct ir_vector ir_read(struct ir *ir, u16 sampler, struct sample_mode mode,
			 const ir_value operands[SAMPLE_OPERANDS])
{
	struct node node = { IR_SAMPLE, .varies = true, .mode = mode, .detail = sampler };
	struct ir_vector results = {};
	ir_value sample;
	bool fresh;

	for (u32 i = 0; i < SAMPLE_OPERANDS; i++) {
		bool ready = operands[i] == IR_ZERO || node_at(ir, operands[i])->varies;

		node.operands[i] = ready ? operands[i] : intern(ir, copy_of(operands[i]));
	}
	sample = intern(ir, node);
	fresh = sample + 1 == ir->count;
	for (u32 i = 0; i < MSAA_CHANNELS && fresh; i++)
		append(ir,
		       (struct node){ NODE_CHANNEL, true, .detail = i, .operands = { sample } });
	for (u32 i = 0; i < MSAA_CHANNELS && !ir->error; i++)
		results.v[i] = sample + 1 + i;
	return results;
}

struct ir_vector ir_sample(struct ir *ir, u16 sampler, struct ir_vector coordinates)
{
	ir_value operands[SAMPLE_OPERANDS] = {};

	memcpy(operands, coordinates.v, sizeof(coordinates.v));
	return ir_read(ir, sampler, (struct sample_mode){ SAMPLE_PLAIN }, operands);
}

ir_value ir_begin_loop(struct ir *ir, ir_value *values, u32 count)
{
	for (u32 i = 0; i < count; i++)
		values[i] = append(ir,
				   (struct node){ NODE_CARRIED, true, .operands = { values[i] } });
	return append(ir, (struct node){ NODE_LOOP, .detail = count });
}

void ir_end_loop(struct ir *ir, ir_value loop, const ir_value *next, ir_value again)
{
	u32 count = node_at(ir, loop)->detail, first = loop - count;

	for (u32 i = 0; i < count && !ir->error; i++) {
		/* They are all replaced at once, so none may be read from another's register. */
		bool swapped = next[i] >= first && next[i] < loop && next[i] != first + i;
		ir_value value = swapped ? append(ir, copy_of(next[i])) : next[i];

		node_at(ir, first + i)->operands[1] = value;
	}
	append(ir, (struct node){ NODE_REPEAT, .detail = loop, .operands = { again } });
}
