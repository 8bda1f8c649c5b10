#include "matrix.h"

#include <math.h>

static float dot(Vec3 a, Vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Vec3 cross(Vec3 a, Vec3 b)
{
    return (Vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static Vec3 normalize(Vec3 v)
{
    float length = sqrtf(dot(v, v));
    return (Vec3){v.x / length, v.y / length, v.z / length};
}

/* Row `row` measures the distance from the eye along the axis, scaled and then shifted. */
static void set_row(Mat4 *matrix, int row, Vec3 axis, Vec3 eye, float scale, float shift)
{
    matrix->m[row] = axis.x * scale;
    matrix->m[4 + row] = axis.y * scale;
    matrix->m[8 + row] = axis.z * scale;
    matrix->m[12 + row] = shift - dot(axis, eye) * scale;
}

Mat4 camera(Vec3 eye, Vec3 target, float aspect, float near, float far)
{
    Vec3 forward = normalize((Vec3){target.x - eye.x, target.y - eye.y, target.z - eye.z});
    Vec3 right = normalize(cross(forward, (Vec3){0, 1, 0}));
    float focal_length = sqrtf(3);

    Mat4 matrix;
    set_row(&matrix, 0, right, eye, focal_length / aspect, 0);
    set_row(&matrix, 1, cross(right, forward), eye, focal_length, 0);
    set_row(&matrix, 2, forward, eye, (far + near) / (far - near), -2 * far * near / (far - near));
    set_row(&matrix, 3, forward, eye, 1, 0);
    return matrix;
}

Vec3 orbit(float angle, float radius, float height)
{
    return (Vec3){radius * sinf(angle), height, radius * cosf(angle)};
}

void set_matrix(GLuint program, const char *name, Mat4 value)
{
    glUniformMatrix4fv(glGetUniformLocation(program, name), 1, GL_FALSE, value.m);
}

void set_vector(GLuint program, const char *name, Vec3 value)
{
    glUniform3f(glGetUniformLocation(program, name), value.x, value.y, value.z);
}

void set_float(GLuint program, const char *name, float value)
{
    glUniform1f(glGetUniformLocation(program, name), value);
}
