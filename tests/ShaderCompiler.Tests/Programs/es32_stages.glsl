#version 320 es
// capture: Shown.color gl_SkipComponents2 gl_Position gl_NextBuffer aside
struct Frame { mat3 axes; float scale; };
in vec4 position;
out Corner { Frame frame; vec2 weights[2]; } corner;
void main() {
    precise vec4 moved = fma(position, position, vec4(gl_InstanceID));
    gl_Position = moved;
    corner.frame = Frame(mat3(position.x), 2.0);
    corner.weights[gl_VertexID % 2] = position.xy;
}
// control
#version 320 es
layout(vertices = 3) out;
struct Frame { mat3 axes; float scale; };
in Corner { Frame frame; vec2 weights[2]; } corners[];
out vec3 normal[];
patch out Sides { float lengths[3]; } sides[2];
void main() {
    Frame own = corners[gl_InvocationID].frame;
    normal[gl_InvocationID].zx = own.axes[gl_PrimitiveID].xy * corners[0].weights[gl_PatchVerticesIn];
    gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;
    sides[1].lengths[gl_InvocationID] = own.scale;
    barrier();
    gl_TessLevelOuter[gl_InvocationID] = gl_TessLevelInner[0] = sides[1].lengths[0];
    gl_BoundingBox[0] = gl_BoundingBox[1] = gl_out[0].gl_Position;
}
// evaluation
#version 320 es
#extension GL_OES_tessellation_point_size : require
layout(triangles, fractional_odd_spacing, point_mode) in;
in vec3 normal[];
patch in Sides { float lengths[3]; } sides[2];
out vec3 blended;
void main() {
    blended = mat3(normal[0], normal[1], normal[2]) * gl_TessCoord;
    gl_Position = gl_in[gl_PrimitiveID].gl_Position * gl_TessLevelInner[0];
    gl_PointSize = sides[1].lengths[2];
}
// geometry
#version 320 es
#extension GL_OES_geometry_point_size : require
#extension GL_GLESONVK_transform_feedback_streams : require
layout(points, invocations = 2) in;
layout(points, max_vertices = 2) out;
in vec3 blended[];
out Shown { sample vec4 color; centroid vec2 places[2]; flat int kind; } shown;
layout(stream = 2) out vec3 aside;
void main() {
    gl_Position = shown.color = gl_in[0].gl_Position;
    gl_PointSize = gl_in[0].gl_PointSize;
    gl_Layer = gl_PrimitiveID = shown.kind = gl_InvocationID + gl_PrimitiveIDIn;
    EmitVertex();
    aside = blended[0];
    EmitStreamVertex(2);
    EndStreamPrimitive(2);
}
// fragment
#version 320 es
precision highp float;
layout(blend_support_hsl_hue) out;
in Shown { sample vec4 color; centroid vec2 places[2]; flat int kind; };
uniform highp samplerCubeArrayShadow shadows;
uniform highp sampler2DMSArray samples;
uniform highp sampler2DArrayShadow maps[2];
layout(r32f) uniform highp imageBuffer reals;
layout(rgba8) writeonly uniform highp imageCubeArray cubes;
out vec4 result;
void main() {
    vec2 near = interpolateAtSample(places[kind], gl_SampleID) + interpolateAtOffset(places[0], gl_SamplePosition);
    result = texelFetch(samples, ivec3(near, gl_Layer), gl_NumSamples) * texture(shadows, color, near.x);
    result += textureGatherOffset(maps[kind], interpolateAtCentroid(color).xyz, 0.5, textureSize(samples).xy);
    imageStore(cubes, imageSize(cubes), result * imageAtomicExchange(reals, gl_PrimitiveID, near.y));
    gl_SampleMask[0] = gl_SampleMaskIn[0];
}
