/* How a picture is shown, and the named looks, each of which imitates an old machine. */
#ifndef HC_RUNTIME_POST_LOOK_H
#define HC_RUNTIME_POST_LOOK_H

#include <stdbool.h>
#include <stdint.h>

typedef enum hc_stereo_mode {
    HC_STEREO_OFF,
    HC_STEREO_SIDE_BY_SIDE,
    HC_STEREO_ANAGLYPH
} hc_stereo_mode;

/* In that order, then NULL. */
extern const char *const hc_stereo_names[];

typedef enum hc_screen {
    HC_SCREEN_PLAIN,
    HC_SCREEN_LCD, /* a pale grid between the pixels */
    HC_SCREEN_TUBE /* pixels that run together, behind stripes of red, green and blue */
} hc_screen;

typedef struct hc_look {
    int32_t stereo;      /* an hc_stereo_mode */
    int32_t pixel;       /* the side of each drawn pixel, from 1 */
    int32_t supersample; /* 1 or 2 */
    bool scanlines;
    hc_screen screen;
} hc_look;

typedef struct hc_named_look {
    const char *palette;
    int lines; /* across the picture's shorter side; 0 is all */
    hc_screen screen;
    bool scanlines;
    bool flat;         /* its dither keeps faces flat, with any palette */
    bool whole_pixels; /* vertices snap to them */
    bool outlines;     /* so few inks cannot tell one thing from the next without them */
    bool copper;       /* see copper.h */
} hc_named_look;

/* "off", the looks, then NULL: fit to be a setting's choices. */
extern const char *const hc_look_names[];
extern const hc_named_look hc_named_looks[];

/* What `own` leaves at its default comes from the named look, for a picture of this size. */
hc_look hc_look_over(hc_look own, const hc_named_look *named, int width, int height);

#endif
