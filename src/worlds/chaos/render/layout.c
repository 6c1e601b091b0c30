#include "worlds/chaos/render/layout.h"

#include "base/memory.h"

#define SINGLE_RADIUS 0.93f
#define TILE_RADIUS 0.42f
#define WALL_RADIUS 3.6f /* where the tiles have faded out */

/* The radii between which a zoom's copies live. */
#define SMALLEST 0.004f
#define LARGEST_NESTED 7.0f
#define LARGEST_SOLID 3.0f /* any larger, it would pass the eye and veil those within it */
#define LARGEST_DIVED 60.0f

#define TUNNEL_TWIST_RAD 0.35f /* for each e-fold of size */
#define TUMBLE 3.0             /* a solid's turns for each of the spin */
#define SOLID_TILT_RAD 0.35f

/* The parts of the wall's radius, and of a copy's largest size, at which they start to fade. */
static const float WALL_FADE = 0.65f, COPY_FADE = 0.4f;

enum {
    MAX_CYCLE = 3, /* HC_CHAOS_LEVEL_PERIOD is a multiple of every length up to this */
    WALL_REACH = 6 /* tiles on each side of the middle one */
};

static hc_mat4 turned_and_sized(float angle, float size) {
    return hc_mat4_multiply(hc_mat4_rotation(hc_v3(0, 0, 1), angle),
                            hc_mat4_scaling(hc_v3(size, size, size)));
}

static void add(hc_chaos_layout *layout, hc_chaos_copy copy) {
    if (copy.presence > 0.0f && layout->count < HC_CHAOS_MAX_COPIES) {
        layout->copies[layout->count++] = copy;
    }
}

static void add_whole(hc_chaos_layout *layout, hc_mat4 place, float radius, float presence) {
    add(layout, (hc_chaos_copy){.place = place,
                                .radius = radius,
                                .presence = presence,
                                .state = HC_CHAOS_ANY,
                                .omitted = -1});
}

static void lay_single(hc_chaos_layout *layout, const hc_chaos_figure *figure, bool fitted) {
    const float top = fitted ? hc_chaos_extent(figure, hc_v3(0, 1, 0)) : 1.0f;
    const float bottom = fitted ? hc_chaos_extent(figure, hc_v3(0, -1, 0)) : 1.0f;
    const float radius = SINGLE_RADIUS * 2.0f / (top + bottom);
    hc_mat4 place = turned_and_sized(0.0f, radius);
    place.m[13] = radius * (bottom - top) / 2.0f;
    add_whole(layout, place, radius, 1.0f);
}

/* Figures with a square's symmetry stand in rows and columns, with a gap of 1%. Others stand as
 * the cells of a honeycomb, whose rows are sqrt(3) / 2 of the pitch apart. */
static void lay_tiles(hc_chaos_layout *layout, const hc_chaos_figure *figure) {
    const bool square = figure->corners % 4 == 0;
    const bool on_a_corner = !square && figure->corners % 2 == 0;
    const float pitch = 2.02f * TILE_RADIUS *
                        hc_chaos_extent(figure, on_a_corner ? hc_v3(0, 1, 0) : hc_v3(1, 0, 0));
    const float across = hc_maxf(pitch, WALL_RADIUS / WALL_REACH);
    for (int row = -WALL_REACH; row <= WALL_REACH; row++) {
        for (int column = -WALL_REACH; column <= WALL_REACH; column++) {
            const float x = across * ((float)column + (!square && row % 2 ? 0.5f : 0.0f));
            const float y = across * (float)row * (square ? 1.0f : 0.8660254f);
            hc_mat4 place = turned_and_sized(on_a_corner ? HC_PI_F / 2 : 0.0f, TILE_RADIUS);
            hc_v3_store(place.m + 12, hc_v3(x, y, 0));
            add_whole(layout, place, TILE_RADIUS,
                      hc_smoothstepf(WALL_RADIUS, WALL_FADE * WALL_RADIUS, sqrtf(x * x + y * y)));
        }
    }
}

/* Copies fade in as they grow from the smallest size, and out as they near the largest. */
static float presence_at(float radius, float largest) {
    return hc_smoothstepf(SMALLEST, 3.0f * SMALLEST, radius) *
           hc_smoothstepf(largest, COPY_FADE * largest, radius);
}

/* The first level at which a copy is no larger than `largest`. */
static int first_level(const hc_chaos_layer *layer, float largest) {
    return (int)ceil(layer->level + hc_log(largest) / hc_log(hc_chaos_zoom_step(&layer->slide)));
}

static float radius_at(const hc_chaos_layer *layer, int level) {
    return (float)hc_pow(hc_chaos_zoom_step(&layer->slide), level - layer->level);
}

/* Alternate copies are turned by half a side, so that each nests in the last like petals. */
static void lay_tunnel(hc_chaos_layout *layout, const hc_chaos_layer *layer,
                       const hc_chaos_figure *figure) {
    const float largest =
        layer->slide.game.shape == HC_CHAOS_POLYGON ? LARGEST_NESTED : LARGEST_SOLID;
    for (int level = first_level(layer, largest); radius_at(layer, level) > SMALLEST; level++) {
        const float radius = radius_at(layer, level);
        const float stagger = level % 2 ? HC_PI_F / (float)figure->corners : 0.0f;
        add_whole(layout, turned_and_sized(stagger + TUNNEL_TWIST_RAD * hc_logf(radius), radius),
                  radius, presence_at(radius, largest));
    }
}

