/* Scenarios shaped like real programs' frames; part of glesbench.c. An operation is a whole frame. */

static GLuint make_target(GLenum attachment, GLenum format, int side, GLuint *texture) {
    GLuint framebuffer;
    glGenTextures(1, texture);
    glBindTexture(GL_TEXTURE_2D, *texture);
    glTexStorage2D(GL_TEXTURE_2D, 1, format, side, side);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, *texture, 0);
    return framebuffer;
}

static const char *screen_vs =
    HEAD "out vec2 uv; void main(){ uv=vec2(gl_VertexID&1,gl_VertexID>>1)*2.; gl_Position=vec4(uv*2.-1.,0,1); }";

/* A game: a shadow pass, then 400 indexed meshes in 8 programs with two textures each, then a copy to the screen. */

enum { MESHES = 400, MATERIALS = 8 };
static struct { GLuint program; GLint model, tint; } materials[MATERIALS + 1];
static GLuint meshes[50], maps[64], shadow_target, shadow_map, scene_target, scene_map, screen_program;

static void draw_mesh(int mesh, int material, long frame) {
    float model[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -(mesh + frame % 2) / 500.f, 1};
    glBindVertexArray(meshes[mesh * 7 % 50]);
    glUniformMatrix4fv(materials[material].model, 1, GL_FALSE, model);
    glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, 0);
}

static void scene_step(long frame) {
    glEnable(GL_DEPTH_TEST);
    glBindFramebuffer(GL_FRAMEBUFFER, shadow_target);
    glClear(GL_DEPTH_BUFFER_BIT);
    glUseProgram(materials[MATERIALS].program);
    for (int mesh = 0; mesh < MESHES; mesh++) draw_mesh(mesh, MATERIALS, frame);
    glBindFramebuffer(GL_FRAMEBUFFER, scene_target);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glActiveTexture(GL_TEXTURE2);
    glBindTexture(GL_TEXTURE_2D, shadow_map);
    for (int mesh = 0; mesh < MESHES; mesh++) {
        int material = mesh / 10 % MATERIALS;
        glUseProgram(materials[material].program);
        for (int unit = 1; unit >= 0; unit--) {
            glActiveTexture(GL_TEXTURE0 + unit);
            glBindTexture(GL_TEXTURE_2D, maps[(mesh / 3 + 31 * unit) % 64]);
        }
        glUniform4f(materials[material].tint, (frame + mesh) % 251 / 255.f, 0, 0, 1);
        draw_mesh(mesh, material, frame);
    }
    glDisable(GL_DEPTH_TEST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glUseProgram(screen_program);
    glBindTexture(GL_TEXTURE_2D, scene_map);
    draw(frame);
}

static void frame_scene(void) {
    const char *vertex = HEAD "layout(location=0) in vec2 p; layout(location=1) in vec2 t; uniform mat4 model;"
                              "out vec2 uv; void main(){ uv=t; gl_Position=model*vec4(p,0,1); }";
    for (int i = 0; i <= MATERIALS; i++) {
        char fragment[400];
        snprintf(fragment, sizeof fragment, HEAD "uniform sampler2D a, b, s; uniform vec4 tint; in vec2 uv; out vec4 c;"
                 "void main(){ c=tint*texture(a,uv)*texture(b,uv*%d.); c.g=texture(s,uv).r; }", i + 1);
        GLuint program = materials[i].program =
            link_program(vertex, i < MATERIALS ? fragment : HEAD "void main(){}", 0, NULL);
        materials[i].model = glGetUniformLocation(program, "model");
        materials[i].tint = glGetUniformLocation(program, "tint");
        glUniform1i(glGetUniformLocation(program, "b"), 1);
        glUniform1i(glGetUniformLocation(program, "s"), 2);
    }
    screen_program = link_program(
        screen_vs, HEAD "uniform sampler2D t; in vec2 uv; out vec4 c; void main(){ c=texture(t,uv); }", 0, NULL);
    const float quad[] = {-1, -1, 0, 0, -.95f, -1, 1, 0, -1, -.95f, 0, 1, -.95f, -.95f, 1, 1};
    glGenVertexArrays(50, meshes);
    for (int i = 0; i < 50; i++) {
        glBindVertexArray(meshes[i]);
        make_buffer(GL_ARRAY_BUFFER, sizeof quad, quad, GL_STATIC_DRAW);
        make_buffer(GL_ELEMENT_ARRAY_BUFFER, 12, (GLushort[]){0, 1, 2, 2, 1, 3}, GL_STATIC_DRAW);
        for (int a = 0; a < 2; a++) {
            glVertexAttribPointer(a, 2, GL_FLOAT, GL_FALSE, 16, (void *)(a * 8L));
            glEnableVertexAttribArray(a);
        }
    }
    memset(texels, 255, sizeof texels);
    for (int i = 0; i < 64; i++) maps[i] = make_texture(32, texels);
    shadow_target = make_target(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, SIDE, &shadow_map);
    scene_target = make_target(GL_COLOR_ATTACHMENT0, GL_RGBA8, SIDE, &scene_map);
    GLuint depth;
    glGenRenderbuffers(1, &depth);
    glBindRenderbuffer(GL_RENDERBUFFER, depth);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, SIDE, SIDE);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER, depth);
    require_red((measure(scene_step, 60, 1) - 1 + MESHES - 1) % 251);
}

