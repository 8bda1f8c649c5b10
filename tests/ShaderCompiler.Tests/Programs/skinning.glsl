#version 300 es
// capture: gl_Position normal weights[1] surface.id
layout(location = 0) in vec3 position;
in vec4 boneWeights;
in uvec4 boneIndices;
in mat3 frame;
layout(std140, row_major) uniform Skeleton { mat4 bones[8]; layout(column_major) mat3x2 skew; bool flags[2]; } rig[2];
uniform Camera { mat4 viewProjection; };
struct Surface { vec2 uv; int id; };
flat out Surface surface;
centroid out vec3 normal;
out float weights[3];
invariant gl_Position;

mat4 skin() {
    mat4 sum = mat4(0);
    for (int i = 0; i < 4; ++i) sum += rig[1].bones[boneIndices[i]] * boneWeights[i];
    return rig[0].flags[gl_InstanceID] ? sum : transpose(inverse(sum));
}

void main() {
    gl_Position = viewProjection * skin() * vec4(position, 1);
    gl_PointSize = float(gl_VertexID % 3) + gl_DepthRange.diff;
    normal = normalize(frame[2] * mat3(skin()));
    weights = float[](boneWeights.x, determinant(frame), length(normal));
    surface = Surface(rig[0].skew * position, int(boneIndices.w >> 2u));
}
// fragment
#version 300 es
precision mediump float;
struct Surface { vec2 uv; int id; };
flat in Surface surface;
in vec3 normal;
layout(location = 0) out vec4 color[2];
layout(location = 2) out highp uvec2 ids;

void main() {
    if (!gl_FrontFacing) discard;
    color[0] = vec4(dFdx(normal), fwidth(surface.uv.x));
    color[1].wzy = vec3(gl_PointCoord, gl_FragCoord.w);
    ids = uvec2(surface.id, packHalf2x16(surface.uv));
    gl_FragDepth = gl_FragCoord.z * .5;
}
