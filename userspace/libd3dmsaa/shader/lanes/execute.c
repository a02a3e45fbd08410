// SPDX-License-Identifier: MIT
/* The interpreter. Its portable build also runs prologues, and folds constants for the builder. */
#include "arithmetic.h"
#include "shader/program.h"

/* A uniform is one vector, which every step reads again. */
struct cursor {
	vint *at;
	size_t step;
};

/* Registers are the machine's, and @uniforms may be too. */
struct frame {
	const struct shader *shader;
	vint *uniforms;
	struct lane_register *registers;
	struct lane_register *scratch;
	u32 vectors;
};

static __always_inline struct cursor cursor_of(const struct frame *frame, u32 operand)
{
	if (!frame->registers || operand < FIRST_REGISTER)
		return (struct cursor){ frame->uniforms + operand, 0 };
	return (struct cursor){ (vint *)&frame->registers[operand - FIRST_REGISTER], 1 };
}

static __always_inline u32 constant_word(const struct constants *bank, u32 word)
{
	return word < bank->count ? bank->words[word] : 0;
}

static vint look_up(const struct constants *bank, vuint words)
{
	/* A loop's counter is the usual index. */
	if (!any((vint)words ^ splat(words[0])))
		return splat(constant_word(bank, words[0]));
	for_each_lane(lane)
		words[lane] = constant_word(bank, words[lane]);
	return (vint)words;
}

/* The compiler has put all operands in registers. */
static void sample(const struct frame *frame, const struct instruction *instruction)
{
	static const struct lane_register zero;
	struct sample_request request;

	request.count = frame->vectors * LANES;
	request.mode = instruction->mode;
	for (u32 i = 0; i < SAMPLE_OPERANDS; i++)
		request.coordinates[i] = instruction->operands[i] == ZERO_OPERAND ?
						 (const void *)&zero :
						 cursor_of(frame, instruction->operands[i]).at;
	for (u32 i = 0; i < MSAA_CHANNELS; i++)
		request.results[i] = cursor_of(frame, instruction->results[i]).at;
	ISA_NAME(sample_texture)(&frame->shader->samplers[instruction->detail], &request);
}

static __always_inline u32 lane_of(struct cursor cursor, u32 lane)
{
	return ((const u32 *)cursor.at)[lane * cursor.step];
}

static void access_scratch(const struct frame *frame, const struct instruction *instruction)
{
	struct cursor words = cursor_of(frame, instruction->operands[1]);
	struct cursor values = cursor_of(frame, instruction->operands[2]);
	struct cursor mask = cursor_of(frame, instruction->operands[3]);
	u32 *results = (u32 *)cursor_of(frame, instruction->results[0]).at;

	for (u32 lane = 0; lane < frame->vectors * LANES; lane++) {
		u32 word = lane_of(words, lane);
		bool exists = word < frame->shader->program->scratch_words;

		if (instruction->op == IR_LOAD)
			results[lane] = exists ? frame->scratch[word].bits[lane] : 0;
		else if (exists && lane_of(mask, lane))
			frame->scratch[word].bits[lane] = lane_of(values, lane);
	}
}

/* Any batch can be rounded up to this many vectors. */
#define UNROLLED 4

_Static_assert(BATCH_LANES % (UNROLLED * LANES) == 0, "a register has room for that");

