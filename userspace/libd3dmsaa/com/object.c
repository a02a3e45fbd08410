// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "object.h"
#include "private_data.h"

/* Asked of an unknown object, this gives its struct com_object if it is one of ours. */
static const IID iid_object = {
	0x6d8f1c52, 0x93ab, 0x4e07, { 0xb1, 0x5c, 0x2f, 0x74, 0xd0, 0x3e, 0x88, 0x19 }
};

static void join_watch(struct com_object *object, struct com_watch *watch)
{
	object->watch = watch;
	pthread_mutex_lock(&watch->lock);
	LIST_INSERT_HEAD(&watch->descendants, object, watched);
	pthread_mutex_unlock(&watch->lock);
}

static void leave_watch(struct com_object *object)
{
	pthread_mutex_lock(&object->watch->lock);
	LIST_REMOVE(object, watched);
	pthread_mutex_unlock(&object->watch->lock);
}

void *com_create(size_t size, const void *vtable, const struct com_class *class,
		 struct com_object *parent)
{
	struct com_object *object = calloc(1, size);

	if (!object)
		return refuse(NULL, "out of memory");
	object->vtable = vtable;
	object->class = class;
	object->holds = 1;
	object->parent = parent;
	if (parent && parent->watch)
		join_watch(object, parent->watch);
	return object;
}

void com_init_part(struct com_object *part, const void *vtable, const struct com_class *class,
		   struct com_object *whole)
{
	*part = (struct com_object){ vtable, class, .parent = whole->parent, .whole = whole,
				     .watch = whole->watch };
}

static struct com_object *counted(struct com_object *object)
{
	return object->whole ?: object;
}

void com_hold(void *object)
{
	if (object)
		counted(object)->holds++;
}

void com_drop(void *pointer)
{
	struct com_object *object = pointer ? counted(pointer) : NULL;

	if (!object || --object->holds)
		return;
	if (object->watched.le_prev)
		leave_watch(object);
	private_data_clear(object);
	if (object->class->destroy)
		object->class->destroy(object);
	free(object);
}

ULONG com_add_ref(void *pointer)
{
	struct com_object *object = counted(pointer);
	ULONG refs = ++object->refs;

	if (refs > 1)
		return refs;
	com_hold(object);
	if (object->census)
		++*object->census;
	com_ref(object->parent);
	return refs;
}

ULONG com_release(void *pointer)
{
	struct com_object *object = counted(pointer), *parent = object->parent;
	ULONG refs = object->refs;

	do {
		if (!refs)
			return 0;
	} while (!atomic_compare_exchange_weak(&object->refs, &refs, refs - 1));
	if (refs > 1)
		return refs - 1;

	if (object->census)
		--*object->census;
	/* The parent goes last, since destroying its child needs it. */
	com_drop(object);
	if (parent)
		com_release(parent);
	return 0;
}

bool com_lists(const IID *const *iids, REFIID iid)
{
	while (*iids && !IsEqualIID(iid, *iids))
		iids++;
	return *iids;
}

static void *find_interface(struct com_object *object, REFIID iid)
{
	const struct com_class *class = object->class;

	if (com_lists(COM_IIDS(&IID_IUnknown, &iid_object), iid) || com_lists(class->iids, iid))
		return object;
	return class->other_interface ? class->other_interface(object, iid) : NULL;
}

HRESULT com_query_interface(void *object, REFIID iid, void **result)
{
	if (!result)
		return refuse(E_POINTER, "the result pointer is NULL");
	*result = iid ? find_interface(object, iid) : NULL;
	if (!*result)
		return refuse(E_NOINTERFACE, "the object lacks the interface %08x-...",
			      iid ? iid->Data1 : 0);
	com_add_ref(object);
	return S_OK;
}

struct com_object *com_object_of(IUnknown *unknown)
{
	void *object;

	if (!unknown || FAILED(IUnknown_QueryInterface(unknown, &iid_object, &object)))
		return NULL;
	com_release(object);
	/* NOLINTNEXTLINE(clang-analyzer-unix.Malloc): the caller has a reference of its own. */
	return object;
}
