/* Shapes that fill [-1, 1], with position at attribute 0, normal at 1 and texture coordinates at 2. */
#pragma once

#include <GLES3/gl3.h>

typedef struct {
    GLuint vertex_array;
    GLsizei indices;
} Mesh;

/* Both leave the mesh's vertex array bound, so that more attributes can be added. */
Mesh make_cube(void);
Mesh make_sphere(void);

void draw_mesh(Mesh mesh, int instances);
