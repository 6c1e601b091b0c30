/* halcyon new: writes the game in assets/starter/ to a folder, under that folder's name. */
#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "app/options.h"
#include "base/assets.h"
#include "base/file.h"
#include "base/string_buffer.h"
#include "base/suggest.h"
#include "base/system.h"

#define TEMPLATES "starter/"
#define PLACEHOLDER "starter"
#define LOWER_CASE "abcdefghijklmnopqrstuvwxyz"
#define UPPER_CASE "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define ALPHANUMERIC LOWER_CASE UPPER_CASE "0123456789"

enum {
    MAX_NAME_LENGTH = 31
};

typedef struct new_game {
    char folder[HC_PATH_BYTES];
    char program[MAX_NAME_LENGTH + 1]; /* the folder's name, if make and the shell can take it */
    char world[MAX_NAME_LENGTH + 1];   /* that name in lower case, digits and hyphens */
    hc_string made; /* each file and folder made so far, followed by a NUL, for undoing */
} new_game;

/* Names ----------------------------------------------------------------------------------- */

/* What the game's folder, make and CMake already use, spelt as a world's name would be. */
static const char *const build_names[] = {
    "accept",     "all",      "build",          "clean",         "cmake-force",
    "cmakefiles", "depend",   "default-target", "edit-cache",    "gnumakefile",
    "install",    "makefile", "package",        "preinstall",    "package-source",
    "run",        "test",     "tests",          "rebuild-cache", "testing",
    NULL};

/* On the game's command line, these would hide a world of the same name. */
#define COMMAND(name) #name,
static const char *const command_names[] = {"help",
#include "app/commands/commands.def"
                                            NULL};

static bool is_one_of(char c, const char *characters) {
    return c != '\0' && strchr(characters, c) != NULL;
}

/* "My Game_2" gives "my-game-2". The name starts with a letter or a digit. */
static void spell_world(const char *name, char *world) {
    for (; *name; name++) {
        if (is_one_of(*name, ALPHANUMERIC)) {
            *world++ = is_one_of(*name, UPPER_CASE) ? LOWER_CASE[*name - 'A'] : *name;
        } else if (is_one_of(name[1], ALPHANUMERIC)) {
            *world++ = '-';
        }
    }
    *world = '\0';
}

static bool name_game(new_game *game, const char *name, hc_error *error) {
    if (name[strspn(name, ALPHANUMERIC " -_.")] != '\0' || !is_one_of(name[0], ALPHANUMERIC)) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "to be safe in make, CMake and the shell, a name starts with a letter or "
                       "digit, and has only A-Z, a-z, 0-9, spaces, '-', '_' and '.'");
    }
    if (strlen(name) > MAX_NAME_LENGTH) {
        return hc_fail(error, HC_ERROR_LIMIT, "it is over %d characters long", MAX_NAME_LENGTH);
    }
    spell_world(name, game->world);
    if (hc_is_choice(game->world, build_names)) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "its build has a target or folder of that name");
    }
    if (hc_is_choice(game->world, command_names)) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "that is the name of a command");
    }
    const char *program = strpbrk(name, " .") ? game->world : name;
    memcpy(game->program, program, strlen(program) + 1);
    return true;
}

/* "." and ".." stand for a folder whose own name must be looked up. */
static bool name_after_folder(new_game *game, hc_error *error) {
    char real[HC_PATH_BYTES];
    const char *name = hc_path_name(game->folder);
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0) {
        if (!hc_system_real_path(game->folder, real)) {
            return hc_system_fail(error, game->folder, "find the folder", errno);
        }
        name = hc_path_name(real);
    }
    return name_game(game, name, error) || hc_blame(error, "cannot call a game '%s': ", name);
}

/* Writing, and undoing it ----------------------------------------------------------------- */

/* Called before the path is made, so that nothing is made which could not be undone. */
static bool remember(new_game *game, const char *path, hc_error *error) {
    hc_string_add(&game->made, path, strlen(path) + 1);
    return hc_string_check(&game->made, error);
}

/* Newest first, so that each folder is empty when its turn comes. */
static void undo(const new_game *game) {
    for (size_t at = game->made.length; at-- > 0;) {
        const char *path = game->made.bytes + at;
        if (at == 0 || path[-1] == '\0') {
            (void)(hc_file_kind_of(path) == HC_FILE_REGULAR ? remove(path) : rmdir(path));
        }
    }
}

/* Makes each missing folder on the way to a file. */
static bool make_folders_above(new_game *game, const char *file, hc_error *error) {
    char folder[HC_PATH_BYTES] = "";
    for (size_t i = 0; file[i]; i++) {
        if (i > 0 && hc_path_is_separator(file[i]) && hc_file_kind_of(folder) != HC_FILE_FOLDER) {
            if (hc_file_kind_of(folder) != HC_FILE_MISSING) {
                return hc_fail_in(error, folder, HC_ERROR_IO, "it is not a folder");
            }
            if (!remember(game, folder, error) || !hc_folder_make(folder, error)) {
                return false;
            }
        }
        folder[i] = file[i];
    }
    return true;
}

/* Hidden files count, which hc_folder_list would leave out. */
static bool check_empty(const char *path, hc_error *error) {
    DIR *folder = opendir(path);
    if (!folder) {
        return hc_system_fail(error, path, "list the folder", errno);
    }
    bool empty = true;
    for (const struct dirent *entry; empty && (entry = readdir(folder)) != NULL;) {
        empty = strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0 ||
                hc_fail_in(error, path, HC_ERROR_ARGUMENT, "the folder is not empty: it holds %s",
                           entry->d_name);
    }
    closedir(folder);
    return empty;
}

