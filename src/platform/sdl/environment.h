/* What may be known of SDL without it: this header serves in a build with SDL=0 too. */
#ifndef HC_PLATFORM_SDL_ENVIRONMENT_H
#define HC_PLATFORM_SDL_ENVIRONMENT_H

/* The environment variable by which a user chooses SDL's video driver. */
#define HC_VIDEO_DRIVER_VARIABLE "SDL_VIDEODRIVER"

#endif
