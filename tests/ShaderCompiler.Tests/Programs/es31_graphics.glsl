#version 310 es
// capture: uv
layout(location = 2) out vec2 uv;
out flat layout(location = 0) ivec2 cells[2];
layout(std430) buffer Log { vec4 seen[]; };
in vec4 place;
void main() {
    seen[gl_VertexID] = gl_Position = place;
    uv = place.xy;
    cells = ivec2[](ivec2(place), ivec2(bitfieldReverse(gl_InstanceID)));
}
// fragment
#version 310 es
precision mediump float;
layout(early_fragment_tests) in;
layout(location = 2) centroid in vec2 st;
layout(location = 0) flat in ivec2 texels[2];
layout(binding = 2) uniform sampler2D maps[2][2];
uniform highp sampler2DArrayShadow shadows;
uniform highp isampler2DMS samples;
layout(binding = 0) uniform atomic_uint shaded;
layout(binding = 3) uniform Tint { vec4 tints[2][3]; };
out vec4 color;
void main() {
    if (!gl_HelperInvocation) atomicCounterIncrement(shaded);
    color = textureGather(maps[1][0], st, 2) + textureGatherOffset(maps[0][1], st, ivec2(-8, 7));
    color += textureGatherOffset(shadows, st.xyx, st.y, ivec2(1)) * tints[texels[0].x][1];
    color += vec4(texelFetch(samples, texels[1] % textureSize(samples), 3));
    memoryBarrier();
}
