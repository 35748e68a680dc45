// SPDX-License-Identifier: GPL-2.0-only
/* A simulated PWM chip, whose outputs are the lights of the panels that name them. */
#include <linux/module.h>
#include <linux/mutex.h>

#include "../compat/pwm_chip.h"
#include "module.h"

#define CHANNELS	4	/* as on a Pi 5; the other Pis have the first two */

struct light {
	struct list_head node;
	const struct fwnode_handle *chip_node;	/* only compared */
	unsigned int channel;
	struct sim_socket *socket;
};

static LIST_HEAD(lights);
static DEFINE_MUTEX(lights_lock);	/* guards the list; taken before a board's lock */

/* A disabled output rests at its inactive level. */
static void dim(struct sim_socket *socket, const struct pwm_state *state)
{
	u32 period_ns = state->period ?: 1, high_ns = state->enabled ? state->duty_cycle : 0;
	unsigned long flags;

	if (state->polarity == PWM_POLARITY_INVERSED)
		high_ns = period_ns - high_ns;

	sim_board_lock(socket->board, &flags);
	sim_panel_dim(&socket->panel, period_ns, high_ns);
	sim_board_unlock(socket->board, flags);
}

static int sim_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	const struct fwnode_handle *chip_node = dev_fwnode(auxlcd_pwmchip_parent(chip));
	struct light *light;

	if (state->period > U32_MAX)
		return -EINVAL;

	mutex_lock(&lights_lock);
	list_for_each_entry(light, &lights, node)
		if (light->chip_node == chip_node && light->channel == pwm->hwpwm)
			dim(light->socket, state);
	mutex_unlock(&lights_lock);
	return 0;
}

static const struct pwm_ops sim_pwm_ops = {
	.apply = sim_pwm_apply,
};

int sim_pwm_probe(struct device *dev)
{
	struct pwm_chip *chip = auxlcd_devm_pwmchip_alloc(dev, CHANNELS);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &sim_pwm_ops;
	return devm_pwmchip_add(dev, chip);
}

static void remove_light(void *data)
{
	struct light *light = data;

	mutex_lock(&lights_lock);
	list_del(&light->node);
	mutex_unlock(&lights_lock);
}

/* The panel's light stays on its line until the PWM output is first set. */
int sim_pwm_add(struct sim_socket *socket)
{
	struct device *dev = socket->board->dev;
	struct fwnode_reference_args output;
	struct light *light;

	if (!fwnode_property_present(socket->fwnode, "auxlcd,backlight-pwm"))
		return 0;
	if (fwnode_property_get_reference_args(socket->fwnode, "auxlcd,backlight-pwm", NULL, 1, 0,
					       &output))
		return dev_err_probe(dev, -EINVAL,
				     "%pfwP: auxlcd,backlight-pwm needs a controller and a channel\n",
				     socket->fwnode);
	fwnode_handle_put(output.fwnode);

	light = devm_kzalloc(dev, sizeof(*light), GFP_KERNEL);
	if (!light)
		return -ENOMEM;
	light->chip_node = output.fwnode;
	light->channel = output.args[0];
	light->socket = socket;

	mutex_lock(&lights_lock);
	list_add_tail(&light->node, &lights);
	mutex_unlock(&lights_lock);
	return devm_add_action_or_reset(dev, remove_light, light);
}
