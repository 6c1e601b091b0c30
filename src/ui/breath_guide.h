/* The on-screen side of the breathing exercise: a disc that swells and shrinks with the track. */
#ifndef HC_UI_BREATH_GUIDE_H
#define HC_UI_BREATH_GUIDE_H

#include "audio/breath.h"
#include "ui/font.h"

/* Draws nothing unless the exercise is playing. */
void hc_breath_guide_draw(const hc_canvas *canvas, const hc_breath *breath);

#endif
