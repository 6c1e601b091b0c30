#include "worlds/chaos/render/instances.h"

#include "base/random.h"
#include "worlds/chaos/sim/sim.h"

#define POINTS_AN_INSTANCE 400.0f
#define FEWEST_INSTANCES 600.0f /* in a figure that fills the screen */
#define MOST_INSTANCES 2400.0f
#define CLOUD_PRECISION 0.004f /* of an instance's radius */

/* With less than this in sight, where a whole figure is 1, fewer points are drawn. */
#define LEAST_WEIGHT 0.05f

/* What each move counts for in an instance's history, against the move after it. */
#define HISTORY_DECAY 0.72f

/* In radii inside the view, in parts of the focus, and in sizes at which an instance splits. */
static const float FULLY_PRESENT = -0.6f, LEAST_DISTANCE = 0.2f, FULLY_BLENDED = 1.4f;

enum {
    INSTANCE_LIMIT = 1 << 15,
    /* Reserved at the start, so that a usual frame never allocates. */
    ROOM_FOR_INSTANCES = 1 << 13,
    ROOM_FOR_CLOUDS = 1 << 16
};

typedef struct subdivision {
    hc_chaos_instances *instances;
    const hc_chaos_figure *figure;
    const hc_camera_matrices *matrices;
    hc_frustum frustum; /* with normals of length 1, so that a plane gives a distance */
    float finest;       /* the radius on the screen below which an instance is left whole */
    float most_peers;   /* of one copy; only a figure whose parts overlap comes to it */
    float focus;        /* the distance of the figure's centre */
    hc_error *error;
} subdivision;

/* A node of the tree of moves. The leaves become instances. */
typedef struct node {
    hc_mat4 place;
    float radius, weight;
    float peers;                /* how many nodes the copy would have, if all were like this one */
    float history, term_weight; /* the sum so far, and the weight of its next term */
    int state, vertex, omitted; /* the vertex is that of the move just read, or -1 at the root */
    uint64_t address;           /* its moves, as digits in base 31 */
} node;

void hc_chaos_instances_release(hc_chaos_instances *instances) {
    free(instances->items);
    free(instances->clouds);
}

/* How far inside the view a point is; negative outside. */
static float depth_in_view(const hc_frustum *frustum, hc_vec3 point) {
    float least = FLT_MAX;
    for (size_t i = 0; i < HC_COUNT(frustum->planes); i++) {
        const hc_vec4 *plane = &frustum->planes[i];
        least = hc_minf(least, hc_v3_dot(hc_v3(plane->x, plane->y, plane->z), point) + plane->w);
    }
    return least;
}

/* An instance covers pixels as the square of its nearness, and is weighted to match. `inside` is
 * its centre's depth_in_view. */
static bool add_instance(const subdivision *job, const node *leaf, float inside, float distance) {
    hc_chaos_instances *instances = job->instances;
    if (!hc_reserve(instances->items, instances->capacity, instances->count + 1, job->error)) {
        return false;
    }
    /* An instance gives up its points gradually as it leaves, so that the rest never jump. */
    const float presence = hc_smoothstepf(-1.0f, FULLY_PRESENT, inside / leaf->radius);
    const float nearness = hc_minf(job->focus / distance, 3.0f);
    instances->items[instances->count++] =
        (hc_chaos_instance){.place = leaf->place,
                            .state = leaf->state,
                            .weight = leaf->weight * presence * nearness * nearness,
                            .history = leaf->history,
                            .nearness = nearness,
                            .dither = hc_hash_unit(hc_mix64(leaf->address))};
    return true;
}

/* The history is a decaying sum of the dot products of successive moves' vertices, so it keeps
 * the figure's symmetry. `blend` brings the newest term in as the parent grows past the size at
 * which it splits, so that colours never jump. */
static node child_of(const subdivision *job, const node *parent, const hc_mat4 *shrunk, int choice,
                     float blend) {
    const hc_chaos_figure *figure = job->figure;
    const hc_chaos_choices *choices = &figure->choices[parent->state];
    const int vertex = choices->vertex[choice];
    node child = {.place = *shrunk,
                  .radius = parent->radius * figure->scale,
                  .weight = parent->weight / choices->count,
                  .peers = parent->peers * choices->count,
                  .history = parent->history,
                  .term_weight = parent->term_weight,
                  .state = choices->state[choice],
                  .vertex = vertex,
                  .omitted = -1,
                  .address = parent->address * 31 + (uint64_t)vertex + 1};
    hc_v3_store(child.place.m + 12, hc_mat4_point(&parent->place, figure->offset[vertex]));
    if (parent->vertex >= 0) {
        const float agreement = hc_v3_dot(figure->vertex[vertex], figure->vertex[parent->vertex]);
        child.history += parent->term_weight * blend * agreement;
        child.term_weight *= HISTORY_DECAY;
    }
    return child;
}

/* Walks the tree depth first, and culls each node's bounding sphere against the frustum. Returns
 * false only if memory runs out. */