#define EXECUTE(name, operand_count, expression)                                                 \
	case IR_##name:                                                                          \
		for (const size_t turn = in_batch && is_simple(IR_##name) ? UNROLLED : 1;        \
		     result < end; result += turn, x.at += turn * x.step, y.at += turn * y.step, \
				  z.at += turn * z.step) {                                       \
			_Pragma("GCC unroll 4") for (size_t n = 0; n < turn; n++)                \
			{                                                                        \
				__attribute__((__unused__)) vint i = x.at[n * x.step],           \
								 j = y.at[n * y.step],           \
								 k = z.at[n * z.step];           \
				__attribute__((__unused__)) vuint u = (vuint)i, v = (vuint)j;    \
				__attribute__((__unused__)) vfloat a = (vfloat)i, b = (vfloat)j, \
								   c = (vfloat)k;                \
                                                                                                 \
				result[n] = (vint)(expression);                                  \
			}                                                                        \
		}                                                                                \
		break;

/* For these the loop is much of the cost, so it is unrolled. */
static __always_inline bool is_simple(enum ir_op op)
{
	return (op <= IR_ROUND_DOWN && op != IR_DIVIDE) || (op >= IR_TIDY && op <= IR_XOR);
}

static __always_inline void execute(const struct frame *frame,
				    const struct instruction *instruction, bool in_batch)
{
	struct cursor x = cursor_of(frame, instruction->operands[0]);
	struct cursor y = cursor_of(frame, instruction->operands[1]);
	struct cursor z = cursor_of(frame, instruction->operands[2]);
	vint *result = cursor_of(frame, instruction->results[0]).at, *end = result + frame->vectors;

	switch (instruction->op) {
		IR_ARITHMETIC(EXECUTE)
		IR_QUADS(EXECUTE)
		EXECUTE(LOOK_UP, 2, look_up(&frame->shader->banks[instruction->detail], u + v))
	default:
		if (frame->registers && instruction->op == IR_SAMPLE)
			sample(frame, instruction);
		else if (frame->registers)
			access_scratch(frame, instruction);
	}
}

/* The lanes past the last have no say. */
static bool any_lane(struct cursor mask, u32 lanes)
{
	for (s32 left = (s32)lanes; left > 0; left -= LANES, mask.at += mask.step) {
		if (any(*mask.at & (lane_numbers() < left)))
			return true;
	}
	return false;
}

void ISA_NAME(shader_load)(const struct shader *shader, struct machine *machine)
{
	vint *uniforms = (vint *)machine->uniforms;

	for (u32 i = 0; i < shader->program->uniform_count; i++)
		uniforms[i] = splat(shader->uniforms[i]);
	machine->body = shader->program->body;
	machine->body_length = shader->program->body_length;
	machine->may_untidy = shader->program->tidy_count && shader->program->sampler_count;
}

/* It takes about as long as a small batch, so it waits for a large one. */
static void consider_untidying(const struct shader *shader, struct machine *machine, u32 lanes)
{
	u32 length;

	if (!machine->may_untidy || lanes <= BATCH_LANES / 2)
		return;
	machine->may_untidy = false;
	length = shader_untidy(shader, machine->untidy);
	if (length) {
		machine->body = machine->untidy;
		machine->body_length = length;
	}
}

void ISA_NAME(shader_run)(const struct shader *shader, struct machine *machine, u32 lanes)
{
	const struct frame frame = { shader, (vint *)machine->uniforms, machine->registers,
				     machine->scratch, DIV_ROUND_UP(lanes, LANES) };
	const struct program *program = shader->program;
	const struct instruction *next, *end;

	consider_untidying(shader, machine, lanes);
	next = machine->body;
	end = next + machine->body_length;
	for (u32 i = 0; i < program->scratch_words; i++)
		memset(&machine->scratch[i], 0, frame.vectors * sizeof(vint));
	for (u32 steps = 0; next < end && !machine->hung;) {
		const struct instruction *instruction = next++;

		steps += instruction->op == IR_SAMPLE ? SAMPLE_STEPS : 1;
		if (instruction->op < IR_JUMP) {
			execute(&frame, instruction, true);
		} else if (instruction->op == IR_JUMP ||
			   !any_lane(cursor_of(&frame, instruction->operands[0]), lanes)) {
			next = machine->body + instruction->detail;
			machine->hung = steps > PROGRAM_MAX_STEPS;
		}
	}
}

#ifdef ISA_portable

static void run_once(const struct shader *shader, vint *values, const struct instruction *next,
		     u32 length)
{
	const struct frame frame = { shader, values, .vectors = 1 };

	while (length--)
		execute(&frame, next++, false);
}

void program_find_uniforms(const struct shader *shader, struct machine *machine, u32 *uniforms)
{
	const struct program *program = shader->program;
	vint *values = (vint *)machine->uniforms;

	for (u32 i = 0; i < program->source_count; i++) {
		const struct uniform_source *source = &program->sources[i];

		if (source->is_literal)
			values[i] = splat(source->value);
		else
			values[i] = splat(constant_word(&shader->banks[source->value / BANK_WORDS],
							source->value % BANK_WORDS));
	}
	run_once(shader, values, program->prologue, program->prologue_length);
	for (u32 i = 0; i < program->uniform_count; i++)
		uniforms[i] = values[program->uniforms[i]][0];
}

u32 program_evaluate(enum ir_op op, const u32 operands[IR_MAX_OPERANDS])
{
	const struct instruction instruction = { op, .operands = { 0, 1, 2 } };
	vint values[] = { splat(operands[0]), splat(operands[1]), splat(operands[2]) };

	run_once(&(struct shader){}, values, &instruction, 1);
	return values[0][0];
}

#endif
