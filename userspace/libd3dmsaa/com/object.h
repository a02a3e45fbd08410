/* SPDX-License-Identifier: MIT */
/*
 * What every COM object has. As on Windows, the count that the application sees
 * is not what keeps an object alive: one that is bound or implicit lives on at 0.
 */
#ifndef COM_OBJECT_H
#define COM_OBJECT_H

#include <stdatomic.h>
#include <sys/queue.h>
#include <windows.h>

#include "util/call.h"

struct com_object;
struct region;

struct com_class {
	/* The interfaces that the vtable serves, besides IUnknown; ends with NULL. */
	const IID *const *iids;
	/* Optional: returns a further interface of the object, or NULL. */
	void *(*other_interface)(struct com_object *object, REFIID iid);
	/* For resources: gives all of a subresource, or returns false. */
	bool (*subresource)(struct com_object *object, UINT index, struct region *region);
	/* Releases what the object owns, but not its memory. */
	void (*destroy)(struct com_object *object);
};

/* Follows an object and all that descend from it. It outlives them. */
struct com_watch {
	/* Hears why their calls are refused. */
	struct log_tap tap;
	/* Guards the list of the descendants. */
	pthread_mutex_t lock;
	LIST_HEAD(, com_object) descendants;
};

/* First in each object, in a union with its interface. */
struct com_object {
	const void *vtable;
	const struct com_class *class;
	/* The application's references. */
	atomic_uint refs;
	/* One while there are any of those, and one for each user inside the library. */
	atomic_uint holds;
	/* While refs is not 0, the parent has a reference and the census counts one. */
	struct com_object *parent;
	atomic_uint *census;
	struct private_data *private_data;
	/* For an object that lies inside another: that one, which takes its references and holds.
	 */
	struct com_object *whole;
	/* The parent's, unless the object has its own; usually NULL. */
	struct com_watch *watch;
	LIST_ENTRY(com_object) watched;
};

static inline struct log_tap *com_tap(const void *pointer)
{
	const struct com_object *object = pointer;

	return object && object->watch ? &object->watch->tap : NULL;
}

/* Begins a method that takes no lock, and whose refusals the object's watch should hear. */
#define OBJECT_CALL(object) \
	API_CALL(NULL);     \
	LOG_TAP(com_tap(object))

#define COM_IIDS(...) ((const IID *const[]){ __VA_ARGS__, NULL })
bool com_lists(const IID *const *iids, REFIID iid);

/* Returns a zeroed object with one hold and no reference, or NULL. */
void *com_create(size_t size, const void *vtable, const struct com_class *class,
		 struct com_object *parent);
/* The whole has to clear the part's private data. */
void com_init_part(struct com_object *part, const void *vtable, const struct com_class *class,
		   struct com_object *whole);

/* These two take NULL as well. */
void com_hold(void *object);
void com_drop(void *object);

ULONG com_add_ref(void *object);
ULONG com_release(void *object);
HRESULT com_query_interface(void *object, REFIID iid, void **result);

/* Adds a reference to an object, or to NULL, on its way to the application. */
static inline void *com_ref(void *object)
{
	if (object)
		com_add_ref(object);
	return object;
}

/* Turns the creator's hold into the application's first reference. */
static inline void *com_hand_over(void *object)
{
	com_add_ref(object);
	com_drop(object);
	return object;
}

/* Makes @slot hold @object, or nothing, instead of what it held. */
#define com_bind(slot, object)               \
	do {                                 \
		void *unbound = (slot);      \
		com_hold((slot) = (object)); \
		com_drop(unbound);           \
	} while (0)

/* Returns @iface if it is not NULL and has @vtable, else NULL. */
static inline void *com_cast(void *iface, const void *vtable)
{
	const struct com_object *object = iface;

	return object && object->vtable == vtable ? iface : NULL;
}

/* The object of ours behind any of its interfaces, or NULL. Adds no reference. */
struct com_object *com_object_of(IUnknown *unknown);

#define COM_SAME(pointer) (pointer)

/* Defines IUnknown's methods for an interface that @to_object leads from to its object. */
#define COM_DEFINE_UNKNOWN_VIA(prefix, type, to_object)                                    \
	static HRESULT WINAPI prefix##_QueryInterface(type *iface, REFIID iid, void **out) \
	{                                                                                  \
		API_CALL(NULL);                                                            \
		return com_query_interface(to_object(iface), iid, out);                    \
	}                                                                                  \
	static ULONG WINAPI prefix##_AddRef(type *iface)                                   \
	{                                                                                  \
		return com_add_ref(to_object(iface));                                      \
	}                                                                                  \
	static ULONG WINAPI prefix##_Release(type *iface)                                  \
	{                                                                                  \
		return com_release(to_object(iface));                                      \
	}

#define COM_DEFINE_UNKNOWN(prefix, type) COM_DEFINE_UNKNOWN_VIA(prefix, type, COM_SAME)

#define COM_METHOD(prefix, name) .name = prefix##_##name
#define COM_UNKNOWN_METHODS(prefix) \
	COM_METHOD(prefix, QueryInterface), COM_METHOD(prefix, AddRef), COM_METHOD(prefix, Release)

/* The function type of a method, for declaring one that another file defines. */
#define COM_METHOD_TYPE(type, name) __typeof__(*((type##Vtbl *)NULL)->name)

#endif