static bool subdivide(const subdivision *job, const node *at) {
    const hc_vec3 centre = hc_v3_load(at->place.m + 12);
    const float inside = depth_in_view(&job->frustum, centre);
    if (inside <= -at->radius || job->instances->count >= INSTANCE_LIMIT) {
        return true;
    }
    const float distance =
        hc_maxf(-hc_mat4_row(&job->matrices->view, 2, centre), LEAST_DISTANCE * job->focus);
    const float size = at->radius * HC_CHAOS_DISTANCE / distance / job->finest;
    const hc_chaos_choices *choices = &job->figure->choices[at->state];
    if (at->omitted < 0 && (size <= 1.0f || at->peers > job->most_peers)) {
        return add_instance(job, at, inside, distance);
    }
    const float blend = hc_smoothstepf(1.0f, FULLY_BLENDED, size);
    /* Every move shrinks and turns alike, so the children differ only in where they stand. */
    const hc_mat4 shrunk = hc_mat4_multiply(at->place, job->figure->shrink);
    for (int i = 0; i < choices->count; i++) {
        const node child = child_of(job, at, &shrunk, i, blend);
        if (child.vertex != at->omitted && !subdivide(job, &child)) {
            return false;
        }
    }
    return true;
}

bool hc_chaos_subdivide(hc_chaos_instances *instances, const hc_chaos_figure *figure,
                        const hc_chaos_layout *layout, const hc_camera_matrices *matrices,
                        int32_t points, hc_error *error) {
    /* A copy covers pixels as its radius to this power, and gets points to match. */
    const float dimension = hc_clampf(figure->dimension, 1.0f, 2.0f);
    const float wanted =
        hc_clampf((float)points / POINTS_AN_INSTANCE, FEWEST_INSTANCES, MOST_INSTANCES);
    /* A figure of radius 1 has about r^-dimension parts of radius r. The last split overshoots
     * by up to the branching, which `finest` allows for. */
    subdivision job = {.instances = instances,
                       .figure = figure,
                       .matrices = matrices,
                       .finest = hc_powf(wanted / figure->branching, -1.0f / dimension),
                       .focus = hc_v3_length(matrices->eye),
                       .error = error};
    for (size_t i = 0; i < HC_COUNT(job.frustum.planes); i++) {
        const hc_vec4 p = matrices->frustum.planes[i];
        const float length = hc_maxf(hc_v3_length(hc_v3(p.x, p.y, p.z)), 1e-9f);
        job.frustum.planes[i] = (hc_vec4){p.x / length, p.y / length, p.z / length, p.w / length};
    }
    instances->count = 0;
    bool ok = hc_reserve(instances->items, instances->capacity, (size_t)ROOM_FOR_INSTANCES, error);
    for (size_t i = 0; ok && i < layout->count; i++) {
        const hc_chaos_copy *copy = &layout->copies[i];
        const float area = hc_powf(copy->radius, dimension);
        const node root = {.place = copy->place,
                           .radius = copy->radius,
                           .weight = area * copy->presence,
                           .peers = 1.0f,
                           .term_weight = 0.5f,
                           .state = copy->state,
                           .vertex = -1,
                           .omitted = copy->omitted};
        job.most_peers = 2.0f * wanted / figure->branching * area;
        ok = subdivide(&job, &root);
    }
    float total = 0.0f;
    for (size_t i = 0; i < instances->count; i++) {
        total += instances->items[i].weight;
    }
    for (size_t i = 0; i < instances->count; i++) {
        instances->items[i].weight /= hc_maxf(total, LEAST_WEIGHT);
    }
    return ok;
}

/* Counts are rounded stochastically, so that instances with less than a point each still add up to
 * the right number. Each state has one cloud, as long as its fullest instance needs. */
bool hc_chaos_share_points(hc_chaos_instances *instances, const hc_chaos_figure *figure,
                           double points, uint32_t first_game, hc_error *error) {
    size_t sizes[HC_CHAOS_MAX_STATES] = {0};
    for (size_t i = 0; i < instances->count; i++) {
        hc_chaos_instance *instance = &instances->items[i];
        instance->count = (size_t)(instance->weight * points + instance->dither);
        const size_t size = instance->count + HC_CHAOS_LEAST_CLOUD + HC_CHAOS_CLOUD_STAGGER;
        sizes[instance->state] = size > sizes[instance->state] ? size : sizes[instance->state];
    }
    size_t total = 0;
    for (int state = 0; state < HC_CHAOS_MAX_STATES; state++) {
        instances->cloud_start[state] = total;
        total += sizes[state];
    }
    const size_t room = total > ROOM_FOR_CLOUDS ? total : ROOM_FOR_CLOUDS;
    if (!hc_reserve(instances->clouds, instances->cloud_capacity, 3 * room, error)) {
        return false;
    }
    for (int state = 0; state < HC_CHAOS_MAX_STATES; state++) {
        if (sizes[state]) {
            hc_chaos_play(figure, state, first_game, sizes[state], CLOUD_PRECISION,
                          instances->clouds + 3 * instances->cloud_start[state]);
        }
    }
    return true;
}
