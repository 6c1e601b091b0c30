/* halcyon kiosk [PLAYLIST] */
#include <stdio.h>

#include "app/window/live.h"
#include "base/memory.h"

static bool adjust(const void *options, hc_config *config, hc_error *error) {
    return hc_options_apply(options, config, error);
}

static void log_line(const void *options, const char *line) {
    (void)options;
    fprintf(stderr, "halcyon: %s\n", line);
}

static bool read_idle(const hc_options *options, uint32_t *ticks, hc_error *error) {
    const char *text = hc_options_value(options, "--idle");
    return !text || (hc_duration_parse(text, ticks) && *ticks >= HC_TICKS_PER_SECOND) ||
           hc_fail(error, HC_ERROR_ARGUMENT,
                   "--idle takes a duration from 1 s up, such as 90s or 2m, not '%.60s'", text);
}

static bool open_tour(hc_live *live, const hc_options *options, hc_error *error) {
    hc_tour_desc desc = {.worlds = options->worlds,
                         .scene.sound = true,
                         .context = options,
                         .adjust = adjust,
                         .log = log_line};
    const char *size = hc_options_value(options, "--size");
    if (hc_options_value(options, "--replay")) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "a kiosk plays a replay as a line of its playlist, not by --replay");
    }
    if (!hc_options_scene_desc(options, &desc.scene, error) ||
        !read_idle(options, &desc.idle_ticks, error) ||
        (size && !hc_size_parse(size, &live->widest, &live->tallest, error))) {
        return false;
    }
    live->playlist = hc_options_operand(options, 0);
    live->tour = hc_tour_create(live->playlist, &desc, error);
    live->scene = live->tour ? hc_tour_scene(live->tour) : NULL;
    return live->tour != NULL;
}

/* The tour has opened every scene already. */
static bool print_playlist(const hc_world_list *worlds, const char *name, hc_error *error) {
    hc_playlist playlist;
    if (!hc_playlist_load(&playlist, worlds, name, error)) {
        return false;
    }
    printf("version = %d\nfade = %.9gs\nidle = %.9gs\n\n", HC_PLAYLIST_VERSION,
           playlist.fade_ticks / (double)HC_TICKS_PER_SECOND,
           playlist.idle_ticks / (double)HC_TICKS_PER_SECOND);
    for (const hc_playlist_entry *entry = playlist.entries;
         entry < playlist.entries + playlist.count; entry++) {
        printf(strpbrk(entry->scene, " =#") ? "\"%s\" " : "%-6s ", entry->scene);
        printf("%.9gs", entry->ticks / (double)HC_TICKS_PER_SECOND);
        for (size_t i = 0; i < entry->setting_count; i++) {
            const char *value = entry->settings[i].value;
            printf(!*value || strchr(value, ' ') ? " %s=\"%s\"" : " %s=%s", entry->settings[i].key,
                   value);
        }
        putchar('\n');
    }
    hc_playlist_free(&playlist);
    return true;
}

static hc_status run(const hc_options *options, hc_error *error) {
    hc_live live = {0};
    const bool done = hc_live_open(&live, options, true, error) &&
                      open_tour(&live, options, error) &&
                      (hc_options_value(options, "--check")
                           ? print_playlist(options->worlds, live.playlist, error)
                           : hc_live_run(&live, error));
    hc_live_close(&live);
    hc_tour_destroy(live.tour);
    return hc_status_of(done);
}

static const hc_option own_options[] = {
    {"--check", NULL, "Try every entry, print the playlist as it was understood, and stop."},
    {"--idle", "TIME", "How long after a visitor's last touch the tour goes on (default 60s)."},
    {"--size", "WxH", "Draw no larger than this, and stretch it over the screen."},
    HC_LIVE_OPTIONS("30", "on"),
};

const hc_command hc_kiosk_command = {.name = "kiosk",
                                     .operands = "[PLAYLIST]",
                                     .summary =
                                         "Tour the worlds on the whole screen; Ctrl+Alt+Q ends it.",
                                     .most_operands = 1,
                                     .options = own_options,
                                     .option_count = HC_COUNT(own_options),
                                     .takes = HC_TAKES_SCENE | HC_TAKES_ENGINE,
                                     .run = run};
