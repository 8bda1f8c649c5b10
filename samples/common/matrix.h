/* Column-major matrices, as GL takes them. */
#pragma once

#include <GLES3/gl3.h>

typedef struct {
    float x, y, z;
} Vec3;

typedef struct {
    float m[16];
} Mat4;

/* A perspective view of the target with y up, and a vertical field of 60 degrees. */
Mat4 camera(Vec3 eye, Vec3 target, float aspect, float near, float far);

/* A point on a circle around the y axis. */
Vec3 orbit(float angle, float radius, float height);

/* Set uniforms of the program, which must be in use. */
void set_matrix(GLuint program, const char *name, Mat4 value);
void set_vector(GLuint program, const char *name, Vec3 value);
void set_float(GLuint program, const char *name, float value);
