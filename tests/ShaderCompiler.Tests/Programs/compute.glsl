#version 310 es
// compute
layout(local_size_x = 8, local_size_y = 2) in;
precision highp image2D;
struct Particle { vec3 place; bool alive; mat2x3 spin; float trail[2][3]; };
layout(std430, binding = 1) coherent buffer Particles { uint count; layout(row_major) Particle all[]; };
layout(binding = 2) restrict buffer Sums { writeonly ivec4 low; bvec3 flags; int words[]; } sums[2];
layout(binding = 1, offset = 8) uniform atomic_uint born[2][2];
layout(binding = 5) uniform atomic_uint died;
layout(r32f, binding = 1) uniform image2D heat[2];
layout(rgba8ui) writeonly uniform highp uimageCube sky;
layout(location = 3) uniform vec2 wind[2][2];
shared uvec4 tile[gl_WorkGroupSize.x][2];

uint tick(atomic_uint counters[2], uint i) { return atomicCounterDecrement(counters[i]); }
vec4 peek(layout(r32f) readonly image2D image, ivec2 at) { return imageLoad(image, at % imageSize(image)); }

void main() {
    uint i = gl_GlobalInvocationID.x, high, low;
    tile[gl_LocalInvocationID.x][i & 1u].zx = gl_NumWorkGroups.xy + gl_WorkGroupID.xy;
    memoryBarrierShared();
    barrier();
    Particle p = all[atomicAdd(count, tick(born[i], i)) % uint(all.length())];
    p.trail = float[][](p.trail[1], float[](1.0, 2.0, wind[i][1].x));
    all[i] = p;
    all[i].spin[i].yz += peek(heat[1], ivec2(i)).xy;
    umulExtended(i, atomicCounter(died), high, low);
    sums[1].low.wy = ivec2(findMSB(high), bitCount(uaddCarry(low, i, tile[0][0].y)));
    sums[0].flags[i] = mix(true, false, p.alive);
    atomicCompSwap(sums[0].words[i], 1, bitfieldExtract(int(atomicMax(tile[1][1].w, i)), 3, 4));
    imageStore(heat[0], ivec2(i), unpackSnorm4x8(gl_LocalInvocationIndex) * frexp(p.place.x, sums[1].low.x));
    imageStore(sky, ivec3(i), uvec4(atomicCounterIncrement(died), packUnorm4x8(vec4(ldexp(p.place.y, 2))), 0, 0));
    groupMemoryBarrier();
    memoryBarrier();
}
