/* Rays from a camera, and where they meet a mesh.
 *
 * The test is the watertight one of Woop, Benthin and Wald. Space is moved and sheared until the
 * ray runs from the origin along an axis, which leaves a question in 2D: is the origin inside the
 * triangle? Three edge functions answer it. Two faces work out the edge that they share from the
 * same two products, so they get exactly opposite values, and no ray can miss both. */
#include "halcyon/draw.h"
#include "raster/frame.h"

static bool is_finite(hc_vec3 v) {
    return isfinite(v.x) && isfinite(v.y) && isfinite(v.z);
}

/* Doubles keep the squares of any floats from overflowing or vanishing. */
static double length_of(const double v[3]) {
    return sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
}

static hc_vec3 unit_vector(const double v[3]) {
    const double length = length_of(v);
    const double scale = length > 0.0 ? 1.0 / length : 0.0;
    return hc_v3((float)(v[0] * scale), (float)(v[1] * scale), (float)(v[2] * scale));
}

/* With N the point on the near plane and E the inverse's third column, both homogeneous, a change
 * of d in depth gives (N + d E).xyz / (N + d E).w. Depth is reversed, so the way ahead is minus the
 * derivative of that, which lies along N.xyz E.w - E.xyz N.w. It needs no far plane. */
hc_ray hc_ray_through(hc_mat4 view_projection, float x, float y) {
    view_projection = hc_mat4_or_identity(view_projection);
    double m[16];
    if (!hc_mat4_invert(&view_projection, m)) {
        return (hc_ray){0};
    }
    double start[4];
    hc_unproject_homogeneous(m, x, y, 1.0, start);
    double ahead[3];
    for (int axis = 0; axis < 3; axis++) {
        ahead[axis] = start[axis] * m[11] - m[8 + axis] * start[3];
    }
    const hc_ray ray = {.origin = hc_unproject(m, x, y, 1.0), .direction = unit_vector(ahead)};
    return is_finite(ray.origin) && is_finite(ray.direction) ? ray : (hc_ray){0};
}

bool hc_project_point(hc_mat4 view_projection, hc_vec3 point, float *x, float *y) {
    view_projection = hc_mat4_or_identity(view_projection);
    const hc_vec4 clip = hc_mat4_project(&view_projection, point);
    if (!x || !y || !(clip.w > 0.0f && clip.z <= clip.w)) {
        return false;
    }
    *x = 0.5f + 0.5f * clip.x / clip.w;
    *y = 0.5f - 0.5f * clip.y / clip.w;
    return true;
}

/* The space in which the ray is the z axis. */
typedef struct ray_space {
    double origin[3], direction[3]; /* in the world; the direction has length 1 */
    int x, y, z; /* the world's axes: z is the one that the ray runs most along */
    double shear_x, shear_y, scale_z;
} ray_space;

typedef struct corner {
    double x, y, z; /* z is a distance along the ray */
} corner;

static bool ray_space_of(hc_ray ray, ray_space *s) {
    *s = (ray_space){.origin = {ray.origin.x, ray.origin.y, ray.origin.z},
                     .direction = {ray.direction.x, ray.direction.y, ray.direction.z}};
    const double length = length_of(s->direction);
    if (!is_finite(ray.origin) || !is_finite(ray.direction) || length == 0.0) {
        return false;
    }
    for (int axis = 0; axis < 3; axis++) {
        s->direction[axis] /= length;
        s->z = fabs(s->direction[axis]) > fabs(s->direction[s->z]) ? axis : s->z;
    }
    s->x = (s->z + 1) % 3;
    s->y = (s->z + 2) % 3;
    s->shear_x = s->direction[s->x] / s->direction[s->z];
    s->shear_y = s->direction[s->y] / s->direction[s->z];
    s->scale_z = 1.0 / s->direction[s->z];
    return true;
}

static corner corner_of(const ray_space *s, hc_vec3 world) {
    const double p[3] = {world.x - s->origin[0], world.y - s->origin[1], world.z - s->origin[2]};
    return (corner){.x = p[s->x] - s->shear_x * p[s->z],
                    .y = p[s->y] - s->shear_y * p[s->z],
                    .z = s->scale_z * p[s->z]};
}

/* How far along the ray the face is; negative or NaN if the ray misses it. The edge functions are
 * also the hit's barycentric weights. */
static double distance_to(const ray_space *s, const hc_vec3 world[3]) {
    const corner a = corner_of(s, world[0]);
    const corner b = corner_of(s, world[1]);
    const corner c = corner_of(s, world[2]);
    const double u = b.x * c.y - b.y * c.x;
    const double v = c.x * a.y - c.y * a.x;
    const double w = a.x * b.y - a.y * b.x;
    const bool inside = (u >= 0 && v >= 0 && w >= 0) || (u <= 0 && v <= 0 && w <= 0);
    const double sum = u + v + w;
    return inside && sum != 0.0 ? (u * a.z + v * b.z + w * c.z) / sum : -1.0;
}

/* False for a face that is to be passed over. */
static bool place_face(const hc_mesh *mesh, const hc_mat4 *model, size_t face, hc_vec3 world[3]) {
    for (size_t i = 0; i < 3; i++) {
        const size_t vertex = mesh->indices[3 * face + i];
        if (vertex >= mesh->vertex_count) {
            return false;
        }
        const hc_vec3 p = hc_v3_load(&mesh->positions[3 * vertex]);
        world[i] =
            hc_v3(hc_mat4_row(model, 0, p), hc_mat4_row(model, 1, p), hc_mat4_row(model, 2, p));
        if (!is_finite(world[i])) {
            return false;
        }
    }
    return true;
}

static hc_vec3 normal_of(const hc_vec3 p[3]) {
    const double u[3] = {(double)p[1].x - p[0].x, (double)p[1].y - p[0].y, (double)p[1].z - p[0].z};
    const double v[3] = {(double)p[2].x - p[0].x, (double)p[2].y - p[0].y, (double)p[2].z - p[0].z};
    const double across[3] = {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2],
                              u[0] * v[1] - u[1] * v[0]};
    return unit_vector(across);
}

static hc_vec3 point_along(const ray_space *s, double distance) {
    return hc_v3((float)(s->origin[0] + distance * s->direction[0]),
                 (float)(s->origin[1] + distance * s->direction[1]),
                 (float)(s->origin[2] + distance * s->direction[2]));
}

bool hc_ray_mesh(hc_ray ray, const hc_mesh *mesh, hc_mat4 model, hc_hit *hit) {
    ray_space space;
    const bool usable = ray_space_of(ray, &space) && mesh && mesh->positions && mesh->indices;
    model = hc_mat4_or_identity(model);
    hc_hit nearest = {0};
    double least = FLT_MAX;
    for (size_t face = 0; usable && face < mesh->face_count; face++) {
        hc_vec3 world[3];
        if (!place_face(mesh, &model, face, world)) {
            continue;
        }
        const double distance = distance_to(&space, world);
        if (distance >= 0.0 && distance < least) {
            least = distance;
            nearest = (hc_hit){.face = face,
                               .distance = (float)distance,
                               .point = point_along(&space, distance),
                               .normal = normal_of(world)};
        }
    }
    if (hit) {
        *hit = nearest;
    }
    return least < FLT_MAX;
}
