// SPDX-License-Identifier: MIT
/* Declarations and labels. */
#include <stdlib.h>

#include "tokens.h"

#define FLAG_DOUBLES (BIT(12) | BIT(17))
#define FLAG_TESTS_EARLY BIT(13)
#define DATA_IMMEDIATES 3
#define MAX_IMMEDIATES (4 * 4096)
#define MAX_STRIDE 2048

static u32 word(const struct dxbc_instruction *instruction, u32 index)
{
	return index < instruction->word_count ? instruction->words[index] : 0;
}

static int check_slot(const struct dxbc_instruction *instruction, enum register_file file,
		      u32 slots)
{
	const struct dxbc_operand *operand = instruction->sources;

	if (operand->file != file || operand->indices[0].relative ||
	    operand->indices[0].offset >= slots)
		return bad_shader("%s cannot declare register %u of type %u",
				  instruction->info->name, operand->indices[0].offset,
				  operand->file);
	return 0;
}

static int declare_slot(const struct dxbc_instruction *instruction, enum register_file file,
			u32 slots, u32 *set)
{
	int ret = check_slot(instruction, file, slots);

	if (!ret)
		*set |= BIT(instruction->sources->indices[0].offset);
	return ret;
}

static int declare_resource(struct dxbc *shader, const struct dxbc_instruction *instruction)
{
	int ret = check_slot(instruction, FILE_RESOURCE, DXBC_RESOURCES);
	u32 dimension = TOKEN_FIELD(instruction->token, 11, 5), stride = 0;

	if (ret)
		return ret;
	if (instruction->opcode == OP_DCL_RESOURCE_RAW) {
		dimension = DIMENSION_RAW;
	} else if (instruction->opcode == OP_DCL_RESOURCE_STRUCTURED) {
		dimension = DIMENSION_STRUCTURED;
		stride = word(instruction, 0);
		if (!stride || stride % sizeof(u32) || stride > MAX_STRIDE)
			return bad_shader("a structure cannot have %u bytes", stride);
	} else if (!dimension || dimension >= DIMENSION_RAW) {
		return bad_shader("%u is no dimension of a resource", dimension);
	}
	shader->resources[instruction->sources->indices[0].offset] =
		(struct dxbc_resource){ dimension, stride };
	return 0;
}

static void declare_ports(struct dxbc_port *ports, const struct dxbc_operand *operand, u32 system,
			  u32 interpolation)
{
	ports += (size_t)4 * operand->indices[0].offset;
	for (u32 i = 0; i < 4; i++) {
		if (operand->mask & BIT(i))
			ports[i] = (struct dxbc_port){ true, ports[i].indexed, system,
						       interpolation };
	}
}

static bool is_input_of(enum dxbc_stage stage, u32 system)
{
	if (system > SYSTEM_SAMPLE)
		return false;
	/* To a vertex shader, a position or distance is an element like any other. */
	if (system == SYSTEM_VERTEX || system == SYSTEM_INSTANCE)
		return stage == DXBC_VERTEX;
	return stage == DXBC_PIXEL || system < SYSTEM_VERTEX;
}

static int declare_input(struct dxbc *shader, const struct dxbc_instruction *instruction)
{
	enum register_file file = instruction->sources->file;
	bool plain = instruction->opcode == OP_DCL_INPUT || instruction->opcode == OP_DCL_INPUT_PS;
	u32 system = plain ? SYSTEM_NONE : word(instruction, 0) & 0xffff;
	u32 interpolation = TOKEN_FIELD(instruction->token, 11, 4) ?: INTERPOLATE_CONSTANT;
	int ret;

	if (shader->stage == DXBC_PIXEL && (file == FILE_COVERAGE || file == FILE_PRIMITIVE))
		return 0;
	if (!is_input_of(shader->stage, system) || interpolation > INTERPOLATE_LINEAR_SAMPLE)
		return bad_shader(
			"an input cannot be the system value %u with the interpolation %u", system,
			interpolation);
	ret = check_slot(instruction, FILE_INPUT, DXBC_REGISTERS);
	if (!ret)
		declare_ports(shader->inputs, instruction->sources, system, interpolation);
	return ret;
}

static int declare_output(struct dxbc *shader, const struct dxbc_instruction *instruction)
{
	u32 system = instruction->opcode == OP_DCL_OUTPUT ? SYSTEM_NONE :
							    word(instruction, 0) & 0xffff;
	enum register_file file = instruction->sources->file;
	bool pixel = shader->stage == DXBC_PIXEL;
	int ret;

	if (pixel && (is_depth(file) || file == FILE_MASK)) {
		*(file == FILE_MASK ? &shader->writes_mask : &shader->writes_depth) = true;
		return 0;
	}
	if (system > (pixel ? SYSTEM_NONE : SYSTEM_CULL_DISTANCE))
		return bad_shader("this stage cannot give the system value %u", system);
	ret = check_slot(instruction, FILE_OUTPUT, outputs_of(shader));
	if (!ret)
		declare_ports(shader->outputs, instruction->sources, system, 0);
	return ret;
}

static int declare_range(struct dxbc *shader, const struct dxbc_instruction *instruction)
{
	bool output = instruction->sources->file == FILE_OUTPUT;
	u32 first = instruction->sources->indices[0].offset, count = word(instruction, 0);
	int ret = check_slot(instruction, output ? FILE_OUTPUT : FILE_INPUT, DXBC_REGISTERS);

	if (ret)
		return ret;
	if (count > DXBC_REGISTERS - first)
		return bad_shader("a range of %u registers cannot start at %u", count, first);
	for (u32 i = 4 * first; i < 4 * (first + count); i++)
		(output ? shader->outputs : shader->inputs)[i].indexed = true;
	return 0;
}

