// SPDX-License-Identifier: MIT
/* The device's lights and material. */
#include <stdlib.h>

#include "device.h"

/* What Windows gives for TRUE. */
#define LIGHT_IS_ENABLED 128

static const D3DLIGHT9 default_light = {
	.Type = D3DLIGHT_DIRECTIONAL,
	.Diffuse = { 1, 1, 1, 0 },
	.Direction = { 0, 0, 1 },
};

/* Where the light is, or would be. */
static size_t place_of(const struct light_list *list, DWORD number)
{
	size_t low = 0, high = list->count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;

		if (list->lights[middle].number < number)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

static struct light *find_light(const struct light_list *list, DWORD number)
{
	size_t place = place_of(list, number);

	return place < list->count && list->lights[place].number == number ? &list->lights[place] :
									     NULL;
}

static HRESULT make_room(struct light_list *list, size_t more)
{
	size_t room = 2 * (list->count + more);
	struct light *lights;

	if (list->count + more <= list->room)
		return D3D_OK;
	lights = reallocarray(list->lights, room, sizeof(*lights));
	if (!lights)
		return refuse(E_OUTOFMEMORY, "out of memory");
	list->lights = lights;
	list->room = room;
	return D3D_OK;
}

/* The list has room. */
static void set_light(struct light_list *list, const struct light *from)
{
	size_t place = place_of(list, from->number);
	struct light *light = &list->lights[place];

	if (place == list->count || light->number != from->number) {
		memmove(light + 1, light, (list->count++ - place) * sizeof(*light));
		*light = (struct light){ from->number, .parameters = default_light };
	}
	light->parts |= from->parts;
	if (from->parts & LIGHT_PARAMETERS)
		light->parameters = from->parameters;
	if (from->parts & LIGHT_SWITCH)
		light->enabled = from->enabled;
}

HRESULT light_list_merge(struct light_list *to, const struct light_list *from)
{
	HRESULT hr = make_room(to, from->count);

	for (size_t i = 0; i < from->count && hr == D3D_OK; i++)
		set_light(to, &from->lights[i]);
	return hr;
}

void light_list_update(struct light_list *to, const struct light_list *from)
{
	for (size_t i = 0; i < to->count; i++) {
		const struct light *source = find_light(from, to->lights[i].number);

		to->lights[i].parameters = source ? source->parameters : default_light;
		to->lights[i].enabled = source && source->enabled;
	}
}

void light_list_clear(struct light_list *list)
{
	free(list->lights);
	*list = (struct light_list){};
}

void light_list_activate(const struct light_list *list, struct fixed_state *fixed)
{
	fixed->light_count = 0;
	for (size_t i = 0; i < list->count; i++) {
		if (!list->lights[i].enabled)
			continue;
		if (fixed->light_count == FIXED_LIGHTS) {
			log_caution(
				"light %u and those after it stay dark: MaxActiveLights are enabled",
				list->lights[i].number);
			return;
		}
		fixed->lights[fixed->light_count++] = list->lights[i].parameters;
	}
}

static HRESULT change_light(struct d3d9_device *device, struct light *light)
{
	device->state.lights_changed = true;
	return light_list_merge(&d3d9_settings_to_change(device)->lights,
				&(struct light_list){ light, 1 });
}

static HRESULT check_light(const D3DLIGHT9 *light)
{
	if (light->Type < D3DLIGHT_POINT || light->Type > D3DLIGHT_DIRECTIONAL)
		return invalid_call("%u is not a type of light", light->Type);
	if (light->Type != D3DLIGHT_DIRECTIONAL &&
	    (light->Attenuation0 < 0 || light->Attenuation1 < 0 || light->Attenuation2 < 0))
		return invalid_call("a light's attenuation is negative");
	return D3D_OK;
}

HRESULT WINAPI d3d9_SetLight(IDirect3DDevice9 *iface, DWORD number, const D3DLIGHT9 *parameters)
{
	DEVICE_CALL(iface);

	if (!parameters)
		return null_argument();
	return IN_TURN(check_light(parameters),
		       change_light(device,
				    &(struct light){ number, LIGHT_PARAMETERS, *parameters }));
}

HRESULT WINAPI d3d9_LightEnable(IDirect3DDevice9 *iface, DWORD number, WINBOOL enable)
{
	DEVICE_CALL(iface);

	return change_light(device, &(struct light){ number, LIGHT_SWITCH, .enabled = enable });
}

HRESULT WINAPI d3d9_GetLight(IDirect3DDevice9 *iface, DWORD number, D3DLIGHT9 *parameters)
{
	DEVICE_CALL(iface);
	const struct light *light = find_light(&device->state.settings.lights, number);

	if (!light)
		return invalid_call("there is no light %u", number);
	return d3d9_get(parameters, light->parameters);
}

HRESULT WINAPI d3d9_GetLightEnable(IDirect3DDevice9 *iface, DWORD number, WINBOOL *enabled)
{
	DEVICE_CALL(iface);
	const struct light *light = find_light(&device->state.settings.lights, number);

	if (!light)
		return invalid_call("there is no light %u", number);
	return d3d9_get(enabled, light->enabled ? LIGHT_IS_ENABLED : FALSE);
}

HRESULT WINAPI d3d9_SetMaterial(IDirect3DDevice9 *iface, const D3DMATERIAL9 *material)
{
	DEVICE_CALL(iface);

	return d3d9_set(device, fixed.material, material);
}

HRESULT WINAPI d3d9_GetMaterial(IDirect3DDevice9 *iface, D3DMATERIAL9 *material)
{
	DEVICE_CALL(iface);

	return d3d9_get(material, d3d9_values_of(device)->fixed.material);
}
