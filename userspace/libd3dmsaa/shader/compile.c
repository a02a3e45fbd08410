// SPDX-License-Identifier: MIT
/* Drops dead nodes, splits the rest into prologue and body, and gives them registers. */
#include <stdlib.h>

#include "graph.h"
#include "util/log.h"

struct placement {
	/* In the body if it varies, else in the prologue. */
	u16 operand;
	/* Its number among the body's uniforms, plus one. */
	u16 uniform;
	/* For a NODE_LOOP: its first instruction. */
	u32 start;
};

struct compiler {
	const struct ir *ir;
	struct lifetime *lifetimes;
	struct program *program;
	bool too_large;
	u32 prologue_values;
	u32 free_count;
	u16 free_registers[PROGRAM_MAX_REGISTERS];
	struct placement placements[];
};

/* With room for so many of each. */
static struct program *allocate_program(size_t sources, size_t prologue, size_t body,
					size_t uniforms)
{
	size_t size = sizeof(struct program) + sources * sizeof(struct uniform_source) +
		      (prologue + body) * sizeof(struct instruction) +
		      ALIGN(uniforms, 2) * sizeof(u16);
	struct program *program = calloc(1, size);

	if (!program)
		return NULL;
	program->size = size;
	program->sources = (struct uniform_source *)(program + 1);
	program->prologue = (struct instruction *)(program->sources + sources);
	program->body = program->prologue + prologue;
	program->uniforms = (u16 *)(program->body + body);
	return program;
}

/* Programs are kept by the thousand, and the draft has several times the room that it uses. */
static int copy_tightly(const struct program *draft, struct program **result)
{
	const size_t counts = offsetof(struct program, source_count);
	struct program *program = allocate_program(draft->source_count, draft->prologue_length,
						   draft->body_length, draft->uniform_count);

	if (!program)
		return out_of_memory();
	memcpy((u8 *)program + counts, (const u8 *)draft + counts, sizeof(*draft) - counts);
	memcpy(program->sources, draft->sources, draft->source_count * sizeof(*draft->sources));
	memcpy(program->prologue, draft->prologue,
	       draft->prologue_length * sizeof(*draft->prologue));
	memcpy(program->body, draft->body, draft->body_length * sizeof(*draft->body));
	memcpy(program->uniforms, draft->uniforms, draft->uniform_count * sizeof(*draft->uniforms));
	*result = program;
	return 0;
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
	const struct node *node = node_at(compiler->ir, index);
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
	const struct node *node = node_at(compiler->ir, index);
	struct program *program = compiler->program;
	struct instruction *instruction = &program->prologue[program->prologue_length++];

	instruction->op = node->op;
	instruction->detail = node->detail;
	for (u32 i = 0; i < node_operand_count(node); i++)
		instruction->operands[i] = compiler->placements[node->operands[i]].operand;
	instruction->results[0] = take(compiler, &compiler->prologue_values, PROGRAM_MAX_UNIFORMS);
	compiler->placements[index].operand = instruction->results[0];
}

static u16 body_operand(struct compiler *compiler, ir_value value)
{
	struct placement *placement = &compiler->placements[value];
	struct program *program = compiler->program;

	if (node_at(compiler->ir, value)->varies)
		return placement->operand;
	if (!placement->uniform) {
		program->uniforms[program->uniform_count++] = placement->operand;
		placement->uniform = program->uniform_count;
	}
	return placement->uniform - 1;
}

static void free_registers_after(struct compiler *compiler, u32 index)
{
	for (u32 value = compiler->lifetimes[index].first_ending; value;
	     value = compiler->lifetimes[value].next_ending)
		free_register(compiler, compiler->placements[value].operand);
}

static struct instruction *add_instruction(struct compiler *compiler, enum ir_op op, u16 result,
					   u16 operand)
{
	struct instruction *instruction =
		&compiler->program->body[compiler->program->body_length++];

	*instruction = (struct instruction){ op, .results = { result }, .operands = { operand } };
	return instruction;
}

static u32 place_sampler(struct compiler *compiler, u16 name)
{
	struct program *program = compiler->program;
	u32 place = 0;

	while (place < program->sampler_count && program->samplers[place] != name)
		place++;
	if (place == program->sampler_count)
		program->samplers[take(compiler, &program->sampler_count, PROGRAM_MAX_SAMPLERS)] =
			name;
	return place;
}

static void add_sample(struct compiler *compiler, u32 index)
{
	struct instruction *instruction = add_instruction(compiler, IR_SAMPLE, 0, 0);
	struct placement *channels = &compiler->placements[index + 1];
	const struct node *node = node_at(compiler->ir, index);

	instruction->mode = node->mode;
	instruction->detail = place_sampler(compiler, node->detail);
	for (u32 i = 0; i < SAMPLE_OPERANDS; i++)
		instruction->operands[i] = node->operands[i] == IR_ZERO ?
						   ZERO_OPERAND :
						   body_operand(compiler, node->operands[i]);
	free_registers_after(compiler, index);
	for (u32 i = 0; i < MSAA_CHANNELS; i++)
		instruction->results[i] = channels[i].operand = take_register(compiler);
	for (u32 i = 0; i < MSAA_CHANNELS; i++) {
		if (!compiler->lifetimes[index + 1 + i].live)
			free_register(compiler, channels[i].operand);
	}
}

