#version 450
// Every shader of floor.c: a macro chooses one.

#ifdef MESH_VERT
layout(location = 0) in vec2 p;
layout(location = 1) in vec2 t;
layout(location = 0) out vec2 uv;
layout(push_constant) uniform Draw { mat4 model; vec4 tint; };
void main() { uv = t; gl_Position = model * vec4(p, 0, 1); gl_Position.z = (gl_Position.z + 1) / 2; }
#endif

#ifdef MESH_FRAG
layout(constant_id = 0) const int material = 0;
layout(binding = 0) uniform sampler2D maps[3];
layout(push_constant) uniform Draw { mat4 model; vec4 tint; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 c;
void main() { c = tint * texture(maps[0], uv) * texture(maps[1], uv * (material + 1)); c.g = texture(maps[2], uv).r; }
#endif

#ifdef SCREEN_VERT
layout(location = 0) out vec2 uv;
void main() { uv = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2; gl_Position = vec4(uv * 2 - 1, 0, 1); }
#endif

#ifdef SCREEN_FRAG
layout(binding = 0) uniform sampler2D maps[3];
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 c;
void main() { c = texture(maps[0], uv); }
#endif

#ifdef INTERFACE_VERT
layout(location = 0) in vec2 p;
layout(location = 1) in vec4 k;
layout(location = 0) out vec4 v;
void main() { v = k; gl_Position = vec4(p, 0, 1); }
#endif

#ifdef INTERFACE_FRAG
layout(binding = 0) uniform sampler2D maps[3];
layout(location = 0) in vec4 v;
layout(location = 0) out vec4 c;
void main() { c = v * texture(maps[0], vec2(.3)); }
#endif
