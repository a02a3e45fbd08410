// SPDX-License-Identifier: MIT
/* Drops dead nodes, splits the rest into prologue and body, and gives them registers. */
#include <stdlib.h>

#include "graph.h"
#include "util/log.h"

#define FOREVER UINT16_MAX

struct placement {
	/* The last node that reads it, or 0 if it is dead. */
	u16 last_use;
	/* In the body if it varies, else in the prologue. */
	u16 operand;
	/* Its number among the body's uniforms, plus one. */
	u16 uniform;
};

struct compiler {
	const struct ir *ir;
	struct program *program;
	bool too_large;
	u32 prologue_values;
	u32 free_count;
	u16 free_registers[PROGRAM_MAX_REGISTERS];
	struct placement placements[];
};

/* Returns how many nodes are live. */
static u32 find_last_uses(struct compiler *compiler, const ir_value *outputs, u32 count)
{
	u32 live = 0;

	for (u32 i = 0; i < count; i++)
		compiler->placements[outputs[i]].last_use = FOREVER;
	for (u32 user = compiler->ir->count; user--;) {
		const struct node *node = &compiler->ir->nodes[user];

		if (!compiler->placements[user].last_use)
			continue;
		live++;
		for (u32 i = 0; i < node_operand_count(node); i++) {
			struct placement *used = &compiler->placements[node->operands[i]];

			used->last_use = used->last_use ?: user;
		}
	}
	return live;
}

/* Has room for @length of everything. */
static struct program *allocate_program(u32 length)
{
	struct program *program = calloc(
		1, sizeof(*program) + length * (sizeof(struct uniform_source) +
						2 * sizeof(struct instruction) + sizeof(u16)));

	if (!program)
		return NULL;
	program->sources = (struct uniform_source *)(program + 1);
	program->prologue = (struct instruction *)(program->sources + length);
	program->body = program->prologue + length;
	program->uniforms = (u16 *)(program->body + length);
	return program;
}

/* Counts @counter up, as long as that keeps it within @limit. */
static u32 take(struct compiler *compiler, u32 *counter, u32 limit)
{
	if (*counter < limit)
		return (*counter)++;
	compiler->too_large = true;
	return 0;
}

/* The one freed last is the likeliest to be in the cache. */
static u16 take_register(struct compiler *compiler)
{
	if (compiler->free_count)
		return compiler->free_registers[--compiler->free_count];
	return FIRST_REGISTER +
	       take(compiler, &compiler->program->register_count, PROGRAM_MAX_REGISTERS);
}

static void free_register(struct compiler *compiler, u16 operand)
{
	if (!compiler->too_large)
		compiler->free_registers[compiler->free_count++] = operand;
}

static void place_leaf(struct compiler *compiler, u32 index)
{
	const struct node *node = &compiler->ir->nodes[index];
	struct placement *placement = &compiler->placements[index];
	struct program *program = compiler->program;

	if (node->op == NODE_INPUT) {
		program->inputs[take(compiler, &program->input_count, PROGRAM_MAX_INPUTS)] =
			node->detail;
		placement->operand = take_register(compiler);
	} else if (node->op == NODE_LITERAL || node->op == NODE_CONSTANT) {
		program->sources[program->source_count++] =
			(struct uniform_source){ node->detail, node->op == NODE_LITERAL };
		placement->operand = take(compiler, &compiler->prologue_values,
					  PROGRAM_MAX_UNIFORMS);
	}
}

static void add_to_prologue(struct compiler *compiler, u32 index)
{
	const struct node *node = &compiler->ir->nodes[index];
	struct program *program = compiler->program;
	struct instruction *instruction = &program->prologue[program->prologue_length++];

	instruction->op = node->op;
	for (u32 i = 0; i < node_operand_count(node); i++)
		instruction->operands[i] = compiler->placements[node->operands[i]].operand;
	instruction->results[0] = take(compiler, &compiler->prologue_values, PROGRAM_MAX_UNIFORMS);
	compiler->placements[index].operand = instruction->results[0];
}

