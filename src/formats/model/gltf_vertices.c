/* Placing a glTF primitive's vertices: by its node or its skin, and by its morph targets. */
#include "base/memory.h"
#include "formats/model/gltf.h"

enum {
    JOINTS_A_SET = 4,
    MAX_JOINT_SETS = 2
};

typedef struct placement {
    hc_mat4 world;
    hc_mat4 *skinned; /* one for each vertex, in place of `world`; or NULL */
    size_t vertex_count;
} placement;

static const hc_mat4 *matrix_for(const placement *placed, size_t vertex) {
    return placed->skinned ? &placed->skinned[vertex] : &placed->world;
}

/* Skins ----------------------------------------------------------------------------------- */

/* From the pose in which the mesh was bound to the one in which the joints' nodes rest. */
static hc_mat4 *joint_matrices(hc_gltf *gltf, const hc_json *skin) {
    const hc_json *joints = hc_json_get(skin, "joints");
    const size_t count = hc_json_count(joints);
    const hc_gltf_array binds = hc_gltf_accessor(gltf, skin, "inverseBindMatrices", 16, 16);
    if (binds.values && binds.count < count) {
        hc_gltf_fail(gltf, skin, "a skin has fewer matrices than joints");
    }
    hc_mat4 *matrices = hc_gltf_allocate(gltf, count, sizeof *matrices);
    for (size_t i = 0; matrices && i < count; i++) {
        const hc_json *joint = hc_gltf_entry(gltf, hc_json_at(joints, i), "nodes");
        hc_mat4 bind = hc_mat4_identity();
        for (size_t m = 0; binds.values && m < 16; m++) {
            bind.m[m] = (float)binds.values[16 * i + m];
        }
        if (joint) {
            const hc_gltf_node *state = &gltf->nodes[hc_gltf_index(gltf, joint, "nodes")];
            matrices[i] = hc_mat4_multiply(state->world, bind);
        }
    }
    free(binds.values);
    return matrices;
}

static void add_joint_set(hc_gltf *gltf, const hc_json *attributes, int set,
                          const hc_mat4 *matrices, size_t joint_count, placement *placed) {
    const hc_gltf_array joints = hc_gltf_accessor(gltf, attributes, set ? "JOINTS_1" : "JOINTS_0",
                                                  JOINTS_A_SET, JOINTS_A_SET);
    const hc_gltf_array weights = hc_gltf_accessor(
        gltf, attributes, set ? "WEIGHTS_1" : "WEIGHTS_0", JOINTS_A_SET, JOINTS_A_SET);
    bool valid = joints.count >= placed->vertex_count && weights.count >= placed->vertex_count;
    for (size_t i = 0; valid && i < JOINTS_A_SET * placed->vertex_count; i++) {
        const float weight = (float)weights.values[i];
        valid =
            weight == 0.0f || (joints.values[i] >= 0.0 && joints.values[i] < (double)joint_count);
        for (size_t m = 0; valid && weight != 0.0f && m < 16; m++) {
            placed->skinned[i / JOINTS_A_SET].m[m] +=
                weight * matrices[(size_t)joints.values[i]].m[m];
        }
    }
    if (!valid && joints.values) {
        hc_gltf_fail(gltf, attributes, "a mesh's joints or weights do not match it or its skin");
    }
    free(joints.values);
    free(weights.values);
}

static void apply_skin(hc_gltf *gltf, const hc_json *skin, const hc_json *attributes,
                       placement *placed) {
    hc_model_warn(gltf->source->model, "the skin is shown in its rest pose");
    hc_mat4 *matrices = joint_matrices(gltf, skin);
    placed->skinned = hc_gltf_allocate(gltf, placed->vertex_count, sizeof *placed->skinned);
    for (int set = 0; matrices && placed->skinned && set < MAX_JOINT_SETS; set++) {
        add_joint_set(gltf, attributes, set, matrices, hc_json_count(hc_json_get(skin, "joints")),
                      placed);
    }
    free(matrices);
}

/* Morph targets --------------------------------------------------------------------------- */

static float *offsets_of(hc_gltf *gltf, const hc_json *targets, const placement *placed) {
    const size_t count = placed->vertex_count;
    float *offsets =
        hc_gltf_allocate(gltf, 3 * (uint64_t)count * hc_json_count(targets), sizeof *offsets);
    for (size_t t = 0; offsets && t < hc_json_count(targets); t++) {
        const hc_gltf_array moves =
            hc_gltf_accessor(gltf, hc_json_at(targets, t), "POSITION", 3, 3);
        if (moves.values && moves.count != count) {
            hc_gltf_fail(gltf, targets, "a morph target's count differs from its mesh's");
        }
        for (size_t i = 0; i < moves.count && i < count; i++) {
            hc_v3_store(offsets + 3 * (t * count + i),
                        hc_mat4_direction(matrix_for(placed, i), hc_gltf_vector(&moves, i)));
        }
        free(moves.values);
    }
    return offsets;
}

