// SPDX-License-Identifier: MIT
/* Walks through the instructions, and translates those that steer. */
#include "translator.h"

#define MAX_ROUNDS 255

/* Returns NULL at the end of a function, or after a failure. */
static const struct sm1_instruction *visit(struct sm1_translator *translator, u32 *position)
{
	const struct sm1 *shader = translator->shader;

	if (++translator->work > SM1_MAX_TRANSLATED && !translator->error)
		translator->error = refuse(-E2BIG,
					   "the shader is too long once its calls are written out");
	if (translator->error || *position == shader->instruction_count ||
	    shader->instructions[*position].opcode == D3DSIO_LABEL)
		return NULL;
	return &shader->instructions[(*position)++];
}

static bool begins_loop(u32 opcode)
{
	return opcode == D3DSIO_LOOP || opcode == D3DSIO_REP;
}

static void note_changes(struct sm1_translator *translator)
{
	const struct sm1_instruction *inner;
	struct flow *flow = translator->flow;

	for (u32 next = translator->position, depth = 1;
	     depth && (inner = visit(translator, &next));) {
		depth += begins_loop(inner->opcode) -
			 (inner->opcode == D3DSIO_ENDLOOP || inner->opcode == D3DSIO_ENDREP);
		if (inner->opcode == D3DSIO_CALL || inner->opcode == D3DSIO_CALLNZ)
			flow_will_change_all(flow);
		else if (inner->opcode == D3DSIO_RET || inner->opcode == D3DSIO_TEXKILL)
			flow_will_change(flow, inner->opcode == D3DSIO_RET ? FLOW_RETURNED :
									     FLOW_DISCARDED);
		else
			sm1_note_result(translator, inner);
	}
}

/* The test is at the end, within a branch for there being a round at all. */
static int begin_loop(struct sm1_translator *translator, const struct sm1_instruction *instruction)
{
	bool counts = instruction->opcode == D3DSIO_LOOP;
	struct ir_vector control = sm1_read_integers(translator, &instruction->sources[counts]);
	struct flow *flow = translator->flow;
	struct ir *ir = translator->ir;
	u32 depth = translator->loop_count;

	if (depth == SM1_MAX_LOOPS)
		return refuse(-E2BIG, "loops are nested more than %u deep", SM1_MAX_LOOPS);
	translator->loops[translator->loop_count++] = (struct sm1_loop){ counts, control.v[2] };
	flow_write(flow, SM1_ROUND_VARIABLES + depth,
		   IR(SELECT, IR(LESS_INT, control.v[0], IR_INT(MAX_ROUNDS)), control.v[0],
		      IR_INT(MAX_ROUNDS)));
	flow_write(flow, SM1_COUNTER_VARIABLES + depth, control.v[1]);
	flow_will_change(flow, SM1_ROUND_VARIABLES + depth);
	flow_will_change(flow, SM1_COUNTER_VARIABLES + depth);
	note_changes(translator);
	return flow_if(flow, IR(LESS_INT, IR_ZERO, control.v[0])) ?: flow_loop(flow);
}

static int end_loop(struct sm1_translator *translator, bool counts)
{
	u32 depth = translator->loop_count - 1;
	struct flow *flow = translator->flow;
	struct ir *ir = translator->ir;
	ir_value left;

	if (!translator->loop_count || translator->loops[depth].counts != counts)
		return bad_tokens("an endloop or endrep does not match what is open");
	translator->loop_count--;
	left = IR(ADD_INT, flow_read(flow, SM1_ROUND_VARIABLES + depth), IR_ALL);
	flow_write(flow, SM1_ROUND_VARIABLES + depth, left);
	flow_write(flow, SM1_COUNTER_VARIABLES + depth,
		   IR(ADD_INT, flow_read(flow, SM1_COUNTER_VARIABLES + depth),
		      translator->loops[depth].step));
	return IN_TURN(flow_break(flow, IR(EQUAL_INT, left, IR_ZERO)), flow_end_loop(flow),
		       flow_end_if(flow));
}

static ir_value condition_of(struct sm1_translator *translator,
			     const struct sm1_instruction *instruction)
{
	const struct sm1_operand *sources = instruction->sources;
	struct ir *ir = translator->ir;

	switch (instruction->opcode) {
	case D3DSIO_IFC:
	case D3DSIO_BREAKC:
		return sm1_compare(translator, instruction->control,
				   sm1_read(translator, &sources[0], 0).v[0],
				   sm1_read(translator, &sources[1], 0).v[0]);
	case D3DSIO_IF:
	case D3DSIO_BREAKP:
	case D3DSIO_CALLNZ:
		return sm1_read_condition(translator,
					  &sources[instruction->opcode == D3DSIO_CALLNZ])
			.v[0];
	default:
		return instruction->predicate.file ?
			       sm1_read_condition(translator, &instruction->predicate).v[0] :
			       IR_ALL;
	}
}

