// SPDX-License-Identifier: MIT
#include "ports.h"

/* Also marks the varyings that vertices have to bring. */
static void note_input(struct pixel_ports *ports, u16 name, bool needed[MAX_VARYINGS])
{
	u32 source = PIXEL_INPUT_SOURCE(name), value = PIXEL_INPUT_VALUE(name);

	if (source >= SOURCE_LINEAR)
		ports->only_values = false;
	if (source != SOURCE_POSITION + SITE_CENTRE || value >= 2)
		ports->only_position = false;
	if (source < SOURCE_TERM)
		ports->sites |= BIT(source % SITES);
	if (source == SOURCE_FACT && value >= FACT_WEIGHTS)
		ports->sites |= BIT(SITE_CENTRE);
	if ((source == SOURCE_FACT && value == FACT_COVERAGE) ||
	    (ports->sites & BIT(SITE_CENTROID)))
		ports->reads_coverage = true;
	if (source < SOURCE_POSITION || (source >= SOURCE_TERM && source < SOURCE_FACT))
		needed[value] = true;
}

void ports_place_inputs(struct pixel_ports *ports, const struct program *program,
			const u8 kinds[MAX_VARYINGS], struct varying_list *list)
{
	bool needed[MAX_VARYINGS] = {};

	ports->named = ports->only_values = true;
	/* A long program can have an input twice. */
	ports->only_position = program->input_count <= 2 &&
			       program->inputs[0] != program->inputs[1];
	for (u32 i = 0; i < program->input_count; i++)
		note_input(ports, program->inputs[i], needed);
	ports->only_values &= ports->sites == BIT(SITE_CENTRE) || ports->sites == BIT(SITE_SAMPLE);
	*list = (struct varying_list){};
	for (int kind = VARIES_FLATLY; kind >= VARIES_IN_PERSPECTIVE; kind--) {
		for (u32 i = 0; i < MAX_VARYINGS; i++) {
			if (!needed[i] || kinds[i] != kind)
				continue;
			ports->places[i] = list->count;
			list->varyings[list->count++] = i;
			ports->flat_values += kind == VARIES_FLATLY;
			ports->linear_values += kind == VARIES_LINEARLY;
		}
	}
	ports->values = list->count;
}