/* An immediate-mode interface: 30 windows, each with new geometry, a glyph for the atlas, and 8 clipped draws. */

static void interface_step(long frame) {
    static struct { float x, y; GLubyte colour[4]; } vertices[8 * 30];
    static GLushort indices[8 * 30];
    glDisable(GL_SCISSOR_TEST);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_SCISSOR_TEST);
    for (int window = 0; window < 30; window++) {
        for (int i = 0; i < 8 * 30; i++) {
            int at = i % 30 < 3 ? i % 3 : 0;
            vertices[i].x = corner[2 * at];
            vertices[i].y = corner[2 * at + 1];
            memcpy(vertices[i].colour, (GLubyte[]){(frame + window) % 251, 0, 0, 255}, 4);
            indices[i] = i;
        }
        glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STREAM_DRAW);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STREAM_DRAW);
        glBindTexture(GL_TEXTURE_2D, maps[0]);
        if (window % 10 == 9)
            glTexSubImage2D(GL_TEXTURE_2D, 0, window * 16, frame % 32 * 16, 16, 16, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        for (long part = 0; part < 8; part++) {
            glScissor(0, 0, 8 + part, 8 + window);
            glBindTexture(GL_TEXTURE_2D, maps[part % 4 == 3]);
            glDrawElements(GL_TRIANGLES, 30, GL_UNSIGNED_SHORT, (void *)(part * 60));
        }
    }
}

static void frame_interface(void) {
    make_triangle(GL_STREAM_DRAW);
    make_buffer(GL_ELEMENT_ARRAY_BUFFER, 0, NULL, GL_STREAM_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 12, 0);
    glVertexAttribPointer(1, 4, GL_UNSIGNED_BYTE, GL_TRUE, 12, (void *)8);
    glEnableVertexAttribArray(1);
    link_program(HEAD "layout(location=0) in vec2 p; layout(location=1) in vec4 k; out vec4 v;"
                      " void main(){ v=k; gl_Position=vec4(p,0,1); }",
                 HEAD "uniform sampler2D t; in vec4 v; out vec4 c; void main(){ c=v*texture(t,vec2(.3)); }", 0, NULL);
    memset(texels, 255, sizeof texels);
    for (int i = 0; i < 2; i++) maps[i] = make_texture(512, texels);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    require_red((measure(interface_step, 100, 1) - 1 + 29) % 251);
}

/* An engine's particles: each of 40 emitters gets new parameters in a uniform block, is captured, and is drawn. */

enum { EMITTERS = 40 };
static GLuint emitter_buffers[EMITTERS][2], emitter_arrays[EMITTERS][2], moving_program, sprite_program;

static void particles_step(long frame) {
    int from = frame & 1;
    glClear(GL_COLOR_BUFFER_BIT);
    for (int emitter = 0; emitter < EMITTERS; emitter++) {
        float parameters[64] = {1, emitter};
        glBufferSubData(GL_UNIFORM_BUFFER, 0, sizeof parameters, parameters);
        glUseProgram(moving_program);
        glEnable(GL_RASTERIZER_DISCARD);
        glBindVertexArray(emitter_arrays[emitter][from]);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, emitter_buffers[emitter][!from]);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 0, 64);
        glEndTransformFeedback();
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
        glDisable(GL_RASTERIZER_DISCARD);
        glUseProgram(sprite_program);
        glBindVertexArray(emitter_arrays[emitter][!from]);
        glDrawArrays(GL_POINTS, 0, 64);
    }
}

