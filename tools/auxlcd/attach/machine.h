/* SPDX-License-Identifier: GPL-2.0-only */
/* This machine's adapters and its attached and saved displays, and changes to them. */
#ifndef AUXLCD_MACHINE_H
#define AUXLCD_MACHINE_H

#include "adapters.h"
#include "configfs.h"
#include "saved.h"

struct machine {
	int lock;
	struct adapters adapters;
	struct saved saved;
};

/* Needs root, and waits for any other attach or detach. Call machine_close() always. */
enum status machine_open(struct machine *machine, bool needs_saved);
void machine_close(struct machine *machine);

/* The adapter that a request is for. Returns NULL, in silence, if that is not there. */
const struct adapter *machine_adapter(const struct machine *machine, const struct request *request);

/* Whether two requests are for the same module: by its address, or by its strobe's pin. */
bool machine_same_module(const struct machine *machine, const struct request *one,
			 const struct request *other);

/* Finds the folder of the module that a request is for. */
bool machine_find_attached(const struct machine *machine, const struct request *request,
			   struct attached *found);

/*
 * Makes the display, and writes the name that its adapter and it go by into @request.
 * Unless it works, nothing stays; but with @patient, a backpack that is silent does.
 */
enum status machine_attach(const struct machine *machine, const struct adapter *adapter,
			   struct request *request, bool patient, struct request_name *name);

/* Marks the saved lines for this module as dropped. Returns how many there are. */
size_t machine_drop_saved(struct machine *machine, const struct request *request);

#endif
