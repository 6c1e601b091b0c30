/* Halcyon: a flat-shading software renderer whose frames are the same to the bit on every machine.
 *
 * In every descriptor zero means the default, so set only what you need, by name. The library
 * never prints or exits. */
#ifndef HALCYON_H
#define HALCYON_H

#include "halcyon/app.h"
#include "halcyon/color.h"
#include "halcyon/compare.h"
#include "halcyon/draw.h"
#include "halcyon/error.h"
#include "halcyon/geometry.h"
#include "halcyon/image.h"
#include "halcyon/input.h"
#include "halcyon/maths.h"
#include "halcyon/model.h"
#include "halcyon/outdoors.h"
#include "halcyon/player.h"
#include "halcyon/png.h"
#include "halcyon/random.h"
#include "halcyon/renderer.h"
#include "halcyon/sound.h"
#include "halcyon/texture.h"
#include "halcyon/world.h"

#define HC_VERSION "0.2.0"

#ifdef __cplusplus
extern "C" {
#endif

/* The version of the library that is running, which may be later than these headers. */
const char *hc_version(void);

#ifdef __cplusplus
}
#endif

#endif
