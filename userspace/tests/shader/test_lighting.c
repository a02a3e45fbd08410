// SPDX-License-Identifier: MIT
/* Lights, materials and fog, against the formulas of "Mathematics of Lighting" and "Fog Formulas".
 */
#include "d3d9_math.h"

#define LIGHTS 8
#define LIT_FVF (D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_DIFFUSE | D3DFVF_SPECULAR)

struct lit_vertex {
	D3DVECTOR position, normal;
	D3DCOLOR colors[2];
};

enum {
	DIFFUSE,
	AMBIENT,
	SPECULAR,
	EMISSIVE,
	SOURCES
};

struct scene {
	struct lit_vertex vertex;
	D3DMATRIX world, view;
	D3DMATERIAL9 material;
	D3DLIGHT9 lights[LIGHTS];
	int light_count;
	D3DCOLOR ambient;
	DWORD sources[SOURCES];
	bool color_vertex, specular, local_viewer, normalize;
};

static D3DVECTOR random_vector(uint64_t *seed, float size)
{
	D3DVECTOR vector;

	vector.x = random_between(seed, -size, size);
	vector.y = random_between(seed, -size, size);
	vector.z = random_between(seed, -size, size);
	return vector;
}

static D3DCOLORVALUE random_color(uint64_t *seed, float most)
{
	D3DVECTOR rgb = random_vector(seed, most);

	return (D3DCOLORVALUE){ fabsf(rgb.x), fabsf(rgb.y), fabsf(rgb.z),
				random_between(seed, 0, 1) };
}

static void make_light(D3DLIGHT9 *light, uint64_t *seed)
{
	light->Type = D3DLIGHT_POINT + random_below(seed, 3);
	light->Diffuse = random_color(seed, 0.6F);
	light->Specular = random_color(seed, 0.6F);
	light->Ambient = random_color(seed, 0.1F);
	light->Position = random_vector(seed, 4);
	light->Direction = random_vector(seed, 3);
	light->Range = random_between(seed, 3, 12);
	light->Falloff = random_between(seed, 0.5F, 3);
	light->Attenuation0 = random_between(seed, 0.5F, 1);
	light->Attenuation1 = random_between(seed, 0, 0.2F);
	light->Attenuation2 = random_between(seed, 0, 0.05F);
	light->Theta = random_between(seed, 0, 1.5F);
	light->Phi = random_between(seed, 1.7F, 3.1F);
}

static void make_scene(struct scene *scene, uint64_t *seed)
{
	D3DVECTOR normal = random_vector(seed, 0.6F);

	scene->vertex = (struct lit_vertex){ random_vector(seed, 1), normal };
	scene->vertex.colors[0] = random_next(seed);
	scene->vertex.colors[1] = random_next(seed) & 0x7f7f7f7f;
	scene->world = random_placement(seed, 0.3F);
	scene->view = random_placement(seed, 0);
	scene->material.Diffuse = random_color(seed, 1);
	scene->material.Ambient = random_color(seed, 1);
	scene->material.Specular = random_color(seed, 1);
	scene->material.Emissive = random_color(seed, 0.1F);
	scene->material.Power = random_between(seed, 1, 12);
	scene->light_count = random_below(seed, LIGHTS + 1);
	for (int i = 0; i < LIGHTS; i++)
		make_light(&scene->lights[i], seed);
	scene->ambient = random_next(seed) & 0x3f3f3f3f;
	for (int i = 0; i < SOURCES; i++)
		scene->sources[i] = random_below(seed, 3);
	scene->color_vertex = random_below(seed, 2);
	scene->specular = random_below(seed, 4);
	scene->local_viewer = random_below(seed, 2);
	scene->normalize = random_below(seed, 2);
}

static void draw_scene(const struct scene *scene)
{
	DEV(SetTransform, D3DTS_WORLD, &scene->world);
	DEV(SetTransform, D3DTS_VIEW, &scene->view);
	DEV(SetMaterial, &scene->material);
	for (int i = 0; i < LIGHTS; i++) {
		DEV(SetLight, 1000 * i, &scene->lights[i]);
		DEV(LightEnable, 1000 * i, i < scene->light_count);
	}
	STATE(AMBIENT, scene->ambient);
	STATE(DIFFUSEMATERIALSOURCE, scene->sources[DIFFUSE]);
	STATE(AMBIENTMATERIALSOURCE, scene->sources[AMBIENT]);
	STATE(SPECULARMATERIALSOURCE, scene->sources[SPECULAR]);
	STATE(EMISSIVEMATERIALSOURCE, scene->sources[EMISSIVE]);
	STATE(COLORVERTEX, scene->color_vertex);
	STATE(SPECULARENABLE, scene->specular);
	STATE(LOCALVIEWER, scene->local_viewer);
	STATE(NORMALIZENORMALS, scene->normalize);
	DEV(DrawPrimitiveUP, D3DPT_POINTLIST, 1, &scene->vertex, sizeof(scene->vertex));
}