static bool open_folder(new_game *game, const char *typed, hc_error *error) {
    char inside[HC_PATH_BYTES];
    if (!typed[0]) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "the folder's name is empty");
    }
    if (!hc_path_join(game->folder, sizeof game->folder, "", typed, error) ||
        !hc_path_join(inside, sizeof inside, typed, "Makefile", error)) {
        return false;
    }
    for (size_t end = strlen(typed) - 1; end > 0 && hc_path_is_separator(typed[end]); end--) {
        game->folder[end] = '\0';
    }
    return make_folders_above(game, inside, error) && check_empty(game->folder, error);
}

/* Frees the contents. */
static bool write_file(new_game *game, const char *name, hc_string *contents, hc_error *error) {
    char path[HC_PATH_BYTES];
    const bool written = hc_path_join(path, sizeof path, game->folder, name, error) &&
                         make_folders_above(game, path, error) && remember(game, path, error) &&
                         hc_string_save(contents, path, error);
    hc_string_free(contents);
    /* A script may be run by whoever may read it. Some file systems refuse, which is no loss. */
    struct stat status;
    if (written && hc_path_has_extension(path, ".sh") && stat(path, &status) == 0) {
        chmod(path, status.st_mode | (status.st_mode & 0444) >> 2);
    }
    return written;
}

/* The templates --------------------------------------------------------------------------- */

/* The placeholder names the world up to `divide`, and the program from there on. Only whole words
 * are replaced, since a name with a hyphen would break a C identifier. */
static void add_renamed(hc_string *result, const char *text, const char *divide,
                        const new_game *game) {
    while (*text) {
        const size_t word = strspn(text, ALPHANUMERIC "_");
        const size_t length = word > 0 ? word : 1;
        if (length == strlen(PLACEHOLDER) && memcmp(text, PLACEHOLDER, length) == 0) {
            hc_string_add_text(result, divide && text >= divide ? game->program : game->world);
        } else {
            hc_string_add(result, text, length);
        }
        text += length;
    }
}

static bool write_template(new_game *game, const hc_asset *asset, hc_error *error) {
    const char *name = asset->name + strlen(TEMPLATES);
    const char *text = (const char *)asset->bytes;
    const bool is_source = strcmp(name, "game.c") == 0;
    hc_string contents = {0};
    if (hc_path_has_extension(name, ".png")) {
        hc_string_add(&contents, asset->bytes, asset->size);
    } else if (is_source) {
        add_renamed(&contents, text, strstr(text, "int main("), game);
    } else { /* the tests name only the world, and the files at the top only the program */
        add_renamed(&contents, text, strchr(name, '/') ? NULL : text, game);
    }

    char source[sizeof game->program + sizeof ".c"];
    snprintf(source, sizeof source, "%s.c", game->program);
    if (is_source) {
        name = source;
    } else if (strcmp(name, "gitignore") == 0) { /* hidden files and Markdown are not embedded */
        name = ".gitignore";
    } else if (strcmp(name, "README.in") == 0) {
        name = "README.md";
    }
    return write_file(game, name, &contents, error);
}

/* Tells the game's build files where this program is installed, or was built. Where the system
 * does not say, they look along the PATH. */
static bool write_prefix(new_game *game, hc_error *error) {
    char program[HC_PATH_BYTES], folder[HC_PATH_BYTES], above[HC_PATH_BYTES];
    if (!hc_system_real_path("/proc/self/exe", program) ||
        !hc_path_folder(folder, sizeof folder, program, NULL) ||
        !hc_path_folder(above, sizeof above, folder, NULL)) {
        return true;
    }
    hc_string line = {0};
    hc_string_format(&line, "%s\n", strcmp(hc_path_name(folder), "bin") == 0 ? above : folder);
    return write_file(game, ".halcyon-prefix", &line, error);
}

static bool write_game(new_game *game, hc_error *error) {
    for (const hc_asset *asset = hc_assets; asset->name; asset++) {
        if (strncmp(asset->name, TEMPLATES, strlen(TEMPLATES)) == 0 &&
            !write_template(game, asset, error)) {
            return false;
        }
    }
    return write_prefix(game, error);
}

/* The command ----------------------------------------------------------------------------- */

static void print_cd(const char *folder) {
    const bool plain = folder[strspn(folder, ALPHANUMERIC "-_./")] == '\0';
    printf("    cd %s%s", folder[0] == '-' ? "./" : "", plain ? "" : "'");
    for (; *folder; folder++) {
        if (*folder == '\'') {
            fputs("'\\''", stdout);
        } else {
            putchar(*folder);
        }
    }
    puts(plain ? "" : "'");
}

static void print_next_steps(const new_game *game) {
    printf("Wrote a game, whose code is in %s.c. Next:\n\n", game->program);
    if (strcmp(game->folder, ".") != 0) {
        print_cd(game->folder);
    }
    printf("    make run     # builds ./%s and plays it\n"
           "    make test    # checks its pictures\n",
           game->program);
}

static hc_status run(const hc_options *options, hc_error *error) {
    new_game game = {0};
    const bool written = open_folder(&game, hc_options_operand(options, 0), error) &&
                         name_after_folder(&game, error) && write_game(&game, error);
    if (written) {
        print_next_steps(&game);
    } else {
        undo(&game);
    }
    hc_string_free(&game.made);
    return hc_status_of(written);
}

const hc_command hc_new_command = {.name = "new",
                                   .operands = "DIR",
                                   .summary = "Start a game of your own in a new or empty folder.",
                                   .least_operands = 1,
                                   .most_operands = 1,
                                   .built_in_only = true,
                                   .run = run};
