// SPDX-License-Identifier: MIT
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "adapter.h"
#include "engine/light.h"
#include "util/call.h"
#include "util/journal.h"

/* Guards the list, and the claims while they are in it. */
static pthread_mutex_t claims_lock = PTHREAD_MUTEX_INITIALIZER;
static struct display_claim *claims;

int adapter_open(const struct adapter *adapter, struct workers *workers, struct backend **backend)
{
	if (*adapter->node)
		return kernel_backend_open(adapter->node, backend);
	return software_backend_open(&adapter->config, workers, SOFTWARE_DEVICE_MEMORY, backend);
}

static int read_levels(struct adapter *adapter, struct backend *backend, u32 usage)
{
	u32 count = min(adapter->info.format_count, (u32)MSAA_FORMAT_COUNT);
	struct drm_msaa_format_info info;

	for (u32 format = 1; format <= count; format++) {
		int ret = backend->ops->query_format(backend, format, usage, &info);

		if (ret)
			return ret;
		memcpy(adapter->levels[usage][format - 1], info.quality_levels,
		       sizeof(info.quality_levels));
	}
	return 0;
}

static int read_capabilities(struct adapter *adapter, struct backend *backend)
{
	int ret = backend->ops->query_device(backend, &adapter->info);

	for (u32 usage = 0; usage <= MSAA_USAGES && !ret; usage++) {
		if (!(usage & ~adapter->info.usages))
			ret = read_levels(adapter, backend, usage);
	}
	return ret;
}

/* A display that the user has named is every adapter's, and is probed for the first. */
static int find_display(struct adapter *adapter, const struct adapter *first)
{
	const char *named = adapter->config.display;

	if (*named)
		memcpy(adapter->card, named, sizeof(adapter->card));
	else if (*adapter->node)
		kernel_find_card(adapter->node, adapter->card, sizeof(adapter->card));
	if (!*named || adapter == first)
		return mode_list_init(&adapter->modes, adapter->card, *named);
	adapter->modes = first->modes;
	return 0;
}

static int adapter_init(struct adapter *adapter, const struct config *config, const char *node,
			const struct adapter *first)
{
	struct backend *backend;
	int ret;

	*adapter = (struct adapter){ .config = *config };
	snprintf(adapter->node, sizeof(adapter->node), "%.*s", BACKEND_PATH_SIZE - 1, node);
	ret = adapter_open(adapter, NULL, &backend);
	if (ret)
		return ret;
	ret = read_capabilities(adapter, backend);
	backend->ops->close(backend);
	ret = ret ?: find_display(adapter, first);
	if (ret)
		return ret;

	snprintf(adapter->description, sizeof(adapter->description), "%s (%s)",
		 *node ? "drm_msaa" : "d3dmsaa in-process software", adapter->info.profile);
	return 0;
}

static int add_adapters(struct adapter_list *list, const struct config *config,
			char nodes[][BACKEND_PATH_SIZE], u32 node_count)
{
	int ret = adapter_init(&list->in_process, config, "", &list->in_process);

	for (u32 i = 0; i < node_count && !ret; i++) {
		ret = adapter_init(&list->adapters[list->count], config, nodes[i],
				   &list->in_process);
		if (!ret)
			list->count++;
		else if (ret == -ENODEV)
			ret = 0;
	}
	if (ret || list->count)
		return ret;

	if (config->backend == BACKEND_KERNEL) {
		log_error(
			"D3DMSAA_BACKEND=kernel, but no usable render node belongs to the drm_msaa module; load it with 'modprobe drm_msaa'");
		return -ENODEV;
	}
	list->adapters[list->count++] = list->in_process;
	return 0;
}

static int find_nodes(const struct config *config, char nodes[BACKEND_MAX_NODES][BACKEND_PATH_SIZE])
{
	return config->backend == BACKEND_SOFTWARE ? 0 : kernel_find_nodes(nodes);
}

int adapter_list_create(struct adapter_list **result)
{
	static pthread_once_t engine_ready = PTHREAD_ONCE_INIT;
	char nodes[BACKEND_MAX_NODES][BACKEND_PATH_SIZE];
	struct adapter_list *list;
	struct config config;
	int node_count, ret;

	pthread_once(&engine_ready, msaa_light_init);
	ret = config_load(&config);
	if (ret)
		return ret;

	node_count = find_nodes(&config, nodes);
	if (node_count < 0)
		return node_count;
	list = calloc(1, sizeof(*list) + max(node_count, 1) * sizeof(struct adapter));
	if (!list)
		return out_of_memory();
	ret = add_adapters(list, &config, nodes, node_count);
	if (ret) {
		free(list);
		return ret;
	}

	for (u32 i = 0; i < list->count; i++)
		log_info("adapter %u: %s %s", i, list->adapters[i].description,
			 list->adapters[i].node);
	if (the_journal)
		the_journal->used = true;
	*result = list;
	return 0;
}

bool adapter_list_is_current(const struct adapter_list *list)
{
	char nodes[BACKEND_MAX_NODES][BACKEND_PATH_SIZE];
	int count = find_nodes(&list->in_process.config, nodes);

	if (count != (*list->adapters[0].node ? (int)list->count : 0))
		return false;
	for (int i = 0; i < count; i++) {
		if (strcmp(nodes[i], list->adapters[i].node) != 0)
			return false;
	}
	return true;
}

u32 adapter_levels(const struct adapter *adapter, u32 format, u32 usage, u32 samples)
{
	if (!samples || samples > DRM_MSAA_MAX_SAMPLES)
		return 0;
	return adapter->levels[usage][format - 1][samples - 1];
}

int adapter_check_size(const struct adapter *adapter, const struct drm_msaa_surface_desc *desc)
{
	const struct drm_msaa_device_info *limits = &adapter->info;

	if (desc->width - 1 >= limits->max_extent || desc->height - 1 >= limits->max_extent)
		return refuse(-EINVAL, "the size %ux%u is not within 1 to %u", desc->width,
			      desc->height, limits->max_extent);
	if (desc->layers - 1 >= limits->max_layers)
		return refuse(-EINVAL, "the array size %u is not within 1 to %u", desc->layers,
			      limits->max_layers);
	return 0;
}

u32 adapter_id(const struct adapter *adapter)
{
	const char *minor = strpbrk(adapter->node, "0123456789");

	return minor ? strtoul(minor, NULL, 10) : 1;
}

void adapter_claim_display(const struct adapter *adapter, struct display_claim *claim,
			   struct mode mode, u32 format)
{
	API_CALL(&claims_lock);

	*claim = (struct display_claim){ claims, adapter_id(adapter), mode, format };
	claims = claim;
}

void adapter_withdraw_claim(struct display_claim *claim)
{
	API_CALL(&claims_lock);

	for (struct display_claim **link = &claims; *link; link = &(*link)->next) {
		if (*link == claim) {
			*link = claim->next;
			return;
		}
	}
}

struct display_claim adapter_display(const struct adapter *adapter)
{
	API_CALL(&claims_lock);

	for (const struct display_claim *claim = claims; claim; claim = claim->next) {
		if (claim->adapter_id == adapter_id(adapter))
			return *claim;
	}
	return (struct display_claim){ .mode = adapter->modes.desktop };
}
