attribute vec4 position;
attribute mat2 turn;
uniform float scale;
uniform sampler2D height;
invariant varying vec2 uv[2];
float doubled = scale * 2.0;
float sin(int steps) { return float(steps); }
void main() {
    uv[0] = turn * position.xy * doubled;
    uv[1] = texture2DLod(height, uv[0], sin(1)).st;
    gl_Position = position;
}
// fragment
#version 100
#extension GL_OES_standard_derivatives : enable
#extension GL_EXT_shader_texture_lod : require
#extension GL_EXT_frag_depth : warn
#extension GL_EXT_draw_buffers : enable
precision mediump float;
uniform sampler2D maps[3];
invariant varying vec2 uv[2];
void main() {
    for (int i = 0; i < 3; i++) gl_FragData[i] = texture2DGradEXT(maps[i], uv[0], dFdx(uv[1]), dFdy(uv[1]));
    gl_FragDepthEXT = smoothstep(0.0, 1.0, refract(uv[0], uv[1], 0.5)).x;
}
