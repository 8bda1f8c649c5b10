#version 100
#pragma STDGL invariant(all)
#define SQUARE(x) ((x) * (x))
#define APPLY(f, a) f(a) /* a comment
over two lines */ + 1.0
#define LONG 1 + \
    2
#define EMPTY()
#if defined(GL_ES) && (LONG << 1) >= 6 || UNKNOWN
#  ifndef SQUARE
#    error not reached
#  elif __VERSION__ % 7 != -~0
#    line 40 2
#  endif
#else
' anything goes here
#endif
#undef LONG
void main() { EMPTY() gl_Position = vec4(APPLY(SQUARE, SQUARE(2.0)), __LINE__, __FILE__, gl_MaxVertexAttribs); }
// fragment
#ifdef GL_FRAGMENT_PRECISION_HIGH
precision highp float;
#endif
void main() { gl_FragColor = vec4(clamp(gl_FragCoord.xy, 0.0, 1.0), any(lessThan(ivec2(1), ivec2(2))), 1); }
