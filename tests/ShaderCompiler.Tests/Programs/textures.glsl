#version 300 es
uniform highp sampler2DArray heights;
out vec4 p;
void main() { p = textureOffset(heights, vec3(0.5), ivec2(1, -2)); gl_Position = p; }
// fragment
#version 300 es
precision highp float;
precision lowp sampler3D;
struct Layer { sampler2D maps[2]; bvec2 uses; samplerCube sky; };
uniform Layer layers[2];
uniform sampler3D volume;
uniform highp sampler2DShadow shadow;
uniform highp samplerCubeShadow cubeShadow;
uniform highp sampler2DArrayShadow cascades;
uniform highp isampler2D signs;
uniform highp usampler2DArray counts;
uniform int chosen;
in vec4 p;
out vec4 color;

vec4 blur(sampler2D map, vec2 at) { return texture(map, at, 1.0) + textureProjLod(map, p, 2.0); }
vec4 shade(Layer layer) { return layer.uses.y ? blur(layer.maps[1], p.xy) : textureGrad(layer.sky, p.xyz, p.yzw, p.zwx); }

void main() {
    color = shade(layers[0]) + shade(layers[chosen]) + textureProjOffset(volume, p, ivec3(1), 0.5);
    color.x += textureProj(shadow, p) + texture(cubeShadow, p) + textureGradOffset(cascades, p, p.xy, p.zw, ivec2(3));
    color += vec4(texelFetchOffset(signs, ivec2(p), 0, ivec2(-1))) + vec4(textureLod(counts, p.xyz, 1.0));
    color.xyz /= vec3(textureSize(counts, chosen));
}