static u16 body_operand(struct compiler *compiler, ir_value value)
{
	struct placement *placement = &compiler->placements[value];
	struct program *program = compiler->program;

	if (compiler->ir->nodes[value].varies)
		return placement->operand;
	if (!placement->uniform) {
		program->uniforms[program->uniform_count++] = placement->operand;
		placement->uniform = program->uniform_count;
	}
	return placement->uniform - 1;
}

static void free_operands(struct compiler *compiler, u32 index)
{
	const struct node *node = &compiler->ir->nodes[index];

	for (u32 i = 0; i < node_operand_count(node); i++) {
		struct placement *used = &compiler->placements[node->operands[i]];

		if (used->last_use == index && compiler->ir->nodes[node->operands[i]].varies) {
			free_register(compiler, used->operand);
			/* It may be another of the operands too. */
			used->last_use = FOREVER;
		}
	}
}

/* A sample's channels are the nodes right after it. */
static void place_channels(struct compiler *compiler, struct instruction *instruction, u32 index)
{
	struct placement *channels = &compiler->placements[index + 1];

	instruction->sampler = compiler->ir->nodes[index].detail;
	compiler->program->samplers |= BIT(instruction->sampler);
	for (u32 i = 0; i < MSAA_CHANNELS; i++)
		instruction->results[i] = channels[i].operand = take_register(compiler);
	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		if (!channels[i].last_use)
			free_register(compiler, channels[i].operand);
	}
}

static void add_to_body(struct compiler *compiler, u32 index)
{
	const struct node *node = &compiler->ir->nodes[index];
	struct instruction *instruction =
		&compiler->program->body[compiler->program->body_length++];

	instruction->op = node->op;
	for (u32 i = 0; i < node_operand_count(node); i++)
		instruction->operands[i] = body_operand(compiler, node->operands[i]);
	free_operands(compiler, index);
	if (node->op == IR_SAMPLE)
		place_channels(compiler, instruction, index);
	else
		instruction->results[0] = compiler->placements[index].operand =
			take_register(compiler);
}

static void add_output(struct compiler *compiler, ir_value value)
{
	struct program *program = compiler->program;
	u16 operand = body_operand(compiler, value);

	if (operand < FIRST_REGISTER) {
		struct instruction move = { IR_MOVE, 0, { take_register(compiler) }, { operand } };

		program->body[program->body_length++] = move;
		operand = move.results[0];
	}
	program->outputs[take(compiler, &program->output_count, PROGRAM_MAX_OUTPUTS)] =
		operand - FIRST_REGISTER;
}

static void place_nodes(struct compiler *compiler)
{
	const struct ir *ir = compiler->ir;

	for (u32 i = 0; i < ir->count; i++) {
		if (compiler->placements[i].last_use)
			place_leaf(compiler, i);
	}
	for (u32 i = 0; i < ir->count; i++) {
		if (!compiler->placements[i].last_use || ir->nodes[i].op >= IR_OP_COUNT)
			continue;
		if (ir->nodes[i].varies)
			add_to_body(compiler, i);
		else
			add_to_prologue(compiler, i);
	}
}

static int compile(struct compiler *compiler, const ir_value *outputs, u32 count)
{
	compiler->program = allocate_program(find_last_uses(compiler, outputs, count) + count);
	if (!compiler->program)
		return out_of_memory();
	place_nodes(compiler);
	for (u32 i = 0; i < count; i++)
		add_output(compiler, outputs[i]);
	if (!compiler->too_large)
		return 0;
	free(compiler->program);
	return refuse(-E2BIG, "the program has too many inputs, outputs, uniforms or live values");
}

int ir_compile(const struct ir *ir, const ir_value *outputs, u32 count, struct program **program)
{
	struct compiler *compiler;
	int ret;

	if (ir->overflowed)
		return refuse(-E2BIG, "the program has too many values or samplers");
	compiler = calloc(1, sizeof(*compiler) + ir->count * sizeof(compiler->placements[0]));
	if (!compiler)
		return out_of_memory();
	compiler->ir = ir;
	ret = compile(compiler, outputs, count);
	if (!ret)
		*program = compiler->program;
	free(compiler);
	return ret;
}
