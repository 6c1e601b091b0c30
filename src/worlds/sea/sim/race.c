#include "worlds/sea/sim/race.h"

#include "base/memory.h"

#define RISE_S 0.8f /* for the buoys to come up, or to go */

// clang-format off
/* A leg has `depth_m` of water for `berth_m` to each side, and ends `spacing` of its length from
 * every other buoy. Legs weave by `weave_rad`, so that no buoy hides the next, and return to the
 * coast's line over about `slack_m`. The first buoy is `lead_m` from the swimmer. */
static const struct {
    int headings;
    float depth_m, berth_m, spacing, weave_rad, slack_m, lead_m;
} LEG = {.headings = 24, .depth_m = 1.8f, .berth_m = 3.0f, .spacing = 0.7f, .weave_rad = 0.22f,
         .slack_m = 40.0f, .lead_m = 11.0f};

/* A stroke is a hand drawn back by `pull_m`. Two hands within `together_ticks` make one. */
static const struct {
    uint32_t together_ticks;
    float pull_m;
} STROKE = {.together_ticks = 15, .pull_m = 0.25f};
// clang-format on

/* Laying the buoys --------------------------------------------------------------------------- */

static bool is_open(const hc_sea_land *land, hc_vec3 at) {
    return hc_sea_footing(land, at) < -LEG.depth_m &&
           hc_maxf(fabsf(at.x), fabsf(at.z)) < HC_SEA_ROAM_M - LEG.berth_m;
}

static bool is_clear(const hc_sea_land *land, hc_vec3 from, hc_vec3 way, float length_m) {
    const hc_vec3 aside = hc_v3_scale(hc_sea_right_of(way), LEG.berth_m);
    for (int metres = 0; (float)metres < length_m + LEG.berth_m; metres++) {
        const hc_vec3 at = hc_v3_add_scaled(from, way, (float)metres);
        if (!is_open(land, at) || !is_open(land, hc_v3_add(at, aside)) ||
            !is_open(land, hc_v3_sub(at, aside))) {
            return false;
        }
    }
    return true;
}

/* From a place to the nearest buoy so far, up to `most_m`. */
static float room_at(const hc_sea_race *race, hc_vec3 at, float most_m) {
    for (int i = 0; i < race->count; i++) {
        most_m = hc_minf(most_m, hc_sea_level_distance(race->buoys[i], at));
    }
    return most_m;
}

/* Of the clear headings, it takes the nearest to the coast's own that has room, or else the one
 * with the most. False if none is clear. */
static bool add_buoy(hc_sea_race *race, const hc_sea_land *land, hc_vec3 from, float length_m) {
    const float weave = race->count == 0 ? 0.0f : race->count % 2 ? LEG.weave_rad : -LEG.weave_rad;
    const float yaw = hc_sea_yaw_of(hc_sea_course_direction(land->terrain, from, LEG.slack_m));
    float most_room = -1.0f;
    for (int i = 0; i < LEG.headings; i++) {
        const int turns = i % 2 ? -(i + 1) / 2 : i / 2;
        const hc_vec3 way =
            hc_sea_ahead(yaw + weave + HC_TAU_F * (float)turns / (float)LEG.headings);
        const hc_vec3 to = hc_v3_add_scaled(hc_v3(from.x, 0.0f, from.z), way, length_m);
        const float room = room_at(race, to, LEG.spacing * length_m);
        if (room > most_room && is_clear(land, from, way, length_m)) {
            most_room = room;
            race->buoys[race->count] = to;
        }
    }
    race->count += most_room >= 0.0f;
    return most_room >= 0.0f;
}

/* The buoys start just ahead of a swimmer in open water. From the shore, or from a pool too small
 * for them, they start in the nearest deep water, and failing that in the open sea. */
static void lay(hc_sea_race *race, const hc_sea_land *land, hc_vec3 swimmer, int count) {
    const hc_vec3 origins[] = {swimmer, hc_sea_open_water_near(land->terrain, swimmer),
                               land->terrain->start, hc_v3(0, 0, HC_SEA_ROAM_M - HC_SEA_LEG_M / 4)};
    race->count = 0;
    for (size_t i = 0; i < HC_COUNT(origins) && race->count < count; i++) {
        race->count = 0;
        bool laid = add_buoy(race, land, origins[i], LEG.lead_m);
        while (laid && race->count < count) {
            laid = add_buoy(race, land, race->buoys[race->count - 1], HC_SEA_LEG_M);
        }
    }
}

/* Swimming it -------------------------------------------------------------------------------- */

static void begin(hc_sea_race *race, hc_sea_race_stage stage) {
    race->stage = stage;
    race->since_ticks = 0;
}

