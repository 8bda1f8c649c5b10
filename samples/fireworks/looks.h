/* How the fireworks look: each particle as a glowing trail, and the sum of that light over a harbour. */
#pragma once

#include "sample.h"

/* Needs the motion part. The trail is where the particle has been, found by running its motion backwards. */
static const char *const trail = GLSL_PART(
    layout(points) in;
    layout(triangle_strip, max_vertices = 18) out;
    const int JOINTS = 9;
    uniform mat4 view;
    uniform float aspect, pixel;
    out float across;
    out vec3 light;

    vec3 hue(uint shell) {
        const vec3 HUES[] = vec3[](
            vec3(1.0, 0.42, 0.08), vec3(0.1, 0.4, 1.0), vec3(1.0, 0.07, 0.12), vec3(0.15, 1.0, 0.45),
            vec3(0.7, 0.15, 1.0), vec3(1.0, 0.62, 0.25), vec3(0.1, 0.8, 1.0));
        return HUES[shell % 7u];
    }

    void main() {
        const vec3 EMBER = vec3(1.0, 0.36, 0.08);
        Particle now = input_particle();
        if (now.id == LAUNCHER) {
            return;
        }

        bool is_shell = spark_of(now.id) == 0u;
        vec3 flame = is_shell ? EMBER : hue(shell_of(now.id) + (spark_of(now.id) > OUTER_SPARKS ? 3u : 0u));
        float burning = smoothstep(0.0, 0.6, 1.0 - now.age / lifetime(now.id)) * smoothstep(-0.1, 0.5, now.age);
        float brightness = is_shell ? 1.0 : (0.2 + 2.0 * random(now.id, 5u) * random(now.id, 7u)) * burning;
        float seconds = min(now.age, 0.6 + 0.8 * random(shell_of(now.id), 6u)) + 0.001;

        for (int joint = 0; joint < JOINTS; joint++) {
            /* Joint 0 is a dark tip just ahead of the particle. */
            float back = joint == 0 ? -0.02 : float((joint - 1) * (joint - 1)) / float((JOINTS - 2) * (JOINTS - 2));
            Particle then = moved(now, -seconds * back);
            vec4 place = view * vec4(then.position, 1.0);
            vec4 heading = view * vec4(then.velocity, 0.0);
            vec2 forward = normalize((heading.xy * place.w - place.xy * heading.w) * vec2(aspect, 1.0));
            vec2 aside = vec2(-forward.y / aspect, forward.x) * pixel * place.w * (1.7 - 0.6 * back);
            float glow = joint == 0 ? 0.0 : joint == 1 ? 12.0 : 1.8 * (1.0 - back) * (1.0 - back);
            for (int side = -1; side <= 1; side += 2) {
                across = float(side);
                light = brightness * glow * mix(flame, EMBER, 0.6 * max(back, 0.0));
                gl_Position = place + vec4(across * aside, 0.0, 0.0);
                EmitVertex();
            }
        }
    });

static const char *const add_light = ES_320 GLSL_PART(
    in float across;
    in vec3 light;
    out vec4 color;
    void main() { color = vec4(light * (1.0 - across * across) * (1.0 - across * across), 0.0); });

static const char *const harbour = GLSL(
    const float SHORE = 0.2;
    uniform sampler2D light;
    uniform float time;
    in vec2 uv;
    out vec4 color;

    float random(vec2 cell) {
        highp uvec2 whole = uvec2(cell);
        return float((whole.x * 73856093u ^ whole.y * 19349663u) * 2654435761u >> 16) / 65536.0;
    }

    /* Four taps hide the squares of a small level. */
    vec3 blurred(vec2 at, int level) {
        vec2 aside = vec2(1.0, 0.4) / vec2(textureSize(light, level));
        vec2 turned = vec2(-0.4, 1.0) / vec2(textureSize(light, level));
        return 0.25 * (textureLod(light, at + aside, float(level)) + textureLod(light, at - aside, float(level))
            + textureLod(light, at + turned, float(level)) + textureLod(light, at - turned, float(level))).rgb;
    }

    vec3 town(vec2 at, vec3 behind, vec3 lit) {
        float height = at.y - SHORE;
        vec2 block = floor(at.x * vec2(41.0, 23.0));
        float tower = random(block.xx + 3.0);
        float roof = max(0.012 + 0.085 * tower * tower * tower, 0.04 * random(block.yy));
        vec2 window = vec2(at.x * 205.0, height * 150.0);
        float is_lit = step(0.8, random(floor(window))) * step(0.4, fract(window.x)) * step(0.45, fract(window.y));
        vec3 wall = vec3(0.001, 0.002, 0.004) + 0.1 * lit + is_lit * vec3(0.8, 0.4, 0.1) * random(floor(window) + 9.0);
        return height < roof ? wall : behind;
    }

    void main() {
        float depth = max(SHORE - uv.y, 0.0);
        float wave = sin(34.0 * log(depth + 0.012) + 2.0 * time + 2.5 * sin(13.0 * uv.x + 90.0 * depth));
        wave += 0.6 * sin(83.0 * log(depth + 0.02) - 3.0 * time + 2.0 * sin(31.0 * uv.x));
        vec2 mirrored = vec2(uv.x + 0.06 * depth * wave, SHORE + depth * (1.5 + 10.0 * depth + 0.45 * wave));
        vec2 at = depth > 0.0 ? mirrored : uv;

        vec3 haze = blurred(at, 5);
        vec3 seen = mix(vec3(0.0005, 0.001, 0.005), vec3(0.02, 0.014, 0.04), exp(-6.0 * (at.y - SHORE)));
        seen += textureLod(light, at, depth > 0.0 ? 2.0 : 0.0).rgb + 0.25 * blurred(at, 3) + 0.22 * haze;
        seen = town(at, seen, haze) * (depth > 0.0 ? 0.4 + 0.08 * wave : 1.0);
        color = vec4(sqrt(1.0 - exp(-seen)), 1.0);
    });
