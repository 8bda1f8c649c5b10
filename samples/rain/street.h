/* The scenery of the rain sample: a wet street at night, traced for each pixel, and the lamps that light the drops. */
#pragma once

#include "sample.h"

static const char *const lamps = GLSL_PART(
    const int LAMPS = 5;
    const vec3 NIGHT = vec3(0.011, 0.024, 0.05);
    const vec3 LAMPLIGHT = vec3(1.0, 0.56, 0.22);
    uniform vec3 eye;

    vec3 lamp(int i) { return vec3((i & 1) == 0 ? -2.8 : 3.9, 4.0, -1.5 - 4.5 * float(i)); }
    float fade(float from, float to, float at) { return 1.0 - smoothstep(from, to, at); }
    float clearness(float distance) { return exp(-0.025 * distance); }

    /* The lamps shine downwards. */
    float lamplight(vec3 point) {
        float sum = 0.0;
        for (int i = 0; i < LAMPS; i++) {
            vec3 up = lamp(i) - point;
            float squared = dot(up, up);
            sum += (0.03 + smoothstep(0.55, 0.9, up.y * inversesqrt(squared))) / (squared + 0.6);
        }
        return sum;
    });

static const char *const street = GLSL_PART(
    uniform mat4 view;
    uniform float time;
    uniform float pixel;
    in vec2 uv;
    out vec4 color;

    vec3 hash(vec2 cell) {
        highp uvec2 whole = uvec2(ivec2(cell) + 4096);
        highp uint bits = (whole.x * 73856093u ^ whole.y * 19349663u) * 2654435761u;
        return vec3(uvec3(bits >> 8, bits >> 16, bits >> 24) & 255u) / 256.0;
    }

    /* The slope of the water: in each cell, a ring spreads and fades. */
    vec2 ripple(vec2 at) {
        vec3 chance = hash(floor(at));
        vec2 outwards = fract(at) - 0.35 - 0.3 * chance.xy;
        float age = fract(1.3 * time + chance.z);
        float behind = length(outwards) - 0.28 * age;
        return normalize(outwards) * sin(60.0 * behind) * fade(0.0, 0.1, abs(behind)) * (1.0 - age);
    }

    /* What a ray meets above the ground. Water smears the lamps upwards. */
    vec3 look(vec3 from, vec3 ray, vec3 behind, float smear) {
        vec3 glow = vec3(0.0);
        for (int i = LAMPS - 1; i >= 0; i--) {
            vec3 to = lamp(i) - from;
            float far = max(dot(to.xz, ray.xz) / dot(ray.xz, ray.xz), 0.1);
            vec3 miss = ray * far - to;
            float beside = length(miss.xz);
            float edge = pixel * far * smear;

            float radius = miss.y > 0.08 ? 0.3 - 0.9 * (miss.y - 0.08) : 0.035 - 0.008 * miss.y;
            float post = fade(-edge, edge, beside - radius) * smoothstep(-0.1, 0.1, miss.y + 4.05);
            behind = mix(behind, vec3(0.002), post * clearness(far));

            float squared = beside * beside + miss.y * miss.y / (smear * smear);
            float bulb = 0.012 / (squared * squared * 6.0 + 0.0006) * fade(0.05, 0.1 * smear * smear, miss.y);
            float cone = smoothstep(0.45, 0.95, -miss.y / length(miss)) * 0.22 / (1.0 + 0.5 * dot(miss, miss));
            glow += LAMPLIGHT * (bulb / sqrt(smear) + 0.02 * smear / (squared + 0.08) + cone) * clearness(1.4 * far);
        }
        return behind + glow;
    }

    vec3 sky(vec3 ray) { return NIGHT * (0.25 + 1.1 * exp(-4.0 * abs(ray.y))); }

    void main() {
        mat4 axes = transpose(view);
        vec2 side = (2.0 * uv - 1.0) / vec2(dot(axes[0].xyz, axes[0].xyz), dot(axes[1].xyz, axes[1].xyz));
        vec3 ray = normalize(axes[3].xyz + side.x * axes[0].xyz + side.y * axes[1].xyz);
        vec3 seen = sky(ray);
        if (ray.y < 0.0) {
            float far = min(-eye.y / ray.y, 500.0);
            vec3 ground = eye + far * ray;
            vec2 slope = ripple(1.1 * ground.xz) + ripple(1.7 * ground.xz + 0.4);
            slope += 0.07 * sin(ground.z * vec2(47.0, 31.0) + 3.0 * sin(vec2(5.0, 7.0) * ground.x + 9.0 * ground.z));
            slope /= 1.0 + 0.004 * far * far;
            vec3 mirrored = reflect(ray, normalize(vec3(0.16 * slope.x, 1.0, 0.16 * slope.y)));
            vec3 wet = look(ground, mirrored, sky(mirrored), 5.0) * (0.3 + 0.6 * pow(1.0 + ray.y, 4.0));
            vec3 lit = (0.3 * NIGHT + 0.25 * LAMPLIGHT * lamplight(ground)) * max(0.6 + 2.0 * slope.y, 0.0);
            seen = mix(seen, wet + lit, clearness(far));
        }
        color = vec4(sqrt(1.0 - exp(-look(eye, ray, seen, 1.0))), 1.0);
    });