/* It watches the hands themselves, so strokes made with the sticks count as the keys' do. */
static bool makes_stroke(hc_sea_race *race, const hc_sea_limbs *limbs) {
    bool pulled = false;
    for (int side = 0; side < HC_SEA_SIDES; side++) {
        const float back_m = limbs->arms[side].hand.velocity.z * HC_TICK_S;
        const float before = race->drawn_m[side];
        race->drawn_m[side] = back_m < 0.0f ? 0.0f : before + back_m;
        pulled |= before < STROKE.pull_m && race->drawn_m[side] >= STROKE.pull_m;
    }
    pulled &= race->rest_ticks >= STROKE.together_ticks;
    race->rest_ticks = pulled ? 0 : race->rest_ticks + (race->rest_ticks < STROKE.together_ticks);
    return pulled;
}

static void pass_buoy(hc_sea_race *race, hc_cues *cues) {
    race->split_ticks = race->since_ticks;
    race->since_ticks = 0;
    if (++race->next < race->count) {
        hc_cues_add(cues, HC_SOUND_CHIME, 1.0f, 0.0f);
        return;
    }
    hc_cues_add(cues, HC_SOUND_FANFARE, 1.0f, 0.0f);
    race->beaten_ticks = race->best_ticks;
    if (!race->best_ticks || race->score.ticks < race->best_ticks) {
        race->best_ticks = race->score.ticks;
    }
    race->next--;
    begin(race, HC_SEA_RACE_RESULT);
}

static void turn_round(hc_sea_race *race) {
    for (int i = 0, j = race->count - 1; i < j; i++, j--) {
        const hc_vec3 buoy = race->buoys[i];
        race->buoys[i] = race->buoys[j];
        race->buoys[j] = buoy;
    }
    race->next = 0;
    begin(race, HC_SEA_RACE_APPROACH);
}

static void follow(hc_sea_race *race, hc_vec3 at, hc_cues *cues) {
    const bool there = hc_sea_level_distance(at, race->buoys[race->next]) < HC_SEA_REACH_M;
    if (race->stage == HC_SEA_RACE_APPROACH && there) {
        hc_cues_add(cues, HC_SOUND_BLIP, 0.25f, 0.0f);
        begin(race, HC_SEA_RACE_READY);
    } else if (race->stage == HC_SEA_RACE_READY && !there) {
        hc_cues_add(cues, HC_SOUND_COIN, 0.35f, 0.0f);
        race->score = (hc_sea_score){0};
        race->next = 1;
        begin(race, HC_SEA_RACE_RUNNING);
    } else if (race->stage == HC_SEA_RACE_RUNNING && there) {
        pass_buoy(race, cues);
    } else if (race->stage == HC_SEA_RACE_RESULT && race->since_ticks >= HC_SEA_RESULT_TICKS) {
        turn_round(race);
    }
}

/* Old buoys go down before new ones are laid, so that none jumps. */
static void lay_or_lift(hc_sea_race *race, const hc_tick *tick, hc_vec3 at, const hc_sea_land *land,
                        const hc_sea_settings *settings) {
    const int count = 1 + (int)(settings->course_length / HC_SEA_LEG_M + 0.5f);
    race->toggled ^= tick->pressed >> HC_BUTTON_USE & 1;
    race->toggled &= settings->course != HC_SEA_COURSE_NEVER;
    const bool wanted = race->toggled != (settings->course == HC_SEA_COURSE_ON);
    if (count != race->count) {
        race->best_ticks = 0;
    }
    if (!wanted || count != race->count) {
        race->stage = HC_SEA_RACE_OFF;
    }
    if (wanted && race->stage == HC_SEA_RACE_OFF && race->shown == 0.0f) {
        lay(race, land, at, count);
        race->next = 0;
        race->toggled ^= race->count < count; /* there is no room anywhere, so give up */
        begin(race, race->count < count ? HC_SEA_RACE_OFF : HC_SEA_RACE_APPROACH);
    }
    race->shown = hc_approachf(race->shown, race->stage != HC_SEA_RACE_OFF, HC_TICK_S / RISE_S);
}

void hc_sea_race_tick(hc_sea_race *race, const hc_tick *tick, const hc_sea_swimmer *swimmer,
                      const hc_sea_walker *walker, const hc_sea_land *land,
                      const hc_sea_settings *settings) {
    lay_or_lift(race, tick, swimmer->position, land, settings);
    const bool stroke = makes_stroke(race, &swimmer->limbs);
    race->since_ticks++;
    if (race->stage == HC_SEA_RACE_RUNNING) {
        race->score.ticks++;
        if (walker->stance == HC_SEA_AFLOAT) {
            race->score.strokes += stroke;
            race->score.metres += hc_sea_level_distance(race->was_at, swimmer->position);
        }
    }
    race->was_at = swimmer->position;
    follow(race, swimmer->position, tick->cues);
}
