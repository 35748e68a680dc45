/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's portable half, wired to a modelled T6963C. */
#ifndef AUXLCD_SELFTESTS_STATION_H
#define AUXLCD_SELFTESTS_STATION_H

#include "../sim/rig.h"
#include "t6963c/chip/commands.h"
#include "t6963c/chip/link.h"
#include "t6963c/chip/refresh.h"

#define STATION_MAX_FRAME	(T6963C_MAX_COLUMNS * T6963C_MAX_HEIGHT)

/* A zero picks the default. */
struct station_config {
	unsigned int width, height, font_width, ram_size;
	enum t6963c_pacing pacing;
	u8 text_mix;
	u32 clock_hz;
	u32 floor_ns;		/* makes paced bursts follow the chip */
	bool mirrors;
	bool mixed_readings;	/* as the seed draws them; else the harsh wait state */
};

/* Tests change @frame, @lit, @text and the three arrays behind it. */
struct station {
	struct t6963c_link link;
	struct t6963c_refresh refresh;
	struct t6963c_layout layout;
	struct station_config config;
	struct sim_rig *rig;
	u8 *memory;
	u32 pause_ns;
	u32 random;
	int pins_error;		/* what recovering the pins returns */
	unsigned int resets;

	u8 frame[STATION_MAX_FRAME];
	bool lit;
	struct t6963c_text_scene text;
	u8 codes[STATION_MAX_FRAME / T6963C_CELL_HEIGHT];
	u8 glyphs[T6963C_GLYPHS * T6963C_CELL_HEIGHT];
	bool glyph_used[T6963C_GLYPHS];
};

/* The bus has not been touched yet. NULL if the RAM is too small. */
struct station *station_new(struct station_config config, u32 seed);
void station_free(struct station *station);

int station_update(struct station *station);

/* Return the write cycles that one update takes; abort if it fails. */
unsigned int station_writes(struct station *station);

/* Takes the bytes that measuring the pace has dropped off the broken rules. */
void station_excuse_trials(struct station *station);

/* One step of repair, the rest of a round, and a whole round, as the driver runs them. */
int station_repair_step(struct station *station, bool first);
int station_finish_repair(struct station *station);
int station_repair(struct station *station);

/* Whether the model's registers and RAM show the wanted scene. */
bool station_is_exact(struct station *station);

/* A seeded number below @limit. */
u32 station_random(struct station *station, u32 limit);

void station_fill(struct station *station, unsigned int offset, unsigned int count);

/* Move the content up, or down if @rows is negative, and fill the gap with noise. */
void station_scroll(struct station *station, int rows);

/* Make one change of a random kind to the scene. */
void station_scribble(struct station *station);

#endif