static float *scalars_of(hc_gltf *gltf, const hc_json *sampler, const char *key, size_t *count) {
    const hc_gltf_array array = hc_gltf_accessor(gltf, sampler, key, 1, 1);
    float *scalars = hc_gltf_allocate(gltf, array.count, sizeof *scalars);
    *count = scalars ? array.count : 0;
    for (size_t i = 0; i < *count; i++) {
        scalars[i] = (float)array.values[i];
    }
    free(array.values);
    return scalars;
}

static void read_keys(hc_gltf *gltf, const hc_json *sampler, hc_morph *morph) {
    const hc_json *interpolation = hc_json_get(sampler, "interpolation");
    const bool cubic = hc_json_is(interpolation, "CUBICSPLINE");
    morph->interpolation = hc_json_is(interpolation, "STEP") ? HC_INTERPOLATE_STEP
                           : cubic                           ? HC_INTERPOLATE_CUBIC
                                                             : HC_INTERPOLATE_LINEAR;
    size_t weight_count = 0;
    morph->times = scalars_of(gltf, sampler, "input", &morph->key_count);
    morph->weights = scalars_of(gltf, sampler, "output", &weight_count);
    if (morph->key_count == 0 ||
        weight_count != (uint64_t)morph->key_count * morph->target_count * (cubic ? 3 : 1)) {
        hc_gltf_fail(gltf, sampler, "an animation lacks one weight for each target at each key");
    }
    for (size_t i = 0; i < morph->key_count; i++) {
        if (!isfinite(morph->times[i]) || (i > 0 && morph->times[i] < morph->times[i - 1])) {
            hc_gltf_fail(gltf, sampler, "an animation's times are not in order");
        }
    }
}

/* Weights that never change are applied once and for all. */
static void apply_weights(hc_model *model, const hc_morph *morph, const hc_json *weights) {
    const size_t count = 3 * morph->vertex_count;
    for (size_t t = 0; t < morph->target_count; t++) {
        const float weight = hc_gltf_float(hc_json_at(weights, t));
        for (size_t i = 0; weight != 0.0f && i < count; i++) {
            model->rest[3 * morph->first_vertex + i] += weight * morph->offsets[t * count + i];
        }
    }
}

static void add_morph(hc_gltf *gltf, const hc_json *targets, const placement *placed,
                      const hc_json *sampler, const hc_json *weights) {
    hc_model *model = gltf->source->model;
    hc_morph morph = {.first_vertex = model->vertex_count - placed->vertex_count,
                      .vertex_count = placed->vertex_count,
                      .target_count = hc_json_count(targets),
                      .offsets = offsets_of(gltf, targets, placed)};
    if (sampler) {
        read_keys(gltf, sampler, &morph);
    } else if (morph.offsets) {
        apply_weights(model, &morph, weights);
    }
    if (sampler && !gltf->failed &&
        hc_gltf_check(gltf, hc_reserve(model->morphs, model->morph_capacity, model->morph_count + 1,
                                       gltf->source->error))) {
        model->morphs[model->morph_count++] = morph;
    } else {
        hc_morph_free(&morph);
    }
}

void hc_gltf_add_vertices(hc_gltf *gltf, const hc_json *node, const hc_gltf_node *state,
                          const hc_json *mesh, const hc_json *primitive) {
    const hc_json *attributes = hc_json_get(primitive, "attributes");
    const hc_gltf_array positions = hc_gltf_accessor(gltf, attributes, "POSITION", 3, 3);
    placement placed = {.world = state->world, .vertex_count = positions.count};
    const hc_json *skin = hc_gltf_follow(gltf, node, "skin", "skins");
    if (skin && hc_json_get(attributes, "JOINTS_0")) {
        apply_skin(gltf, skin, attributes, &placed);
    }
    for (size_t i = 0; !gltf->failed && i < positions.count; i++) {
        const hc_vec3 position =
            hc_mat4_point(matrix_for(&placed, i), hc_gltf_vector(&positions, i));
        hc_gltf_check(gltf,
                      hc_model_add_vertex(gltf->source->model, position, gltf->source->error));
    }
    const hc_json *targets = hc_json_get(primitive, "targets");
    if (!gltf->failed && positions.count > 0 && hc_json_count(targets) > 0) {
        const hc_json *own = hc_json_get(node, "weights");
        add_morph(gltf, targets, &placed, state->sampler, own ? own : hc_json_get(mesh, "weights"));
    }
    free(placed.skinned);
    free(positions.values);
}
