#include "mesh.h"

#include <math.h>
#include <stdbool.h>

#include "sample.h"

enum { FACES = 6, SPHERE_CELLS = 12, MAX_VERTICES = FACES * (SPHERE_CELLS + 1) * (SPHERE_CELLS + 1) };

typedef struct {
    float position[3], normal[3], uv[2];
} Vertex;

static Vertex face_vertex(int face, float u, float v, bool round)
{
    int axis = face / 2;
    float side = face % 2 ? -1.0f : 1.0f;
    Vertex vertex = {.uv = {u, v}};
    float *p = vertex.position;
    p[axis] = vertex.normal[axis] = side;
    p[(axis + 1) % 3] = (2 * u - 1) * side;
    p[(axis + 2) % 3] = 2 * v - 1;

    float length = sqrtf(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
    for (int i = 0; round && i < 3; i++) {
        vertex.normal[i] = p[i] /= length;
    }
    return vertex;
}

/* A cube whose faces are grids; pushing the vertices onto the unit sphere makes it round. */
static Mesh make_mesh(int cells, bool round)
{
    static Vertex vertices[MAX_VERTICES];
    static GLushort indices[MAX_VERTICES * 6];
    int vertex_count = 0;
    Mesh mesh = {0};
    for (int face = 0; face < FACES; face++) {
        for (int row = 0; row <= cells; row++) {
            for (int column = 0; column <= cells; column++, vertex_count++) {
                vertices[vertex_count] = face_vertex(face, (float)column / cells, (float)row / cells, round);
                const int corners[] = {0, 1, cells + 2, 0, cells + 2, cells + 1};
                for (int i = 0; row < cells && column < cells && i < LENGTH(corners); i++) {
                    indices[mesh.indices++] = (GLushort)(vertex_count + corners[i]);
                }
            }
        }
    }

    glGenVertexArrays(1, &mesh.vertex_array);
    glBindVertexArray(mesh.vertex_array);
    make_buffer(GL_ELEMENT_ARRAY_BUFFER, mesh.indices * sizeof *indices, indices, GL_STATIC_DRAW);
    make_buffer(GL_ARRAY_BUFFER, vertex_count * sizeof *vertices, vertices, GL_STATIC_DRAW);
    float_attribute(0, 3, sizeof(Vertex), offsetof(Vertex, position), 0);
    float_attribute(1, 3, sizeof(Vertex), offsetof(Vertex, normal), 0);
    float_attribute(2, 2, sizeof(Vertex), offsetof(Vertex, uv), 0);
    return mesh;
}

Mesh make_cube(void)
{
    return make_mesh(1, false);
}

Mesh make_sphere(void)
{
    return make_mesh(SPHERE_CELLS, true);
}

void draw_mesh(Mesh mesh, int instances)
{
    glBindVertexArray(mesh.vertex_array);
    glDrawElementsInstanced(GL_TRIANGLES, mesh.indices, GL_UNSIGNED_SHORT, NULL, instances);
}
