// SPDX-License-Identifier: MIT
#include "evaluate.h"

/* How often a shader repeats the body, where inputs have to be written into it. */
#define REPEATS 16

#define STAGES                                     \
	{ "in a pixel shader", "vvvv" },           \
	{                                          \
		"in a vertex shader", "vvvv", true \
	}

const struct way stages[] = { STAGES, {} };
const struct way ways[] = {
	STAGES,
	{ "on uniforms", "uuuu" },
	{ "on literals", "llll" },
	{ "with later literals", "vlll" },
	{ "with a first literal", "lvvv" },
	{},
};

/* Both leave the number of the invocation in r31.x. */
static const char pixel_head[] = "dcl_input_ps_siv linear noperspective v0.xy, position;"
				 "dcl_output o0 : SV_Target uint;"
				 "ftou r31.xy, v0.xy; imad r31.x, r31.y, l(32), r31.x;";
static const char vertex_head[] = "dcl_input_sgv v0.x, vertex_id;"
				  "dcl_output o0 : RESULT uint; dcl_output_siv o1, position;"
				  "mov r31.x, v0.x; udiv r30.y, r30.x, r31.x, l(32);"
				  "utof r30.xy, r30.xy; mov o1.zw, l(0, 0, 0, 1.0);"
				  "mad o1.xy, r30.xy, l(0.0625, -0.0625, 0, 0),"
				  "    l(-0.96875, 0.96875, 0, 0);";

static void *target, *plain_vs, *copying_ps;

int open_evaluator(void **state)
{
	open_d3d11(state);
	target = use_color_target(ROW, ROW, UINT4, 1);
	plain_vs = new_vs("vs_4_0;" VERTEX_INPUTS VERTEX_OUTPUTS "mov o0, v0; ret");
	copying_ps = new_ps("ps_4_0; dcl_input_ps constant v0 : RESULT uint;"
			    "dcl_output o0 : SV_Target uint; mov o0, v0; ret");
	DOES(VSSetShader, plain_vs, NULL, 0);
	load_quad(0);
	return 0;
}

static void write_inputs(FILE *text, const struct way *way, const struct invocation *invocation,
			 size_t number)
{
	for (int i = 0; i < 4; i++) {
		const uint32_t *in = invocation->in[i].u;

		if (way->origins[i] == 'v')
			fprintf(text, "mov r%d, cb1[r31.y + %d];", i, i);
		else if (way->origins[i] == 'u')
			fprintf(text, "mov r%d, cb1[%zu];", i, 4 * number + i);
		else
			fprintf(text, "mov r%d, l(%#x, %#x, %#x, %#x);", i, in[0], in[1], in[2],
				in[3]);
	}
}

static bool repeats_body(const struct way *way)
{
	return strcmp(way->origins, "vvvv") != 0;
}

static void use_shaders(const struct way *way, struct snippet snippet,
			const struct invocation *invocations, size_t count)
{
	char *source;
	size_t size;
	FILE *text = open_memstream(&source, &size);

	fprintf(text, "%s_5_0; dcl_constantbuffer cb1[%zu], dynamicIndexed; %s; %s",
		way->is_vertex ? "vs" : "ps", 4 * count, snippet.declarations ?: "",
		way->is_vertex ? vertex_head : pixel_head);
	fputs("ishl r31.y, r31.x, l(2); mov r30, l(0);", text);
	for (size_t i = 0; i < (repeats_body(way) ? count : 1); i++) {
		write_inputs(text, way, &invocations[i], i);
		fprintf(text, "mov r4, l(0); %s;", snippet.body);
		if (repeats_body(way))
			fprintf(text, "ieq r31.z, r31.x, l(%zu); movc r30, r31.z, r4, r30;", i);
	}
	fprintf(text, "mov o0, r%d; ret; %s", repeats_body(way) ? 30 : 4,
		snippet.subroutines ?: "");
	fclose(text);
	DOES(VSSetShader, plain_vs, NULL, 0);
	DOES(PSSetShader, copying_ps, NULL, 0);
	(way->is_vertex ? use_vs : use_ps)("%s", source);
	free(source);
}

static void draw_invocations(const struct way *way, size_t count)
{
	UINT rows = way->is_vertex ? ROW : (count + ROW - 1) / ROW;
	const D3D11_VIEWPORT viewport = { 0, 0, ROW, (float)rows, 0, 1 };

	clear_target(0, 0, 0, 0);
	DOES(RSSetViewports, 1, &viewport);
	DOES(IASetPrimitiveTopology, way->is_vertex ? D3D11_PRIMITIVE_TOPOLOGY_POINTLIST :
						      D3D11_PRIMITIVE_TOPOLOGY_TRIANGLESTRIP);
	DOES(Draw, way->is_vertex ? count : 4, 0);
}

void evaluate(const struct way *way, struct snippet snippet, struct invocation *invocations,
	      size_t count)
{
	static union texel inputs[MAX_INVOCATIONS][4], results[MAX_INVOCATIONS];
	size_t step = repeats_body(way) ? REPEATS : MAX_INVOCATIONS;

	for (; count; count -= step, invocations += step) {
		if (step > count)
			step = count;
		for (size_t i = 0; i < step; i++)
			memcpy(inputs[i], invocations[i].in, sizeof(inputs[i]));
		use_constants(1, inputs, step * sizeof(inputs[0]));
		use_shaders(way, snippet, invocations, step);
		draw_invocations(way, step);
		assert_ok(
			d3dmsaa_read_samples(target, 0, 0, NULL, results, ROW * sizeof(*results)));
		for (size_t i = 0; i < step; i++)
			invocations[i].out = results[i];
	}
}

void check_series(struct snippet snippet, const uint32_t *expected, size_t count)
{
	struct invocation invocations[ROW] = {};

	assert_true(count <= ROW);
	for (uint32_t i = 0; i < count; i++)
		invocations[i].in[0] = (union texel){ { i, i, i, i } };
	for (const struct way *way = stages; way->name; way++) {
		evaluate(way, snippet, invocations, count);
		for (size_t i = 0; i < count; i++)
			require(invocations[i].out.u[0] == expected[i],
				"%d is not %d for %zu %s: %.250s", invocations[i].out.i[0],
				expected[i], i, way->name, snippet.body);
	}
}

void check_result_words(const char *body, union texel expected)
{
	struct invocation invocation = {};
	const uint32_t *out = invocation.out.u;

	for (const struct way *way = ways; way->name; way++) {
		evaluate(way, SNIPPET(body), &invocation, 1);
		require(!memcmp(out, expected.u, sizeof(expected)),
			"(%#x, %#x, %#x, %#x) %s: %.250s", out[0], out[1], out[2], out[3],
			way->name, body);
	}
}
