/* Scenarios of OpenGL ES 3.1: dispatches, and draws whose arguments are in a buffer. Part of glesbench.c. */

static GLuint compute_program(const char *body) {
    GLuint program = glCreateProgram(), shader = glCreateShader(GL_COMPUTE_SHADER);
    glShaderSource(shader, 2, (const char *[]){"#version 310 es\n", body}, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    glLinkProgram(program);
    GLint linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    require(linked, "a valid compute program did not link");
    glUseProgram(program);
    return program;
}

/* The work of xfb_small: each pass adds the velocity to the position, and reads what the last one wrote. */

static void dispatch_step(long i) {
    (void)i;
    glDispatchCompute(1, 1, 1);
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
}
static void dispatch_small(void) {
    static Particle particles[64];
    particle_count = 64;
    for (int i = 0; i < particle_count; i++) particles[i].velocity[0] = 1 + i % 7;
    compute_program("layout(local_size_x=64) in; struct P { vec4 p, v; }; layout(std430) buffer B { P all[]; };"
                    "void main(){ uint i=gl_GlobalInvocationID.x; all[i].p+=all[i].v; }");
    particle_buffers[0] = make_buffer(GL_SHADER_STORAGE_BUFFER, sizeof particles, particles, GL_DYNAMIC_COPY);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, particle_buffers[0]);
    long done = measure(dispatch_step, 4000, 100);
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    require_passes(0, particle_count, done);
}

/* Indirect scenarios: command k draws the k-th of many one-pixel triangles, each of its own colour. */

enum { COMMANDS = 61 };

static GLuint make_commands(void) {
    static float vertices[COMMANDS][3][3];
    static GLuint commands[COMMANDS][4];
    for (int k = 0; k < COMMANDS; k++) {
        for (int v = 0; v < 3; v++) {
            memcpy(vertices[k][v], (float[]){corner[2 * v], corner[2 * v + 1], (4 * k + 4) / 255.f}, 12);
        }
        memcpy(commands[k], (GLuint[]){3, 1, 3 * k, 0}, sizeof *commands);
    }
    make_triangle(GL_STATIC_DRAW);
    glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, 0);
    objects[0] = link_program(HEAD "layout(location=0) in vec3 p; out float red;"
                                   "void main(){ red=p.z; gl_Position=vec4(p.xy,0,1); }",
                              HEAD "in float red; out vec4 c; void main(){ c=vec4(red,0,0,1); }", 0, NULL);
    return make_buffer(GL_DRAW_INDIRECT_BUFFER, sizeof commands, commands, GL_STATIC_DRAW);
}

static void indirect_step(long i) { glDrawArraysIndirect(GL_TRIANGLES, (void *)(i % COMMANDS * 16)); }
static void indirect_draws(void) {
    make_commands();
    require_red(measure_draws(indirect_step) % COMMANDS * 4 + 4);
}

/* As a renderer that culls on the device: a dispatch writes the commands, and the frame draws them all. Each frame
 * has a pixel of its own, which shows whether it drew its own commands or a later frame's. */
static void computed_step(long frame) {
    glUseProgram(objects[1]);
    glUniform1ui(0, frame);
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT); /* the last frame may still be reading them */
    glDispatchCompute(1, 1, 1);
    glMemoryBarrier(GL_COMMAND_BARRIER_BIT);
    glUseProgram(objects[0]);
    glViewport(frame % SIDE, 0, SIDE, SIDE);
    for (int k = 0; k < COMMANDS; k++) indirect_step(k);
}
static void indirect_computed(void) {
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, make_commands());
    objects[1] = compute_program(
        "layout(local_size_x=61) in; layout(location=0) uniform uint frame; layout(std430) buffer B { uvec4 all[]; };"
        "void main(){ uint k=gl_LocalInvocationIndex; all[k]=uvec4(3,1,(k+frame)%61u*3u,0); }");
    long done = measure(computed_step, 500, 1);
    GLubyte row[SIDE][4];
    glReadPixels(0, 0, SIDE, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
    for (long frame = done - SIDE; is_drawn && frame < done; frame++)
        require(abs(row[frame % SIDE][0] - (int)((frame + COMMANDS - 1) % COMMANDS * 4 + 4)) <= 1, "a frame's colour");
}