static int check_temps(const struct dxbc *shader, u32 more)
{
	if (more > DXBC_MAX_TEMPS - shader->temps - shader->array_temps)
		return refuse(-E2BIG, "the shader has more than %u temporary registers",
			      DXBC_MAX_TEMPS);
	return 0;
}

static int declare_temps(struct dxbc *shader, u32 count)
{
	int ret = shader->temps ? bad_shader("the temporary registers are declared twice") :
				  check_temps(shader, count);

	if (!ret)
		shader->temps = count;
	return ret;
}

static int declare_array(struct dxbc *shader, u32 number, u32 length, u32 components)
{
	int ret = check_temps(shader, length);

	if (ret)
		return ret;
	if (!components || components > 4)
		return bad_shader("x%u cannot have %u components", number, components);
	if (number >= DXBC_MAX_TEMPS || !length ||
	    (number < shader->array_count && shader->arrays[number].length))
		return bad_shader("x%u cannot be declared with %u registers, or not again", number,
				  length);
	if (number >= shader->array_count) {
		struct dxbc_array *arrays = reallocarray(shader->arrays, number + 1,
							 sizeof(*arrays));

		if (!arrays)
			return out_of_memory();
		memset(arrays + shader->array_count, 0,
		       (number - shader->array_count) * sizeof(*arrays));
		shader->arrays = arrays;
		shader->array_count = number + 1;
	}
	shader->arrays[number] = (struct dxbc_array){ shader->array_temps, length };
	shader->array_temps += length;
	return 0;
}

/* The other kinds of data are comments. */
static int declare_data(struct dxbc *shader, const struct dxbc_instruction *instruction)
{
	if (instruction->token >> 11 != DATA_IMMEDIATES)
		return 0;
	if (shader->immediates.words || instruction->word_count > MAX_IMMEDIATES ||
	    instruction->word_count % 4)
		return bad_shader(
			"a shader has one immediate constant buffer, of up to 4096 whole constants");
	shader->immediates = (struct constants){ instruction->words, instruction->word_count };
	return 0;
}

static int declare_flags(struct dxbc *shader, u32 token)
{
	shader->tests_early |= token & FLAG_TESTS_EARLY;
	return token & FLAG_DOUBLES ? refuse_missing(-EINVAL, "the device has no doubles") : 0;
}

static int declare_label(struct dxbc *shader, const struct dxbc_instruction *instruction, u32 start)
{
	u32 number = instruction->sources->indices[0].offset;
	int ret = check_slot(instruction, FILE_LABEL, UINT32_MAX);

	if (ret)
		return ret;
	if (shader->label_count == DXBC_MAX_LABELS)
		return refuse(-E2BIG, "the shader has more than %u labels", DXBC_MAX_LABELS);
	for (u32 i = 0; i < shader->label_count; i++) {
		if (shader->labels[i].number == number)
			return bad_shader("the label %u stands twice", number);
	}
	if (!shader->labels)
		shader->labels = calloc(DXBC_MAX_LABELS, sizeof(*shader->labels));
	if (!shader->labels)
		return out_of_memory();
	shader->labels[shader->label_count++] = (struct dxbc_label){ number, start };
	return 0;
}

static int declare(struct dxbc *shader, const struct dxbc_instruction *instruction, u32 next)
{
	switch (instruction->opcode) {
	case OP_CUSTOMDATA:
		return declare_data(shader, instruction);
	case OP_DCL_RESOURCE:
	case OP_DCL_RESOURCE_RAW:
	case OP_DCL_RESOURCE_STRUCTURED:
		return declare_resource(shader, instruction);
	case OP_DCL_CONSTANT_BUFFER:
		return declare_slot(instruction, FILE_CONSTANTS, DXBC_CONSTANT_BUFFERS,
				    &shader->constant_buffers);
	case OP_DCL_SAMPLER:
		return declare_slot(instruction, FILE_SAMPLER, DXBC_SAMPLERS, &shader->samplers);
	case OP_DCL_INDEX_RANGE:
		return declare_range(shader, instruction);
	case OP_DCL_INPUT ... OP_DCL_INPUT_PS_SIV:
		return declare_input(shader, instruction);
	case OP_DCL_OUTPUT:
	case OP_DCL_OUTPUT_SIV:
		return declare_output(shader, instruction);
	case OP_DCL_TEMPS:
		return declare_temps(shader, word(instruction, 0));
	case OP_DCL_INDEXABLE_TEMP:
		return declare_array(shader, word(instruction, 0), word(instruction, 1),
				     word(instruction, 2));
	case OP_DCL_GLOBAL_FLAGS:
		return declare_flags(shader, instruction->token);
	case OP_LABEL:
		return declare_label(shader, instruction, next);
	default:
		return 0;
	}
}

int dxbc_declare(struct dxbc *shader)
{
	struct dxbc_instruction instruction;

	for (u32 position = FIRST_TOKEN; position < shader->token_count;) {
		int ret = dxbc_decode(shader, &position, &instruction);

		ret = ret ?: declare(shader, &instruction, position);
		if (ret)
			return ret;
	}
	for (u32 i = 0; i < DXBC_SCALARS; i++) {
		shader->clip_distances += shader->outputs[i].system == SYSTEM_CLIP_DISTANCE;
		shader->cull_distances += shader->outputs[i].system == SYSTEM_CULL_DISTANCE;
	}
	if (shader->clip_distances + shader->cull_distances > DXBC_MAX_DISTANCES)
		return bad_shader("the shader has more than %u clip and cull distances",
				  DXBC_MAX_DISTANCES);
	return 0;
}