/* A carried value starts as a copy of its first operand. */
static void add_to_body(struct compiler *compiler, u32 index)
{
	const struct node *node = node_at(compiler->ir, index);
	enum ir_op op = node->op == NODE_CARRIED ? IR_MOVE : node->op;
	struct instruction *instruction = add_instruction(compiler, op, 0, 0);

	instruction->detail = node->detail;
	for (u32 i = 0; i < ir_ops[op].operands; i++)
		instruction->operands[i] = body_operand(compiler, node->operands[i]);
	free_registers_after(compiler, index);
	instruction->results[0] = compiler->placements[index].operand = take_register(compiler);
	if (op == IR_LOOK_UP)
		compiler->program->indexed_banks |= BIT(node->detail);
	compiler->program->tidy_count += op >= IR_TIDY && op <= IR_TIDY_MULTIPLY_ADD;
	if (op == IR_LOAD)
		compiler->program->scratch_words = compiler->ir->scratch_words;
}

/* The carried values change only for another round, so that they stay the last one's. */
static void close_loop(struct compiler *compiler, u32 index)
{
	const struct node *repeat = node_at(compiler->ir, index);
	struct instruction *leave = add_instruction(compiler, IR_JUMP_IF_NONE, 0,
						    body_operand(compiler, repeat->operands[0]));
	u32 loop = repeat->detail;

	for (u32 i = loop - node_at(compiler->ir, loop)->detail; i < loop; i++) {
		ir_value next = node_at(compiler->ir, i)->operands[1];

		if (compiler->lifetimes[i].live && next != i)
			add_instruction(compiler, IR_MOVE, compiler->placements[i].operand,
					body_operand(compiler, next));
	}
	add_instruction(compiler, IR_JUMP, 0, 0)->detail = compiler->placements[loop].start;
	compiler->program->loop_count++;
	leave->detail = compiler->program->body_length;
	free_registers_after(compiler, index);
}

static void add_output(struct compiler *compiler, ir_value value)
{
	struct program *program = compiler->program;
	u16 operand = body_operand(compiler, value);

	if (operand < FIRST_REGISTER)
		operand = add_instruction(compiler, IR_MOVE, take_register(compiler), operand)
				  ->results[0];
	program->outputs[take(compiler, &program->output_count, PROGRAM_MAX_OUTPUTS)] =
		operand - FIRST_REGISTER;
}

static void place_node(struct compiler *compiler, u32 index)
{
	const struct node *node = node_at(compiler->ir, index);

	if (node->op == NODE_LOOP)
		compiler->placements[index].start = compiler->program->body_length;
	else if (node->op == NODE_REPEAT)
		close_loop(compiler, index);
	else if (node->op == IR_SAMPLE)
		add_sample(compiler, index);
	else if (node->op < IR_OP_COUNT && !node->varies)
		add_to_prologue(compiler, index);
	else if (node->op < IR_OP_COUNT || node->op == NODE_CARRIED)
		add_to_body(compiler, index);
}

static int compile(struct compiler *compiler, const ir_value *outputs, u32 count)
{
	const struct ir *ir = compiler->ir;
	size_t nodes = find_lifetimes(ir, outputs, count, compiler->lifetimes) + count;

	/* A node gives at most one of each, or two instructions of the body. */
	compiler->program = allocate_program(nodes, nodes, 2 * nodes, nodes);
	if (!compiler->program)
		return out_of_memory();
	for (u32 i = 0; i < ir->count; i++) {
		if (compiler->lifetimes[i].live)
			place_leaf(compiler, i);
	}
	for (u32 i = 0; i < ir->count && !compiler->too_large; i++) {
		if (compiler->lifetimes[i].live)
			place_node(compiler, i);
	}
	for (u32 i = 0; i < count && !compiler->too_large; i++)
		add_output(compiler, outputs[i]);
	if (!compiler->too_large)
		return 0;
	return refuse(
		-E2BIG,
		"the program has too many inputs, outputs, samplers, uniforms or live values");
}

int ir_compile(const struct ir *ir, const ir_value *outputs, u32 count, struct program **program)
{
	struct compiler *compiler;
	int ret;

	if (ir->error == -E2BIG)
		return refuse(-E2BIG, "the program has more than %u values", IR_MAX_VALUES);
	compiler = ir->error ? NULL :
			       calloc(1, sizeof(*compiler) + ir->count * (sizeof(struct placement) +
									  sizeof(struct lifetime)));
	if (!compiler)
		return out_of_memory();
	compiler->ir = ir;
	compiler->lifetimes = (struct lifetime *)&compiler->placements[ir->count];
	ret = compile(compiler, outputs, count) ?: copy_tightly(compiler->program, program);
	free(compiler->program);
	free(compiler);
	return ret;
}
