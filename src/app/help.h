/* --help, written from the tables of commands, options and worlds. */
#ifndef HC_APP_HELP_H
#define HC_APP_HELP_H

#include "app/options.h"

/* `commands` is ended by NULL, and its first is the default. */
void hc_help_program(const hc_world_list *worlds, const hc_command *const *commands);
void hc_help_command(const hc_command *command);

#endif
