#include "worlds/chaos/layout.h"

#include "base/memory.h"

#define SINGLE_RADIUS 0.93f
#define TILE_RADIUS 0.42f
#define WALL_RADIUS 3.6f /* where the tiles have faded out */

/* The radii between which a zoom's copies live. */
#define SMALLEST 0.004f
#define LARGEST_NESTED 7.0f
#define LARGEST_DIVED 60.0f

#define TUNNEL_TWIST_RAD 0.35f /* for each e-fold of size */
#define LOOSEST_DIVE                                                                               \
    0.7f           /* a figure that shrinks less than this is a blur with nothing to enter         \
                    */
#define TUMBLE 3.0 /* a solid's turns for each of the spin */

enum {
    MAX_WAY = 3,
    WALL_REACH = 6
};

static const hc_vec3 Z_AXIS = {0, 0, 1};

static float scale_of(const hc_chaos_game *game) {
    return game->rule == HC_CHAOS_INVERTED ? game->ratio : 1.0f - game->ratio;
}

static bool dives(const hc_chaos_act *act) {
    return act->layout == HC_CHAOS_DIVE && scale_of(&act->game) <= LOOSEST_DIVE;
}

/* Each copy's size over the last's. A nested copy about fills the hole in the one round it. */
static float zoom_step(const hc_chaos_act *act) {
    const float scale = scale_of(&act->game);
    return dives(act) ? scale : hc_clampf(1.0f - 1.9f * scale, 0.3f, 0.66f);
}

void hc_chaos_zoom(hc_chaos_act *act, float doublings) {
    const double level = act->level + doublings * hc_log(0.5) / hc_log(zoom_step(act));
    act->level = level - HC_CHAOS_LEVEL_PERIOD * floor(level / HC_CHAOS_LEVEL_PERIOD);
}

static hc_mat4 turned_and_sized(float angle, float size) {
    return hc_mat4_multiply(hc_mat4_rotation(Z_AXIS, angle),
                            hc_mat4_scaling(hc_v3(size, size, size)));
}

static void add(hc_chaos_layout *layout, hc_chaos_copy copy) {
    if (copy.presence > 0.0f && layout->count < HC_CHAOS_MAX_COPIES) {
        layout->copies[layout->count++] = copy;
    }
}

static void add_whole(hc_chaos_layout *layout, hc_mat4 place, float radius, float presence) {
    add(layout, (hc_chaos_copy){place, radius, presence, HC_CHAOS_ANY, -1});
}

static void lay_single(hc_chaos_layout *layout, const hc_chaos_figure *figure, bool fitted) {
    const float top = fitted ? hc_chaos_reach(figure, hc_v3(0, 1, 0)) : 1.0f;
    const float bottom = fitted ? hc_chaos_reach(figure, hc_v3(0, -1, 0)) : 1.0f;
    const float radius = SINGLE_RADIUS * 2.0f / (top + bottom);
    hc_mat4 place = turned_and_sized(0.0f, radius);
    place.m[13] = radius * (bottom - top) / 2.0f;
    add_whole(layout, place, radius, 1.0f);
}

/* Figures with a square's symmetry stand in rows and columns, and others as cells of a honeycomb.
 */
static void lay_tiles(hc_chaos_layout *layout, const hc_chaos_figure *figure) {
    const bool square = figure->corners % 4 == 0;
    const bool on_a_corner = !square && figure->corners % 2 == 0;
    const float pitch =
        2.02f * TILE_RADIUS * hc_chaos_reach(figure, on_a_corner ? hc_v3(0, 1, 0) : hc_v3(1, 0, 0));
    const float across = hc_maxf(pitch, WALL_RADIUS / WALL_REACH);
    for (int row = -WALL_REACH; row <= WALL_REACH; row++) {
        for (int column = -WALL_REACH; column <= WALL_REACH; column++) {
            const float x = across * ((float)column + (!square && row % 2 ? 0.5f : 0.0f));
            const float y = across * (float)row * (square ? 1.0f : 0.8660254f);
            hc_mat4 place = turned_and_sized(on_a_corner ? HC_PI_F / 2 : 0.0f, TILE_RADIUS);
            hc_v3_store(place.m + 12, hc_v3(x, y, 0));
            add_whole(layout, place, TILE_RADIUS,
                      hc_smoothstepf(WALL_RADIUS, 0.65f * WALL_RADIUS, sqrtf(x * x + y * y)));
        }
    }
}

static float presence_at(float radius, float largest) {
    return hc_smoothstepf(SMALLEST, 3.0f * SMALLEST, radius) *
           hc_smoothstepf(largest, 0.4f * largest, radius);
}

/* The first level at which a copy is no larger than `largest`. */
static int first_level(const hc_chaos_act *act, float largest) {
    return (int)ceil(act->level + hc_log(largest) / hc_log(zoom_step(act)));
}

static float radius_at(const hc_chaos_act *act, int level) {
    return (float)hc_pow(zoom_step(act), level - act->level);
}

