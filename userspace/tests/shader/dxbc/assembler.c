// SPDX-License-Identifier: MIT
/* Statements and instructions. */
#include <string.h>

#include "parser.h"

#define EXTENDED (1U << 31)
#define DCL_TEMPS (104 | 2 << 24)

enum {
	OFFSETS = 1,
	DIMENSION,
	RETURN_TYPES
};

/* By opcode. */
/* clang-format off */
static const char *const mnemonics[] = {
	"add", "and", "break", "breakc", "call", "callc", "case", "continue", "continuec", "cut",
	"default", "deriv_rtx", "deriv_rty", "discard", "div", "dp2", "dp3", "dp4", "else", "emit",
	"emit_then_cut", "endif", "endloop", "endswitch", "eq", "exp", "frc", "ftoi", "ftou", "ge",
	"iadd", "if", "ieq", "ige", "ilt", "imad", "imax", "imin", "imul", "ine",
	"ineg", "ishl", "ishr", "itof", "label", "ld", "ldms", "log", "loop", "lt",
	"mad", "min", "max", NULL, "mov", "movc", "mul", "ne", "nop", "not",
	"or", "resinfo", "ret", "retc", "round_ne", "round_ni", "round_pi", "round_z", "rsq",
	"sample", "sample_c", "sample_c_lz", "sample_l", "sample_d", "sample_b", "sqrt", "switch",
	"sincos", "udiv", "ult", "uge", "umul", "umad", "umax", "umin", "ushr", "utof", "xor",
	[108] = "lod", "gather4", "samplepos", "sampleinfo",
	[121] = "bufinfo", "deriv_rtx_coarse", "deriv_rtx_fine", "deriv_rty_coarse",
	"deriv_rty_fine", "gather4_c", "gather4_po", "gather4_po_c", "rcp", "f32tof16", "f16tof32",
	"uaddc", "usubb", "countbits", "firstbit_hi", "firstbit_lo", "firstbit_shi", "ubfe", "ibfe",
	"bfi", "bfrev", "swapc",
	[163] = "ld_uav_typed", "store_uav_typed", "ld_raw", "store_raw", "ld_structured",
	"store_structured",
	[173] = "atomic_iadd",
	[190] = "sync", "dadd", "dmax", "dmin", "dmul", "deq", "dge", "dlt", "dne", "dmov", "dmovc",
	"dtof", "ftod", "eval_snapped", "eval_sample_index", "eval_centroid",
	[207] = "abort", "debug_break",
	[210] = "ddiv", "dfma", "drcp", "msad", "dtoi", "dtou", "itod", "utod",
	[219] = "gather4_s", "gather4_c_s", "gather4_po_s", "gather4_po_c_s", "ld_s", "ldms_s",
	"ld_uav_typed_s", "ld_raw_s", "ld_structured_s", "sample_l_s", "sample_c_lz_s",
	"sample_cl_s", "sample_b_cl_s", "sample_d_cl_s", "sample_c_cl_s",
	"check_access_fully_mapped",
};
/* clang-format on */

static bool is_among(const char *name, const char *list)
{
	size_t length = strlen(name);

	for (const char *at = list; (at = strstr(at, name)); at++)
		if (at[-1] == ' ' && at[length] == ' ')
			return true;
	return false;
}

static int destinations_of(const char *name)
{
	if (is_among(name, " breakc call callc case continuec discard if label retc switch "))
		return 0;
	if (is_among(name, " imul sincos swapc uaddc udiv umul usubb ") ||
	    !strcmp(name + strlen(name) - 2, "_s"))
		return 2;
	return 1;
}

static uint32_t parse_suffixes(struct parser *p, const char *name)
{
	uint32_t controls = 0;

	for (;;) {
		if (take(p, "_sat"))
			controls |= 1 << 13;
		else if (take(p, "_nz"))
			controls |= 1 << 18;
		else if (take(p, "_uint"))
			controls |= strcmp(name, "resinfo") ? 1 << 11 : 2 << 11;
		else if (take(p, "_rcpFloat"))
			controls |= 1 << 11;
		else if (!take(p, "_z"))
			return controls;
	}
}

