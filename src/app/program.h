/* The whole of a program, Halcyon's own or one that hc_main is given. */
#ifndef HC_APP_PROGRAM_H
#define HC_APP_PROGRAM_H

#include "halcyon/app.h"

/* For an app that is built in, or adopted (runtime/adopt.h). Returns the exit status. */
int hc_program_run(int argc, char **argv, const hc_app *app);

#endif