/* Alternate copies are turned by half a side, so that each nests in the last like petals. */
static void lay_tunnel(hc_chaos_layout *layout, const hc_chaos_act *act,
                       const hc_chaos_figure *figure) {
    for (int level = first_level(act, LARGEST_NESTED); radius_at(act, level) > SMALLEST; level++) {
        const float radius = radius_at(act, level);
        const float stagger = level % 2 ? HC_PI_F / (float)figure->corners : 0.0f;
        add_whole(layout, turned_and_sized(stagger + TUNNEL_TWIST_RAD * hc_logf(radius), radius),
                  radius, presence_at(radius, LARGEST_NESTED));
    }
}

/* A dive heads for the end of a game that repeats these moves for ever. */
typedef struct way {
    int length;
    int vertex[MAX_WAY], state[MAX_WAY]; /* each state is the one that its move is chosen in */
} way;

static bool is_allowed(way *candidate, const hc_chaos_figure *figure) {
    int state = HC_CHAOS_ANY;
    for (int i = 0; i < HC_CHAOS_LEVEL_PERIOD * 2; i++) {
        const hc_chaos_choices *choices = &figure->choices[state];
        const uint8_t *found =
            memchr(choices->vertex, candidate->vertex[i % candidate->length], choices->count);
        if (!found) {
            return false;
        }
        candidate->state[i % candidate->length] = state;
        state = choices->state[found - choices->vertex];
    }
    return true;
}

/* Those first that lead deep inside, where the figure surrounds the eye. */
static way choose_way(const hc_chaos_figure *figure) {
    const int n = figure->corners;
    way ways[] = {{1, .vertex = {n}},
                  {3, .vertex = {0, n / 3, 2 * n / 3}},
                  {3, .vertex = {0, 2 * n / 3, n / 3}},
                  {2, .vertex = {0, n / 2}},
                  {1, .vertex = {0}}};
    size_t i = 0;
    while (!is_allowed(&ways[i], figure) && i + 1 < HC_COUNT(ways)) {
        i++;
    }
    return ways[i];
}

static hc_vec3 end_of_way(const way *path, const hc_chaos_figure *figure, int from) {
    hc_vec3 end = {0};
    for (int i = from + HC_CHAOS_MAX_MOVES; i >= from; i--) {
        const hc_mat4 move = hc_chaos_move(figure, path->vertex[i % path->length]);
        end = hc_mat4_point(&move, end);
    }
    return end;
}

/* Each copy lacks the part that the way leads into, and the next copy is that part. */
static void lay_dive(hc_chaos_layout *layout, const hc_chaos_act *act,
                     const hc_chaos_figure *figure) {
    const way path = choose_way(figure);
    const float twist = hc_chaos_act_game(act).twist * HC_PI_F / 180.0f;
    for (int level = first_level(act, LARGEST_DIVED); radius_at(act, level) > SMALLEST; level++) {
        const int at = (level % path.length + path.length) % path.length;
        const float radius = radius_at(act, level);
        const bool flipped = act->game.rule == HC_CHAOS_INVERTED && level % 2;
        const hc_mat4 place = hc_mat4_multiply(
            turned_and_sized(twist * (float)(level - act->level), flipped ? -radius : radius),
            hc_mat4_translation(hc_v3_scale(end_of_way(&path, figure, at), -1.0f)));
        add(layout, (hc_chaos_copy){place, radius, presence_at(radius, LARGEST_DIVED),
                                    path.state[at], path.vertex[at]});
    }
}

/* A solid turns about its own upright, tipped towards the eye. */
static hc_mat4 tumble(double spin) {
    const float yaw = (float)fmod(0.5 + TUMBLE * spin, HC_TAU);
    return hc_mat4_multiply(hc_mat4_rotation(hc_v3(1, 0, 0), 0.35f),
                            hc_mat4_rotation(hc_v3(0, 1, 0), yaw));
}

void hc_chaos_lay_out(hc_chaos_layout *layout, const hc_chaos_act *act,
                      const hc_chaos_figure *figure, hc_chaos_stance stance) {
    const bool flat = act->game.shape == HC_CHAOS_POLYGON;
    layout->count = 0;
    if (act->layout == HC_CHAOS_SINGLE) {
        lay_single(layout, figure, flat && stance.upright);
    } else if (act->layout == HC_CHAOS_TILES) {
        lay_tiles(layout, figure);
    } else if (dives(act)) {
        lay_dive(layout, act, figure);
    } else {
        lay_tunnel(layout, act, figure);
    }

    const hc_mat4 own = flat ? hc_mat4_identity() : tumble(stance.spin);
    const hc_mat4 all = turned_and_sized(flat ? (float)-fmod(stance.spin, HC_TAU) : 0, stance.size);
    for (size_t i = 0; i < layout->count; i++) {
        hc_chaos_copy *copy = &layout->copies[i];
        /* The copies of a dive are one body, and turn together. */
        const hc_mat4 turned =
            dives(act) ? hc_mat4_multiply(own, copy->place) : hc_mat4_multiply(copy->place, own);
        copy->place = hc_mat4_multiply(all, turned);
        copy->radius *= stance.size;
    }
}
