// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The virtual output. */
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_edid.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "display.h"

#define MSAA_PREFERRED_WIDTH	1024
#define MSAA_PREFERRED_HEIGHT	768

static enum drm_connector_status msaa_connector_detect(struct drm_connector *connector, bool force)
{
	if (container_of(connector, struct msaa_display, connector)->connected)
		return connector_status_connected;
	return connector_status_disconnected;
}

static int msaa_connector_get_modes(struct drm_connector *connector)
{
	int count = drm_add_modes_noedid(connector, MSAA_MAX_MODE, MSAA_MAX_MODE);

	drm_set_preferred_mode(connector, MSAA_PREFERRED_WIDTH, MSAA_PREFERRED_HEIGHT);
	return count;
}

static const struct drm_connector_helper_funcs msaa_connector_helpers = {
	.get_modes = msaa_connector_get_modes,
};

static const struct drm_connector_funcs msaa_connector_funcs = {
	.detect = msaa_connector_detect,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* Returns the connector's encoder. */
struct drm_encoder *msaa_connector_init(struct msaa_display *display)
{
	struct drm_connector *connector = &display->connector;
	struct drm_device *drm = display->crtc.dev;
	struct drm_encoder *encoder;
	int ret;

	encoder = drmm_plain_encoder_alloc(drm, NULL, DRM_MODE_ENCODER_VIRTUAL, NULL);
	if (IS_ERR(encoder))
		return encoder;
	encoder->possible_crtcs = drm_crtc_mask(&display->crtc);

	ret = drmm_connector_init(drm, connector, &msaa_connector_funcs, DRM_MODE_CONNECTOR_VIRTUAL,
				  NULL);
	if (ret)
		return ERR_PTR(ret);
	drm_connector_helper_add(connector, &msaa_connector_helpers);
	/* Only a master can probe, and sysfs would say "unknown" until one does. */
	connector->status = msaa_connector_detect(connector, false);

	ret = drm_connector_attach_encoder(connector, encoder);
	return ret ? ERR_PTR(ret) : encoder;
}