static uint32_t parse_offsets(struct parser *p)
{
	uint32_t token = OFFSETS;

	for (int i = 0; i < 3; i++) {
		expect(p, i ? "," : "(");
		token |= (parse_number(p) & 15) << (9 + 4 * i);
	}
	expect(p, ")");
	return token;
}

/* Each token says whether another follows. */
static void parse_extensions(struct parser *p, uint32_t *last)
{
	bool has_offsets = take(p, "_aoffimmi"), has_types = take(p, "_indexable");

	if (has_offsets) {
		*last |= EXTENDED;
		last = emit(p, parse_offsets(p));
	}
	if (!has_types)
		return;
	*last |= EXTENDED;
	expect(p, "(");
	last = emit(p, EXTENDED | DIMENSION | parse_dimension(p) << 6);
	if (take(p, ",")) {
		expect(p, "stride=");
		*last |= parse_number(p) << 11;
	}
	expect(p, ")");
	emit(p, RETURN_TYPES | parse_return_types(p) << 6);
}

static uint32_t parse_precise(struct parser *p)
{
	uint32_t mask = 15;

	if (!take(p, "[precise"))
		return 0;
	if (take(p, "(")) {
		mask = parse_mask(p);
		expect(p, ")");
	}
	expect(p, "]");
	return mask << 19;
}

static void parse_instruction(struct parser *p)
{
	uint32_t opcode = EXPECT_NAME(p, mnemonics), *first = emit(p, opcode);
	const char *name = mnemonics[opcode];
	int destinations = destinations_of(name);

	*first |= parse_suffixes(p, name);
	parse_extensions(p, first);
	*first |= parse_suffixes(p, name);
	*first |= parse_precise(p);
	for (int i = 0; i ? take(p, ",") : !at_end_of_statement(p); i++)
		parse_operand(p, i < destinations ? DESTINATION : SOURCE);
	end_instruction(p, first);
}

static void parse_profile(struct parser *p)
{
	static const char *const stages[] = { "ps", "vs", "gs", "hs", "ds", "cs" };
	uint32_t stage = EXPECT_NAME(p, stages), *version = emit(p, stage << 16);

	p->is_pixel = !stage;
	expect(p, "_");
	*version |= parse_number(p) << 4;
	expect(p, "_");
	*version |= parse_number(p);
	p->shader.level_9 = take(p, "_level_9_1") || take(p, "_level_9_3");
	emit(p, 0);
}

static void insert_temps(struct parser *p, size_t offset)
{
	uint32_t *at = &p->shader.code.words[offset / 4];
	size_t rest = p->shader.code.size - offset;

	emit(p, 0);
	emit(p, 0);
	memmove(at + 2, at, rest);
	at[0] = DCL_TEMPS;
	at[1] = p->temps;
}

/* Returns whether the statement belongs to the head of the program. */
static bool parse_statement(struct parser *p)
{
	if (!p->shader.code.size) {
		parse_profile(p);
		return true;
	}
	if (parse_declaration(p) || parse_unused_element(p))
		return true;
	if (take(p, ".word")) {
		do
			emit(p, parse_number(p));
		while (take(p, ","));
	} else {
		parse_instruction(p);
	}
	return false;
}

struct bytecode *assemble(const char *text)
{
	static struct bytecode container;
	static struct parser p;
	size_t head_size = 0;

	memset(&p, 0, sizeof(p));
	for (p.next = text; *p.next; p.next += !!*p.next) {
		if (at_end_of_statement(&p))
			continue;
		p.statement = p.next;
		if (parse_statement(&p))
			head_size = p.shader.code.size;
		if (!at_end_of_statement(&p))
			syntax_error(&p, "the end of the statement");
	}
	if (p.temps && !p.declares_temps)
		insert_temps(&p, head_size);
	p.shader.code.words[1] = p.shader.code.size / 4;
	write_container(&container, &p.shader);
	return &container;
}
