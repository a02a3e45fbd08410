/* SPDX-License-Identifier: MIT */
#ifndef BACKEND_NODES_H
#define BACKEND_NODES_H

#include "backend.h"

bool node_is_ours(int fd);

#endif