static struct vec to_eye(const struct scene *scene, D3DVECTOR vector, double w)
{
	return vec_transform(VEC(vector.x, vector.y, vector.z, w), &scene->view);
}

/* The world matrix has rows at right angles, so its inverse's transpose has them over their
 * squares. */
static struct vec eye_normal(const struct scene *scene)
{
	const float *parts = &scene->vertex.normal.x;
	struct vec normal = {};

	for (int i = 0; i < 3; i++) {
		struct vec row = VEC(scene->world.m[i][0], scene->world.m[i][1],
				     scene->world.m[i][2]);

		normal.v += row.v * (parts[i] / vec_dot(row, row));
	}
	normal = vec_transform(normal, &scene->view);
	return scene->normalize ? vec_normalize(normal) : normal;
}

/* Attenuation times the spotlight factor. Gives the direction to the light as well. */
static double strength_of(const struct scene *scene, const D3DLIGHT9 *light, struct vec position,
			  struct vec *to_light)
{
	struct vec back = { -vec_normalize(to_eye(scene, light->Direction, 0)).v };
	struct vec offset = { to_eye(scene, light->Position, 1).v - position.v };
	double d = vec_length(offset), inner = cos(light->Theta / 2.0),
	       outer = cos(light->Phi / 2.0);
	double strength =
		1 / (light->Attenuation0 + light->Attenuation1 * d + light->Attenuation2 * d * d);
	double rho = vec_dot(back, vec_normalize(offset));

	*to_light = light->Type == D3DLIGHT_DIRECTIONAL ? back : vec_normalize(offset);
	if (light->Type == D3DLIGHT_DIRECTIONAL)
		return 1;
	if (d > light->Range)
		return 0;
	if (light->Type == D3DLIGHT_POINT || rho > inner)
		return strength;
	return rho <= outer ? 0 : strength * pow((rho - outer) / (inner - outer), light->Falloff);
}

static struct vec material_color(const struct scene *scene, int which, D3DCOLORVALUE own)
{
	if (scene->color_vertex && scene->sources[which] != D3DMCS_MATERIAL)
		return vec_of_argb(scene->vertex.colors[scene->sources[which] - D3DMCS_COLOR1]);
	return vec_of_value(own);
}

static struct vec expected_color(const struct scene *scene)
{
	const D3DVECTOR *at = &scene->vertex.position;
	const D3DMATERIAL9 *material = &scene->material;
	struct vec position = vec_transform(
		vec_transform(VEC(at->x, at->y, at->z, 1), &scene->world), &scene->view);
	struct vec to_viewer = { scene->local_viewer ? -vec_normalize(position).v :
						       VEC(0, 0, -1).v };
	struct vec normal = eye_normal(scene), ambient = vec_of_argb(scene->ambient);
	struct vec diffuse = {}, specular = {},
		   base = material_color(scene, DIFFUSE, material->Diffuse);

	for (const D3DLIGHT9 *light = scene->lights; light < scene->lights + scene->light_count;
	     light++) {
		struct vec to_light;
		double strength = strength_of(scene, light, position, &to_light);
		double facing = fmax(vec_dot(normal, to_light), 0);
		double shine = vec_dot(normal,
				       vec_normalize((struct vec){ to_viewer.v + to_light.v }));

		ambient.v += vec_of_value(light->Ambient).v * strength;
		diffuse.v += vec_of_value(light->Diffuse).v * fmin(facing, 1) * strength;
		if (facing > 0 && shine > 0 && scene->specular)
			specular.v += vec_of_value(light->Specular).v * strength *
				      pow(fmin(shine, 1), material->Power);
	}
	diffuse.v = diffuse.v * base.v + material_color(scene, EMISSIVE, material->Emissive).v +
		    ambient.v * material_color(scene, AMBIENT, material->Ambient).v;
	diffuse.v += specular.v * material_color(scene, SPECULAR, material->Specular).v;
	diffuse.v[3] = base.v[3];
	return vec_saturate(diffuse);
}

static void start(DWORD fvf)
{
	use_float_target();
	project_to_centre();
	DEV(SetFVF, fvf);
}

static void random_scenes_follow_the_formulas(void **state)
{
	uint64_t seed = 1;

	start(LIT_FVF);
	for (int i = 0; i < 1500; i++) {
		struct scene scene;

		make_scene(&scene, &seed);
		draw_scene(&scene);
		assert_drawn(CENTRE, CENTRE, expected_color(&scene), 2e-4);
	}
}

