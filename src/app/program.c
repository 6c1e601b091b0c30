/* Finds the command, runs it and reports how it went. --help is written from the tables of
 * commands, options and worlds. */
#include "app/program.h"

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
#include "platform/terminal.h"
#include "runtime/adopt.h"

#define COMMAND(name) extern const hc_command hc_##name##_command;
#include "app/commands/commands.def"
#undef COMMAND

/* The first is the one that runs when none is named. */
#define COMMAND(name) &hc_##name##_command,
static const hc_command *const commands[] = {
#include "app/commands/commands.def"
};

static bool has_command(const hc_app *app, const hc_command *command) {
    return !command->built_in_only || app->flags & HC_APP_BUILT_IN;
}

static const char *summary_of(const hc_app *app, const hc_command *command) {
    const bool other = command->other_summary && !(app->flags & HC_APP_BUILT_IN);
    return other ? command->other_summary : command->summary;
}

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

static void print_options(const hc_app *app, const hc_command *command, const char *heading) {
    hc_option option;
    for (size_t i = 0; hc_option_at(app, command, i, &option); i++) {
        if (i == 0 || i == command->option_count) {
            printf("\n%s:\n", i < command->option_count ? heading : "Common options");
        }
        if (!(app->flags & HC_APP_MUSIC) && strstr(option.name, "--microphone")) {
            continue; /* it has no music to listen for */
        }
        hc_option first;
        if (i < command->option_count) {
            print_term(option.name, option.value, option.help);
        } else if (hc_option_find(app, command, option.name, &first) == i) { /* it is not hidden */
            print_common_option(&option);
        }
    }
}

static void print_program_help(const hc_app *app) {
    printf("Usage: %s [SCENE] [OPTIONS]\n       %s COMMAND ... [OPTIONS]\n\n", app->name,
           app->name);
    if (app->summary) {
        puts(app->summary);
    }
    printf("SCENE is a world, a scene file (.ini)%s.\n%s\nWorlds:\n",
           app->flags & HC_APP_BUILT_IN
               ? ", a replay or a model (.obj, .stl, .ply, .vox, .gltf, .glb)"
               : " or a replay",
           app->flags & HC_APP_MUSIC
               ? "A song, a folder of songs or an M3U plays in the first world.\n"
               : "");
    for (size_t i = 0; i < app->world_count; i++) {
        print_term(app->worlds[i]->name, NULL, app->worlds[i]->summary);
    }
    printf("\nCommands (see '%s COMMAND --help'):\n", app->name);
    for (size_t i = 0; i < HC_COUNT(commands); i++) {
        if (has_command(app, commands[i])) {
            print_term(commands[i]->name, commands[i]->operands, summary_of(app, commands[i]));
        }
    }
    print_options(app, commands[0], "Options with no command");
    print_term("--help, --version", NULL, "Print this, or the version.");
    puts("\nExit status: 0 done, 1 pictures differ, 2 any error.");
}

static void print_command_help(const hc_app *app, const hc_command *command) {
    printf("Usage: %s %s %s%s[OPTIONS]\n\n%s\n", app->name, command->name, command->operands,
           *command->operands ? " " : "", summary_of(app, command));
    print_options(app, command, "Options");
}

/* Running a command ----------------------------------------------------------------------- */

static const hc_command *find_command(const hc_app *app, const char *name) {
    for (size_t i = 0; name && i < HC_COUNT(commands); i++) {
        if (has_command(app, commands[i]) && strcmp(commands[i]->name, name) == 0) {
            return commands[i];
        }
    }
    return NULL;
}

/* The first word could be a misspelt command as easily as a misspelt world. */
static bool check_first_word(const hc_app *app, const char *word, hc_error *error) {
    if (!word || word[0] == '-' || strpbrk(word, "./\\") || hc_world_find(app, word, NULL) ||
        hc_file_kind_of(word) != HC_FILE_MISSING) {
        return true;
    }
    hc_suggestion names = {.typed = word};
    for (size_t i = 0; i < app->world_count; i++) {
        hc_suggest(&names, app->worlds[i]->name);
    }
    for (size_t i = 0; i < HC_COUNT(commands); i++) {
        if (has_command(app, commands[i])) {
            hc_suggest(&names, commands[i]->name);
        }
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

static hc_status run_command(const hc_app *app, const hc_command *command, char *const *words,
                             hc_error *error) {
    hc_options options;
    const hc_status status = hc_options_parse(&options, app, command, words, error)
                                 ? command->run(&options, error)
                                 : HC_STATUS_ERROR;
    free(options.items);
    return status;
}

static hc_status dispatch(const hc_app *app, char *const *words, hc_error *error) {
    const bool help_word = words[0] && strcmp(words[0], "help") == 0;
    const hc_command *named = find_command(app, words[help_word]);
    if (help_word || has_word(words, "--help") || has_word(words, "-h")) {
        if (named) {
            print_command_help(app, named);
        } else {
            print_program_help(app);
        }
        return HC_STATUS_DONE;
    }
    if (has_word(words, "--version")) {
        printf("%s %s\n", app->name, app->version ? app->version : "(Halcyon " HC_VERSION ")");
        return HC_STATUS_DONE;
    }
    if (named) {
        return run_command(app, named, words + 1, error);
    }
    return check_first_word(app, words[0], error) ? run_command(app, commands[0], words, error)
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

int hc_program_run(int argc, char **argv, const hc_app *app) {
    hc_heap_share();
    hc_terminal_attach();
    hold_closed_streams();
    ignore_write_signals();
    hc_error error = {0};
    hc_status status = dispatch(app, argv + (argc > 0), &error);
    hc_interrupt_deliver();
    if (status != HC_STATUS_ERROR && !hc_stdout_flush(&error)) {
        status = HC_STATUS_ERROR;
    }
    if (status == HC_STATUS_ERROR) {
        fprintf(stderr, "%s: %s\n", app->name, error.message);
    }
    return (int)status;
}

int hc_main_sized(int argc, char **argv, const hc_app *app, size_t app_size, size_t world_size,
                  size_t setting_size) {
    hc_error error = {0};
    hc_app *adopted = hc_app_adopt(app, app_size, world_size, setting_size, &error);
    if (!adopted) {
        fprintf(stderr, "%s: %s\n", argc > 0 ? hc_path_name(argv[0]) : "hc_main", error.message);
        return HC_STATUS_ERROR;
    }
    const int status = hc_program_run(argc, argv, adopted);
    free(adopted);
    return status;
}
