/* The colours of a landscape that brings none of its own: bands by height, and rock where it is
 * steep. A height function may have any range, so the bands are fitted to a survey of it. */
#ifndef HC_SCENERY_LANDSCAPE_PALETTE_H
#define HC_SCENERY_LANDSCAPE_PALETTE_H

#include "halcyon/outdoors.h"

typedef struct hc_land_survey {
    float lowland; /* the height of the shore, or of the valleys */
    float summit;  /* of the high peaks; well above the tops of mere hills, which have no snow */
    float cliff;   /* the slope at which grass gives way to rock */
} hc_land_survey;

/* It looks at fixed places, so the result does not depend on where the camera has been. */
hc_land_survey hc_land_survey_of(const hc_landscape_desc *desc);

uint32_t hc_land_color(const hc_landscape_desc *desc, const hc_land_survey *survey, double x,
                       double z, float height, float slope);

#endif