/* A dive heads for a periodic point: the end of a game that repeats these moves for ever. */
typedef struct cycle {
    int length;
    int vertex[MAX_CYCLE], state[MAX_CYCLE]; /* each state is the one that its move is chosen in */
} cycle;

/* Whether the restriction lets the cycle repeat. Also fills in its states. */
static bool is_allowed(cycle *candidate, const hc_chaos_figure *figure) {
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

/* Those come first that lead deep inside, where the figure surrounds the eye. Vertex n is the
 * centre. */
static cycle choose_cycle(const hc_chaos_figure *figure) {
    const int n = figure->corners;
    cycle cycles[] = {{.length = 1, .vertex = {n}},
                      {.length = 3, .vertex = {0, n / 3, 2 * n / 3}},
                      {.length = 3, .vertex = {0, 2 * n / 3, n / 3}},
                      {.length = 2, .vertex = {0, n / 2}},
                      {.length = 1, .vertex = {0}}};
    size_t i = 0;
    while (!is_allowed(&cycles[i], figure) && i + 1 < HC_COUNT(cycles)) {
        i++;
    }
    return cycles[i];
}

/* Where the game ends whose last move is number `from` of the cycle. Every move is a
 * contraction, so playing many from anywhere converges on it. */
static hc_vec3 fixed_point(const cycle *path, const hc_chaos_figure *figure, int from) {
    hc_vec3 end = {0};
    for (int i = from + HC_CHAOS_MAX_MOVES; i >= from; i--) {
        const hc_mat4 move = hc_chaos_move(figure, path->vertex[i % path->length]);
        end = hc_mat4_point(&move, end);
    }
    return end;
}

/* Each copy lacks the part that the cycle leads into, and the next copy is that part. */
static void lay_dive(hc_chaos_layout *layout, const hc_chaos_layer *layer,
                     const hc_chaos_figure *figure) {
    const cycle path = choose_cycle(figure);
    const float twist = hc_chaos_layer_game(layer).twist * HC_PI_F / 180.0f;
    for (int level = first_level(layer, LARGEST_DIVED); radius_at(layer, level) > SMALLEST;
         level++) {
        const int at = (level % path.length + path.length) % path.length;
        const float radius = radius_at(layer, level);
        const bool flipped = layer->slide.game.rule == HC_CHAOS_INVERTED && level % 2;
        const hc_mat4 place = hc_mat4_multiply(
            turned_and_sized(twist * (float)(level - layer->level), flipped ? -radius : radius),
            hc_mat4_translation(hc_v3_scale(fixed_point(&path, figure, at), -1.0f)));
        add(layout, (hc_chaos_copy){.place = place,
                                    .radius = radius,
                                    .presence = presence_at(radius, LARGEST_DIVED),
                                    .state = path.state[at],
                                    .omitted = path.vertex[at]});
    }
}

void hc_chaos_lay_out(hc_chaos_layout *layout, const hc_chaos_layer *layer,
                      const hc_chaos_figure *figure, float size, double spin, bool upright) {
    const bool flat = layer->slide.game.shape == HC_CHAOS_POLYGON;
    layout->count = 0;
    if (layer->slide.layout == HC_CHAOS_SINGLE) {
        lay_single(layout, figure, flat && upright);
    } else if (layer->slide.layout == HC_CHAOS_TILES) {
        lay_tiles(layout, figure);
    } else if (hc_chaos_dives(&layer->slide)) {
        lay_dive(layout, layer, figure);
    } else {
        lay_tunnel(layout, layer, figure);
    }

    /* A solid turns about its own upright, tipped towards the eye. */
    const hc_mat4 tip = hc_mat4_rotation(hc_v3(1, 0, 0), SOLID_TILT_RAD);
    const hc_mat4 turn = hc_mat4_rotation(hc_v3(0, 1, 0), (float)fmod(0.5 + TUMBLE * spin, HC_TAU));
    const hc_mat4 own = flat ? hc_mat4_identity() : hc_mat4_multiply(tip, turn);
    const hc_mat4 all = turned_and_sized(flat ? (float)-fmod(spin, HC_TAU) : 0, size);
    for (size_t i = 0; i < layout->count; i++) {
        hc_chaos_copy *copy = &layout->copies[i];
        /* The copies of a dive are one body, and turn together. */
        const hc_mat4 turned = hc_chaos_dives(&layer->slide) ? hc_mat4_multiply(own, copy->place)
                                                             : hc_mat4_multiply(copy->place, own);
        copy->place = hc_mat4_multiply(all, turned);
        copy->radius *= size;
    }
}

void hc_chaos_close_in(hc_chaos_layout *layout, const hc_chaos_layer *layer,
                       const hc_chaos_figure *figure, float zoom) {
    if (zoom <= 0.0f ||
        (layer->slide.layout != HC_CHAOS_SINGLE && layer->slide.layout != HC_CHAOS_TILES)) {
        return;
    }
    const cycle path = choose_cycle(figure);
    const hc_vec3 point = fixed_point(&path, figure, 0);
    /* The wall is symmetrical, so its middle tile is half way through. */
    const hc_vec3 focus = hc_mat4_point(&layout->copies[layout->count / 2].place, point);
    /* What is left of the way shrinks twice as fast as the picture grows. */
    const float share = 1.0f - hc_powf(4.0f, -zoom);
    for (size_t i = 0; i < layout->count; i++) {
        float *origin = layout->copies[i].place.m + 12;
        hc_v3_store(origin, hc_v3_add_scaled(hc_v3_load(origin), focus, -share));
    }
}