static void lights_have_any_number_and_a_default(void **state)
{
	const struct lit_vertex vertex = { .normal = { 0, 0, -0.0625F }, .colors = { WHITE } };
	D3DLIGHT9 light;
	BOOL enabled;

	start(LIT_FVF);
	INVALID(GetLight, 7, &light);
	INVALID(GetLightEnable, 7, &enabled);
	for (DWORD i = 1; i <= LIGHTS + 1; i++) {
		DEV(LightEnable, -i, TRUE);
		*last_warning = '\0';
		DEV(DrawPrimitiveUP, D3DPT_POINTLIST, 1, &vertex, sizeof(vertex));
		assert_int_equal(!!strstr(last_warning, "MaxActiveLights"), i > LIGHTS);
		assert_float_equal(drawn_at(CENTRE, CENTRE).v[1], fmin(i, LIGHTS) / 16, 1e-6);
	}
	DEV(GetLightEnable, UINT32_MAX, &enabled);
	assert_int_equal(enabled, 128);
	DEV(GetLight, UINT32_MAX, &light);
	assert_memory_equal(&light,
			    &((D3DLIGHT9){ D3DLIGHT_DIRECTIONAL, { 1, 1, 1 }, .Direction.z = 1 }),
			    sizeof(light));

	INVALID(SetLight, 7, NULL);
	INVALID(SetLight, 7, &(D3DLIGHT9){ .Type = 4 });
	INVALID(SetLight, 7, &(D3DLIGHT9){ D3DLIGHT_POINT, .Attenuation1 = -1 });
	INVALID(GetLight, 7, &light);
}

static double fog_factor(D3DFOGMODE mode, double distance)
{
	if (mode == D3DFOG_LINEAR)
		return fmin(fmax((6 - distance) / (6 - 0.25), 0), 1);
	return exp(-pow(distance * 0.375, mode == D3DFOG_EXP2 ? 2 : 1));
}

/* A red point in green fog. Fog leaves alpha alone. */
static void assert_fogged(const void *vertex, UINT size, double factor)
{
	DEV(DrawPrimitiveUP, D3DPT_POINTLIST, 1, vertex, size);
	assert_drawn(CENTRE, CENTRE, VEC(factor, 1 - factor, 0, 1), 1e-5);
}

static void start_fog(void)
{
	start(LIT_FVF);
	STATE(LIGHTING, FALSE);
	STATE(FOGENABLE, TRUE);
	STATE(FOGCOLOR, 0x00ff00);
	STATE(FOGSTART, float_state(0.25F));
	STATE(FOGEND, float_state(6));
	STATE(FOGDENSITY, float_state(0.375F));
}

static void vertex_fog_goes_by_depth_or_range(void **state)
{
	const struct lit_vertex vertex = { { 2, 2, 0 }, .colors = { RED, 0x33000000 } };
	const D3DMATRIX view = translation(0, 0, 1);

	start_fog();
	DEV(SetTransform, D3DTS_VIEW, &view);
	assert_fogged(&vertex, sizeof(vertex), 0.2);
	for_each_pixel(mode, range, 3, 2) {
		STATE(FOGVERTEXMODE, D3DFOG_EXP + mode);
		STATE(RANGEFOGENABLE, range);
		assert_fogged(&vertex, sizeof(vertex),
			      fog_factor(D3DFOG_EXP + mode, range ? 3 : 1));
	}
}

static void table_fog_goes_by_z_or_w(void **state)
{
	const struct lit_vertex vertex = { { 0, 0, 4 }, .colors = { RED } };
	const struct vertex pixel = { CENTRE, CENTRE, 0.75F, 0.5F, RED };

	start_fog();
	STATE(FOGVERTEXMODE, D3DFOG_LINEAR);
	for_each_pixel(mode, perspective, 3, 2) {
		if (perspective)
			DEV(SetTransform, D3DTS_PROJECTION, &(D3DMATRIX){ ._33 = 0.5F, ._34 = 1 });
		else
			project_to_centre();
		STATE(FOGTABLEMODE, D3DFOG_EXP + mode);
		DEV(SetFVF, LIT_FVF);
		assert_fogged(&vertex, sizeof(vertex),
			      fog_factor(D3DFOG_EXP + mode, perspective ? 4 : 0.5));
		DEV(SetFVF, D3DFVF_XYZRHW | D3DFVF_DIFFUSE);
		assert_fogged(&pixel, sizeof(pixel),
			      fog_factor(D3DFOG_EXP + mode, perspective ? 2 : 0.75));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DEVICE_TEST(random_scenes_follow_the_formulas),
		DEVICE_TEST(lights_have_any_number_and_a_default),
		DEVICE_TEST(vertex_fog_goes_by_depth_or_range),
		DEVICE_TEST(table_fog_goes_by_z_or_w),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