static int call(struct sm1_translator *translator, const struct sm1_instruction *instruction)
{
	const struct sm1 *shader = translator->shader;
	u32 link = translator->position;

	/* Only what comes later can be called, so nothing calls itself. */
	for (u32 i = link; instruction->sources->file == SM1_LABEL && i < shader->instruction_count;
	     i++) {
		const struct sm1_instruction *label = &shader->instructions[i];

		if (label->opcode == D3DSIO_LABEL &&
		    label->sources->number == instruction->sources->number) {
			translator->position = i + 1;
			translator->work += (i - link) / 256;
			return flow_call(translator->flow, condition_of(translator, instruction),
					 link);
		}
	}
	return bad_tokens("a call has no label after it to go to");
}

/* Version 1 looks at three components, and before 1.4 at the coordinates and not the register. */
static void kill_pixels(struct sm1_translator *translator,
			const struct sm1_instruction *instruction)
{
	const struct sm1_operand *named = &instruction->result;
	struct sm1_operand source = { named->file,
				      .selection = D3DSP_NOSWIZZLE >> D3DSP_SWIZZLE_SHIFT,
				      .number = named->number };
	u32 version = translator->shader->version, mask = version < 0x20 ? 0x7 : named->selection;
	struct ir *ir = translator->ir;
	struct ir_vector value,
		where = instruction->predicate.file ?
				sm1_read_condition(translator, &instruction->predicate) :
				ir_repeat(IR_ALL);

	if (version < 0x14 && named->file == SM1_TEMP && named->number >= TEMP_TEXTURES)
		value = sm1_read_input(translator, INPUT_TEXCOORDS + named->number - TEMP_TEXTURES);
	else
		value = sm1_read(translator, &source, 0);
	for (u32 i = 0; i < 4; i++) {
		if (mask & BIT(i))
			flow_discard(translator->flow,
				     IR(AND, where.v[i], IR(LESS, value.v[i], IR_ZERO)));
	}
}

static int steer(struct sm1_translator *translator, const struct sm1_instruction *instruction)
{
	struct flow *flow = translator->flow;

	switch (instruction->opcode) {
	case D3DSIO_IF:
	case D3DSIO_IFC:
		return flow_if(flow, condition_of(translator, instruction));
	case D3DSIO_ELSE:
		return flow_else(flow);
	case D3DSIO_ENDIF:
		return flow_end_if(flow);
	case D3DSIO_LOOP:
	case D3DSIO_REP:
		return begin_loop(translator, instruction);
	case D3DSIO_ENDLOOP:
	case D3DSIO_ENDREP:
		return end_loop(translator, instruction->opcode == D3DSIO_ENDLOOP);
	case D3DSIO_BREAK:
	case D3DSIO_BREAKC:
	case D3DSIO_BREAKP:
		return flow_break(flow, condition_of(translator, instruction));
	case D3DSIO_CALL:
	case D3DSIO_CALLNZ:
		return call(translator, instruction);
	case D3DSIO_RET:
		flow_return(flow, condition_of(translator, instruction));
		return 0;
	case D3DSIO_TEXKILL:
		kill_pixels(translator, instruction);
		return 0;
	default:
		return 0;
	}
}

/* Both of a pair read before either writes. */
static void compute(struct sm1_translator *translator, const struct sm1_instruction *first)
{
	const struct sm1 *shader = translator->shader;
	const struct sm1_instruction *second = first + 1;
	struct ir_vector value = sm1_compute(translator, first);

	if (translator->position < shader->instruction_count && second->paired &&
	    sm1_find_opcode(shader, second->opcode)->class == SM1_COMPUTES) {
		sm1_write(translator, second, sm1_compute(translator, second));
		translator->position++;
	}
	sm1_write(translator, first, value);
}

static int translate(struct sm1_translator *translator, const struct sm1_instruction *instruction)
{
	enum sm1_class class = sm1_find_opcode(translator->shader, instruction->opcode)->class;

	if (class == SM1_STEERS)
		return steer(translator, instruction);
	if (class == SM1_SAMPLES)
		sm1_write(translator, instruction, sm1_sample(translator, instruction));
	else
		compute(translator, instruction);
	return 0;
}

void sm1_translate(struct sm1_translator *translator)
{
	struct flow *flow = translator->flow;

	while (!translator->error) {
		const struct sm1_instruction *instruction = visit(translator,
								  &translator->position);
		int ret;

		if (translator->error)
			return;
		if (instruction)
			ret = translate(translator, instruction);
		else if (!flow_is_level(flow))
			ret = bad_tokens("a branch or loop has no end");
		else if (flow_is_called(flow))
			ret = flow_end_call(flow, &translator->position);
		else
			return;
		translator->error = translator->error ?: ret;
	}
}
