/* Finds the command, runs it and reports how it went. --help is written from the tables of
 * commands, options and worlds. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "app/console.h"
#include "app/options.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/suggest.h"
#include "halcyon/halcyon.h"
#include "worlds/list.h"

#define COMMAND(name) extern const hc_command hc_##name##_command;
#include "app/commands/commands.def"
#undef COMMAND

/* The first is the one that runs when none is named. */
#define COMMAND(name) &hc_##name##_command,
static const hc_command *const commands[] = {
#include "app/commands/commands.def"
};

static const hc_app *const app = &hc_built_in_app;

/* Help ------------------------------------------------------------------------------------ */

enum {
    TERM_COLUMNS = 22
};

static void print_term(const char *name, const char *rest, const char *meaning) {
    char term[2 * HC_OPTION_NAME_BYTES];
    snprintf(term, sizeof term, "%s %s", name, rest ? rest : "");
    printf("  %-*s  %s\n", TERM_COLUMNS, term, meaning);
}

static void print_common_option(const hc_option *option) {
    const hc_setting *row = hc_setting_find(&hc_scene_setting_table, option->name + strlen("--"));
    print_term(option->name, option->value ? option->value : "[off]", option->help);
    if (row && row->choices) {
        char accepted[HC_TEXT_BYTES];
        hc_setting_describe(row, accepted);
        printf("  %*s  (%s)\n", TERM_COLUMNS, "", accepted);
    }
}

static void print_options(const hc_command *command, const char *heading) {
    hc_option option;
    for (size_t i = 0; hc_option_at(command, i, &option); i++) {
        if (i == 0 || i == command->option_count) {
            printf("\n%s:\n", i < command->option_count ? heading : "Common options");
        }
        hc_option first;
        if (i < command->option_count) {
            print_term(option.name, option.value, option.help);
        } else if (hc_option_find(command, option.name, &first) == i) { /* it is not hidden */
            print_common_option(&option);
        }
    }
}

static void print_program_help(void) {
    puts("Usage: halcyon [SCENE] [OPTIONS]\n"
         "       halcyon COMMAND ... [OPTIONS]\n\n"
         "Procedural worlds, drawn without a GPU, the same to the bit on every machine.\n"
         "SCENE is a world, a scene file (.ini), a replay or a model (.obj, .stl, .gltf, .glb).\n\n"
         "Worlds:");
    for (size_t i = 0; i < app->world_count; i++) {
        print_term(app->worlds[i]->name, NULL, app->worlds[i]->summary);
    }
    puts("\nCommands (see 'halcyon COMMAND --help'):");
    for (size_t i = 0; i < HC_COUNT(commands); i++) {
        print_term(commands[i]->name, commands[i]->operands, commands[i]->summary);
    }
    print_options(commands[0], "Options with no command");
    print_term("--help, --version", NULL, "Print this, or the version.");
    puts("\nExit status: 0 done, 1 pictures differ, 2 any error.");
}

static void print_command_help(const hc_command *command) {
    printf("Usage: halcyon %s %s%s[OPTIONS]\n\n%s\n", command->name, command->operands,
           *command->operands ? " " : "", command->summary);
    print_options(command, "Options");
}

/* Running a command ----------------------------------------------------------------------- */

static const hc_command *find_command(const char *name) {
    for (size_t i = 0; name && i < HC_COUNT(commands); i++) {
        if (strcmp(commands[i]->name, name) == 0) {
            return commands[i];
        }
    }
    return NULL;
}

/* The first word could be a misspelt command as easily as a misspelt world. */
static bool check_first_word(const char *word, hc_error *error) {
    if (!word || word[0] == '-' || strpbrk(word, "./\\") || hc_world_find(app, word, NULL) ||
        hc_file_kind_of(word) != HC_FILE_MISSING) {
        return true;
    }
    hc_suggestion names = {.typed = word};
    for (size_t i = 0; i < app->world_count; i++) {
        hc_suggest(&names, app->worlds[i]->name);
    }
    for (size_t i = 0; i < HC_COUNT(commands); i++) {
        hc_suggest(&names, commands[i]->name);
    }
    return hc_suggestion_fail(&names, "command or world", error);
}

static bool has_word(char *const *words, const char *word) {
    for (; *words && strcmp(*words, "--") != 0; words++) {
        if (strcmp(*words, word) == 0) {
            return true;
        }
    }
    return false;
}

static hc_status run_command(const hc_command *command, char *const *words, hc_error *error) {
    hc_options options;
    const hc_status status = hc_options_parse(&options, app, command, words, error)
                                 ? command->run(&options, error)
                                 : HC_STATUS_ERROR;
    free(options.items);
    return status;
}

static hc_status dispatch(char *const *words, hc_error *error) {
    const bool help_word = words[0] && strcmp(words[0], "help") == 0;
    const hc_command *named = find_command(words[help_word]);
    if (help_word || has_word(words, "--help") || has_word(words, "-h")) {
        if (named) {
            print_command_help(named);
        } else {
            print_program_help();
        }
        return HC_STATUS_DONE;
    }
    if (has_word(words, "--version")) {
        puts("halcyon " HC_VERSION);
        return HC_STATUS_DONE;
    }
    if (named) {
        return run_command(named, words + 1, error);
    }
    return check_first_word(words[0], error) ? run_command(commands[0], words, error)
                                             : HC_STATUS_ERROR;
}

/* A closed pipe or a file-size limit should fail the write, not kill the program. */
static void ignore_write_signals(void) {
#ifdef SIGPIPE
    signal(SIGPIPE, SIG_IGN);
#endif
#ifdef SIGXFSZ
    signal(SIGXFSZ, SIG_IGN);
#endif
}

/* A file opened later would take the number of a closed standard stream, and with it whatever is
 * printed. What stands in for the stream is read-only, so printing still fails. */
static void hold_closed_streams(void) {
    int descriptor = -1;
    do {
        descriptor = open("/dev/null", O_RDONLY);
    } while (descriptor >= 0 && descriptor <= STDERR_FILENO);
    if (descriptor >= 0) {
        close(descriptor);
    }
}

int main(int count, char **words) {
    hc_heap_share();
    hold_closed_streams();
    ignore_write_signals();
    hc_error error = {0};
    hc_status status = dispatch(words + (count > 0), &error);
    hc_interrupt_deliver();
    if (status != HC_STATUS_ERROR && !hc_stdout_flush(&error)) {
        status = HC_STATUS_ERROR;
    }
    if (status == HC_STATUS_ERROR) {
        fprintf(stderr, "halcyon: %s\n", error.message);
    }
    return (int)status;
}
