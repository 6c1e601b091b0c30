#include "raster/reference/light.h"

#include "base/color.h"

static hc_direct_light direct_light_of(const hc_light *light) {
    const bool aimed = hc_v3_dot(light->direction, light->direction) > 0.0f;
    hc_direct_light direct = {.color = light->color,
                              .toward = aimed ? hc_v3_normalize(light->direction) : hc_v3(0, 1, 0)};
    if (light->kind == HC_LIGHT_POINT) {
        direct.is_point = true;
        direct.toward = light->position;
        direct.fall_off = light->range > 0.0f ? 1.0f / (light->range * light->range) : 0.0f;
    }
    return direct;
}

void hc_lighting_prepare(hc_lighting *lighting, const hc_light *lights, size_t count) {
    *lighting = (hc_lighting){0};
    for (size_t i = 0; i < count; i++) {
        const hc_light *light = &lights[i];
        if (light->kind == HC_LIGHT_AMBIENT) {
            lighting->ambient = hc_rgb_add_scaled(lighting->ambient, light->color, 1.0f);
            continue;
        }
        hc_direct_light direct = direct_light_of(light);
        if (light->kind == HC_LIGHT_HEMISPHERE) {
            /* The mean of its two colours everywhere, and the cosine's share of the difference. */
            const hc_rgb mean = hc_rgb_lerp(light->ground, light->color, 0.5f);
            lighting->ambient = hc_rgb_add_scaled(lighting->ambient, mean, 1.0f);
            direct.color = hc_rgb_add_scaled(light->color, mean, -1.0f);
            direct.least_cosine = -1.0f;
        }
        lighting->direct[lighting->direct_count++] = direct;
    }
}

/* FLT_MIN keeps a face with no area from dividing by zero: its normal is the zero vector. */
static float inverse_length(float length_squared) {
    return 1.0f / sqrtf(hc_maxf(length_squared, FLT_MIN));
}

hc_vec3 hc_face_normal(hc_vec3 a, hc_vec3 b, hc_vec3 c) {
    const hc_vec3 across = hc_v3_cross(hc_v3_sub(b, a), hc_v3_sub(c, a));
    return hc_v3_scale(across, inverse_length(hc_v3_dot(across, across)));
}

/* Lambert's law: a tilted face spreads the same light more thinly, by the cosine of its tilt. A
 * point light is also divided by 1 + (distance / range)^2, which is the inverse square law far off,
 * but stays finite at the light and is one half at its range. */
static float strength_of(const hc_direct_light *direct, hc_vec3 normal, hc_vec3 centre) {
    if (!direct->is_point) {
        return hc_maxf(hc_v3_dot(normal, direct->toward), direct->least_cosine);
    }
    const hc_vec3 to_light = hc_v3_sub(direct->toward, centre);
    const float distance_squared = hc_v3_dot(to_light, to_light);
    const float cosine = hc_v3_dot(normal, to_light) * inverse_length(distance_squared);
    return hc_maxf(cosine, 0.0f) / (1.0f + distance_squared * direct->fall_off);
}

hc_rgb hc_face_light(const hc_lighting *lighting, hc_vec3 a, hc_vec3 b, hc_vec3 c) {
    const hc_vec3 normal = hc_face_normal(a, b, c);
    const hc_vec3 centre = hc_v3_scale(hc_v3_add(hc_v3_add(a, b), c), 1.0f / 3.0f);
    hc_rgb sum = lighting->ambient;
    for (size_t i = 0; i < lighting->direct_count; i++) {
        const hc_direct_light *direct = &lighting->direct[i];
        sum = hc_rgb_add_scaled(sum, direct->color, strength_of(direct, normal, centre));
    }
    return sum;
}
