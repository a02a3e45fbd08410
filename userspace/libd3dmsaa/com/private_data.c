// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "private_data.h"

struct private_data {
	struct private_data *next;
	GUID guid;
	/* If set, the entry has a reference to it, and the bytes are this pointer. */
	IUnknown *unknown;
	UINT size;
	u8 bytes[];
};

/* Guards the list of every object. The application's Release() never runs under it. */
static pthread_mutex_t lists_lock = PTHREAD_MUTEX_INITIALIZER;

static struct private_data **find_locked(struct com_object *object, REFGUID guid)
{
	struct private_data **link = &object->private_data;

	while (*link && !IsEqualGUID(&(*link)->guid, guid))
		link = &(*link)->next;
	return link;
}

static void free_entry(struct private_data *entry)
{
	if (entry->unknown)
		IUnknown_Release(entry->unknown);
	free(entry);
}

/* Puts @entry, or nothing, in the place of the one for @guid. Returns whether there was one. */
static bool replace(struct com_object *object, REFGUID guid, struct private_data *entry)
{
	struct private_data **link, *old, *rest;

	pthread_mutex_lock(&lists_lock);
	link = find_locked(object, guid);
	old = *link;
	rest = old ? old->next : NULL;
	if (entry)
		entry->next = rest;
	*link = entry ?: rest;
	pthread_mutex_unlock(&lists_lock);

	if (!old)
		return false;
	free_entry(old);
	return true;
}

static int set(struct com_object *object, REFGUID guid, const void *data, UINT size,
	       IUnknown *unknown)
{
	struct private_data *entry;

	if (!guid || !data || size > INT32_MAX)
		return refuse(-EINVAL, "the GUID or the data is NULL, or the size is past 2 GiB");
	entry = malloc(sizeof(*entry) + size);
	if (!entry)
		return out_of_memory();

	*entry = (struct private_data){ .guid = *guid, .unknown = unknown, .size = size };
	memcpy(entry->bytes, data, size);
	if (unknown)
		IUnknown_AddRef(unknown);
	replace(object, guid, entry);
	return 0;
}

int private_data_set(struct com_object *object, REFGUID guid, const void *data, UINT size)
{
	return set(object, guid, data, size, NULL);
}

int private_data_set_interface(struct com_object *object, REFGUID guid, IUnknown *unknown)
{
	return set(object, guid, &unknown, sizeof(void *), unknown);
}

static int copy_out(const struct private_data *entry, void *data, UINT *size)
{
	UINT room = *size;

	*size = entry->size;
	if (!data)
		return 0;
	if (room < entry->size)
		return refuse(-E2BIG, "the data takes %u bytes", entry->size);
	memcpy(data, entry->bytes, entry->size);
	if (entry->unknown)
		IUnknown_AddRef(entry->unknown);
	return 0;
}

int private_data_get(struct com_object *object, REFGUID guid, void *data, UINT *size)
{
	const struct private_data *entry;
	int ret;

	if (!guid || !size)
		return refuse(-EINVAL, "the GUID or the size pointer is NULL");

	pthread_mutex_lock(&lists_lock);
	entry = *find_locked(object, guid);
	ret = entry ? copy_out(entry, data, size) : refuse(-ENOENT, "no data has this GUID");
	pthread_mutex_unlock(&lists_lock);
	return ret;
}

void private_data_text(struct com_object *object, REFGUID guid, char *text, size_t size)
{
	const struct private_data *entry;

	memset(text, 0, size);
	pthread_mutex_lock(&lists_lock);
	entry = *find_locked(object, guid);
	if (entry && !entry->unknown)
		memcpy(text, entry->bytes, min((size_t)entry->size, size - 1));
	pthread_mutex_unlock(&lists_lock);
}

bool private_data_forget(struct com_object *object, REFGUID guid)
{
	return replace(object, guid, NULL);
}

int private_data_remove(struct com_object *object, REFGUID guid)
{
	if (!guid)
		return refuse(-EINVAL, "the GUID is NULL");
	return replace(object, guid, NULL) ? 0 : refuse(-ENOENT, "no data has this GUID");
}

/* For an object that nobody else can reach any more. */
void private_data_clear(struct com_object *object)
{
	while (object->private_data) {
		struct private_data *entry = object->private_data;

		object->private_data = entry->next;
		free_entry(entry);
	}
}
