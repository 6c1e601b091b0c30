#include "raster/reference/light.h"

#include "base/color.h"

static hc_lamp lamp_of(const hc_light *light) {
    const bool aimed = hc_v3_dot(light->direction, light->direction) > 0.0f;
    hc_lamp lamp = {.color = light->color,
                    .toward = aimed ? hc_v3_normalize(light->direction) : hc_v3(0, 1, 0)};
    if (light->kind == HC_LIGHT_POINT) {
        lamp.placed = true;
        lamp.toward = light->position;
        lamp.fall_off = light->range > 0.0f ? 1.0f / (light->range * light->range) : 0.0f;
    }
    return lamp;
}

void hc_lighting_prepare(hc_lighting *lighting, const hc_light *lights, size_t count) {
    *lighting = (hc_lighting){0};
    for (size_t i = 0; i < count; i++) {
        const hc_light *light = &lights[i];
        if (light->kind == HC_LIGHT_AMBIENT) {
            lighting->ambient = hc_rgb_add_scaled(lighting->ambient, light->color, 1.0f);
            continue;
        }
        hc_lamp lamp = lamp_of(light);
        if (light->kind == HC_LIGHT_HEMISPHERE) {
            /* The mean of its two colours everywhere, and the cosine's share of the difference. */
            const hc_rgb mean = hc_rgb_lerp(light->ground, light->color, 0.5f);
            lighting->ambient = hc_rgb_add_scaled(lighting->ambient, mean, 1.0f);
            lamp.color = hc_rgb_add_scaled(light->color, mean, -1.0f);
            lamp.least_cosine = -1.0f;
        }
        lighting->lamps[lighting->lamp_count++] = lamp;
    }
}

static float inverse_length(float length_squared) {
    return 1.0f / sqrtf(hc_maxf(length_squared, FLT_MIN));
}

hc_vec3 hc_face_normal(hc_vec3 a, hc_vec3 b, hc_vec3 c) {
    const hc_vec3 across = hc_v3_cross(hc_v3_sub(b, a), hc_v3_sub(c, a));
    return hc_v3_scale(across, inverse_length(hc_v3_dot(across, across)));
}

/* Lambert's law: a tilted face spreads the same light more thinly, by the cosine of its tilt. */
static float strength_of(const hc_lamp *lamp, hc_vec3 normal, hc_vec3 centre) {
    if (!lamp->placed) {
        return hc_maxf(hc_v3_dot(normal, lamp->toward), lamp->least_cosine);
    }
    const hc_vec3 way = hc_v3_sub(lamp->toward, centre);
    const float distance_squared = hc_v3_dot(way, way);
    const float cosine = hc_v3_dot(normal, way) * inverse_length(distance_squared);
    return hc_maxf(cosine, 0.0f) / (1.0f + distance_squared * lamp->fall_off);
}

hc_rgb hc_face_light(const hc_lighting *lighting, hc_vec3 a, hc_vec3 b, hc_vec3 c) {
    const hc_vec3 normal = hc_face_normal(a, b, c);
    const hc_vec3 centre = hc_v3_scale(hc_v3_add(hc_v3_add(a, b), c), 1.0f / 3.0f);
    hc_rgb sum = lighting->ambient;
    for (size_t i = 0; i < lighting->lamp_count; i++) {
        const hc_lamp *lamp = &lighting->lamps[i];
        sum = hc_rgb_add_scaled(sum, lamp->color, strength_of(lamp, normal, centre));
    }
    return sum;
}