static void frame_particles(void) {
    static const float still[64][4];
    moving_program = link_program(
        HEAD "layout(location=0) in vec4 p; layout(std140) uniform B { vec4 push[16]; }; out vec4 q;"
                                       "void main(){ q=p+push[0]; }", HEAD "void main(){}", 1, (const char *[]){"q"});
    sprite_program = link_program(
        HEAD "layout(location=0) in vec4 p; out float red; void main(){ red=float(int(p.x)%251)/255.;"
                                       "gl_Position=vec4(-63./64.,-63./64.,0,1); gl_PointSize=1.; }",
                                  HEAD "in float red; out vec4 c; void main(){ c=vec4(red,0,0,1); }", 0, NULL);
    for (int i = 0; i < 2 * EMITTERS; i++) {
        glGenVertexArrays(1, &emitter_arrays[i / 2][i % 2]);
        glBindVertexArray(emitter_arrays[i / 2][i % 2]);
        emitter_buffers[i / 2][i % 2] = make_buffer(GL_ARRAY_BUFFER, sizeof still, still, GL_DYNAMIC_COPY);
        glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, 0);
        glEnableVertexAttribArray(0);
    }
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, make_buffer(GL_UNIFORM_BUFFER, 256, NULL, GL_DYNAMIC_DRAW));
    require_red(measure(particles_step, 60, 1) % 251);
}

/* Post-processing: 24 passes, each reading the one before. */

static GLuint blur_targets[6];
static void blur_step(long frame) {
    glBindFramebuffer(GL_FRAMEBUFFER, blur_targets[0]);
    glClearColor(frame % 200 / 255.f, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    for (int pass = 1; pass <= 24; pass++) {
        glBindFramebuffer(GL_FRAMEBUFFER, pass < 24 ? blur_targets[pass % 6] : 0);
        glBindTexture(GL_TEXTURE_2D, maps[(pass - 1) % 6]);
        glUniform2f(tint, pass & 1, ~pass & 1);
        draw(frame);
    }
}

static void frame_blur(void) {
    for (int i = 0; i < 6; i++) blur_targets[i] = make_target(GL_COLOR_ATTACHMENT0, GL_RGBA8, SIDE, &maps[i]);
    tint = glGetUniformLocation(link_program(
        screen_vs, HEAD "uniform sampler2D t; uniform vec2 way; in vec2 uv; out vec4 c;"
        "void main(){ c=(texture(t,uv-way/64.)+texture(t,uv+way/64.))*.5+1./255.; }", 0, NULL), "way");
    require_red((measure(blur_step, 100, 1) - 1) % 200 + 24);
}

/* Loading: an operation makes an RGB texture with mipmaps and a mesh, and draws them once. 256 stay alive. */

static GLuint load_texture(long i) {
    GLuint texture;
    memset(texels, i % 251, 128 * 128 * 3);
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 128, 128, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glGenerateMipmap(GL_TEXTURE_2D);
    return texture;
}

static void load_step(long i) {
    static GLuint textures[256], buffers[256];
    static float mesh[4096] = {-1, -1, -0.95f, -1, -1, -0.95f};
    glDeleteTextures(1, &textures[i % 256]);
    glDeleteBuffers(1, &buffers[i % 256]);
    textures[i % 256] = load_texture(i);
    buffers[i % 256] = make_buffer(GL_ARRAY_BUFFER, 1024 + i % 15 * 1024, mesh, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, 0);
    draw(i);
}

static void load_level(void) {
    make_triangle(GL_STATIC_DRAW);
    link_program(plain_vs, texture_fs, 0, NULL);
    require_red((measure(load_step, 600, 20) - 1) % 251);
}

/* The game's frames again, while a thread with a sharing context loads a large texture every 5 ms. */

static EGLDisplay loader_display;
static atomic_int loading = 1;
static void *load_textures(void *context) {
    void *pixels = calloc(1024 * 1024, 3);
    require(eglMakeCurrent(loader_display, EGL_NO_SURFACE, EGL_NO_SURFACE, context), "the loader's eglMakeCurrent");
    while (loading) {
        GLuint texture;
        glGenTextures(1, &texture);
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1024, 1024, 0, GL_RGB, GL_UNSIGNED_BYTE, pixels);
        glFinish();
        glDeleteTextures(1, &texture);
        nanosleep(&(struct timespec){0, 5000000}, NULL);
    }
    eglReleaseThread();
    return NULL;
}

static void load_beside_drawing(void) {
    pthread_t loader;
    loader_display = eglGetCurrentDisplay();
    EGLContext context = eglCreateContext(loader_display, NULL, eglGetCurrentContext(),
                                          (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE});
    pthread_create(&loader, NULL, load_textures, context);
    frame_scene();
    loading = 0;
    pthread_join(loader, NULL);
}
