/* SPDX-License-Identifier: MIT */
/* What applications attach to objects under a GUID. Functions return 0 or a negative errno. */
#ifndef COM_PRIVATE_DATA_H
#define COM_PRIVATE_DATA_H

#include "object.h"

int private_data_set(struct com_object *object, REFGUID guid, const void *data, UINT size);
int private_data_set_interface(struct com_object *object, REFGUID guid, IUnknown *unknown);
/* -ENOENT if there is none, -E2BIG if *@size is too small. @data may be NULL. */
int private_data_get(struct com_object *object, REFGUID guid, void *data, UINT *size);
/* Gives the data as a string, cut to fit; "" if there is none. Logs nothing. */
void private_data_text(struct com_object *object, REFGUID guid, char *text, size_t size);
int private_data_remove(struct com_object *object, REFGUID guid);
/* The same where finding none is no fault. Returns whether there was any. */
bool private_data_forget(struct com_object *object, REFGUID guid);
void private_data_clear(struct com_object *object);

#endif
