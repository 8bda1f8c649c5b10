/*
 * Fireworks that start as one particle, the launcher. A geometry shader launches shells, bursts them into sparks and
 * drops the dead, from one transform feedback object into the other. Each draw takes its count from the capture
 * before it, so the CPU never learns how many particles there are.
 */
#include <EGL/egl.h>

#include "looks.h"
#include "matrix.h"
#include "sample.h"

#include <GLES2/gl2ext_glesonvk.h>

enum { MOST_PARTICLES = 8192, BLUR_LEVELS = 6 };

typedef struct {
    float position[3];
    float age;
    float velocity[3];
    uint32_t id;
} Particle;

/* One of the two copies of the particles, with the ways to write and to read it. */
typedef struct {
    GLuint buffer;
    GLuint capture;
    GLuint vertex_array;
    GLuint written;
} Particles;

static const char *const pass_on = ES_320 GLSL_PART(
    layout(location = 0) in vec4 position_and_age;
    layout(location = 1) in vec3 velocity;
    layout(location = 2) in uint id;
    out Stored { vec4 position_and_age; vec3 velocity; flat uint id; } stored;
    void main() {
        stored.position_and_age = position_and_age;
        stored.velocity = velocity;
        stored.id = id;
    });

/* An ID is a shell's number, from 1, and under it a spark's, from 1. All chance follows from it. */
static const char *const motion = ES_320 GLSL_PART(
    in Stored { vec4 position_and_age; vec3 velocity; flat uint id; } stored[];
    struct Particle { vec3 position; float age; vec3 velocity; uint id; };
    const uint LAUNCHER = 0u;
    const uint OUTER_SPARKS = 256u;
    const uint INNER_SPARKS = 128u;

    Particle input_particle() {
        return Particle(stored[0].position_and_age.xyz, stored[0].position_and_age.w, stored[0].velocity, stored[0].id);
    }

    uint shell_of(uint id) { return id >> 10; }
    uint spark_of(uint id) { return id & 1023u; }

    float random(uint id, uint purpose) {
        uint bits = (id * 8u + purpose) * 2654435761u;
        bits = (bits ^ bits >> 15) * 2246822519u;
        return float((bits ^ bits >> 13) >> 8) / 16777216.0;
    }

    float lifetime(uint id) { return (spark_of(id) == 0u ? 1.3 : 2.2) + 0.8 * random(id, 0u); }

    /* Gravity and drag, solved exactly, so that it holds for any time, backwards too. */
    Particle moved(Particle old, float seconds) {
        const float DRAG = 1.5;
        const vec3 FALLING = vec3(0.0, -6.0, 0.0);
        float kept = exp(-DRAG * seconds);
        vec3 excess = old.velocity - FALLING;
        vec3 position = old.position + FALLING * seconds + excess * (1.0 - kept) / DRAG;
        return Particle(position, old.age + seconds, FALLING + excess * kept, old.id);
    });

/* One invocation may emit only so much, so six share a burst. The first does everything else. */
static const char *const live = GLSL_PART(
    layout(points, invocations = 6) in;
    layout(points, max_vertices = 64) out;
    const float SHELLS_PER_SECOND = 2.5;
    uniform float seconds;
    out vec4 position_and_age;
    out vec3 velocity;
    flat out uint id;

    void emit(Particle particle) {
        position_and_age = vec4(particle.position, particle.age);
        velocity = particle.velocity;
        id = particle.id;
        EmitVertex();
    }

    void launch(uint number) {
        uint shell = number << 10;
        float aim = 2.0 * fract(0.382 * float(number & 1023u)) - 1.0;
        vec3 thrust = vec3(40.0 * aim, 95.0 + 65.0 * random(shell, 1u), 60.0 * random(shell, 2u) - 30.0);
        emit(Particle(vec3(40.0 * aim, 0.0, 0.0), 0.0, thrust, shell));
    }

    /* Two spheres, one inside the other, each covered evenly by a spiral. */
    void burst(Particle shell, uint spark) {
        bool is_outer = spark < OUTER_SPARKS;
        float turn = float(is_outer ? spark : spark - OUTER_SPARKS);
        float height = 1.0 - (2.0 * turn + 1.0) / float(is_outer ? OUTER_SPARKS : INNER_SPARKS);
        float angle = 6.2831853 * fract(0.618034 * turn);
        vec3 direction = vec3(sqrt(1.0 - height * height) * vec2(cos(angle), sin(angle)), height).xzy;
        uint own = shell.id + spark + 1u;
        float speed = (is_outer ? 1.0 : 0.5) * (42.0 + 28.0 * random(shell.id, 3u)) * (0.7 + 0.3 * random(own, 4u));
        emit(Particle(shell.position, 0.0, shell.velocity + speed * direction, own));
    }

    void main() {
        Particle old = input_particle();
        Particle next = moved(old, seconds);
        bool is_first = gl_InvocationID == 0;
        if (old.id == LAUNCHER) {
            uint due = uint(ceil(next.age * SHELLS_PER_SECOND));
            if (is_first) {
                emit(Particle(old.position, next.age, old.velocity, LAUNCHER));
            }
            if (is_first && due > uint(ceil(old.age * SHELLS_PER_SECOND))) {
                launch(due);
            }
        } else if (next.age < lifetime(old.id)) {
            if (is_first) {
                emit(next);
            }
        } else if (spark_of(old.id) == 0u) {
            for (int i = 0; i < 64; i++) {
                burst(next, uint(64 * gl_InvocationID + i));
            }
        }
    });

static Particles particles[2];
static int newest;
static GLuint live_program, trail_program, harbour_program;
static GLuint light_texture, light_framebuffer;
static int light_width, light_height;

/* Null on a driver that cannot draw from a capture. There, each draw waits for a query. */
static PFNGLDRAWTRANSFORMFEEDBACKPROC draw_captured;

static GLuint count_of(const Particles *copy)
{
    GLuint count;
    glGetQueryObjectuiv(copy->written, GL_QUERY_RESULT, &count);
    return count;
}

static void draw_particles(const Particles *copy)
{
    if (draw_captured) {
        draw_captured(GL_POINTS, copy->capture);
    } else {
        glDrawArrays(GL_POINTS, 0, count_of(copy));
    }
}

/* Only the launcher is there before the first step, and nothing has been captured. */
static void step(float seconds, bool is_first, bool counts)
{
    const Particles *from = &particles[newest];
    newest = 1 - newest;
    const Particles *to = &particles[newest];
    glUseProgram(live_program);
    set_float(live_program, "seconds", seconds);
    glBindVertexArray(from->vertex_array);
    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, to->capture);

    glEnable(GL_RASTERIZER_DISCARD);
    if (counts) {
        glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, to->written);
    }
    glBeginTransformFeedback(GL_POINTS);
    if (is_first) {
        glDrawArrays(GL_POINTS, 0, 1);
    } else {
        draw_particles(from);
    }
    glEndTransformFeedback();
    if (counts) {
        glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
    }
    glDisable(GL_RASTERIZER_DISCARD);
}

static void make_particles(Particles *copy)
{
    const Particle launcher = {0};
    copy->buffer = make_buffer(GL_ARRAY_BUFFER, MOST_PARTICLES * sizeof(Particle), NULL, GL_DYNAMIC_COPY);
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof launcher, &launcher);
    glGenVertexArrays(1, &copy->vertex_array);
    glBindVertexArray(copy->vertex_array);
    float_attribute(0, 4, sizeof(Particle), offsetof(Particle, position), 0);
    float_attribute(1, 3, sizeof(Particle), offsetof(Particle, velocity), 0);
    glEnableVertexAttribArray(2);
    glVertexAttribIPointer(2, 1, GL_UNSIGNED_INT, sizeof(Particle), (const void *)offsetof(Particle, id));
    glGenQueries(1, &copy->written);
    glGenTransformFeedbacks(1, &copy->capture);
    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, copy->capture);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, copy->buffer);
}

static void link_stages(GLuint program, const char *geometry, const char *fragment)
{
    attach_shader(program, GL_VERTEX_SHADER, pass_on, NULL);
    attach_shader(program, GL_GEOMETRY_SHADER, motion, geometry, NULL);
    attach_shader(program, GL_FRAGMENT_SHADER, fragment, NULL);
    link_program(program);
}

static void set_up(int count)
{
    (void)count;
    if (!has_version(3, 2)) {
        fail("the fireworks need OpenGL ES 3.2, and this is %s", glGetString(GL_VERSION));
    }
    if (has_extension("GL_GLESONVK_transform_feedback_streams")) {
        draw_captured = (PFNGLDRAWTRANSFORMFEEDBACKPROC)eglGetProcAddress("glDrawTransformFeedback");
    }

    const char *const varyings[] = {"position_and_age", "velocity", "id"};
    live_program = glCreateProgram();
    glTransformFeedbackVaryings(live_program, LENGTH(varyings), varyings, GL_INTERLEAVED_ATTRIBS);
    link_stages(live_program, live, ES_320 "void main() {}");
    trail_program = glCreateProgram();
    link_stages(trail_program, trail, add_light);
    harbour_program = build_screen_program(harbour);

    make_particles(&particles[0]);
    make_particles(&particles[1]);
    step(0, true, !draw_captured);
    glGenFramebuffers(1, &light_framebuffer);
    glBlendFunc(GL_ONE, GL_ONE);
}

static void bind_light_framebuffer(const Frame *frame)
{
    glBindFramebuffer(GL_FRAMEBUFFER, light_framebuffer);
    if (frame->width != light_width || frame->height != light_height) {
        light_width = frame->width;
        light_height = frame->height;
        glDeleteTextures(1, &light_texture);
        light_texture = make_texture(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_NEAREST, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, BLUR_LEVELS - 1);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16F, light_width, light_height, 0, GL_RGBA, GL_HALF_FLOAT, NULL);
        glGenerateMipmap(GL_TEXTURE_2D);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, light_texture, 0);
    }
}

static void draw(const Frame *frame)
{
    step(frame->step, false, !draw_captured);

    bind_light_framebuffer(frame);
    glClear(GL_COLOR_BUFFER_BIT);
    glUseProgram(trail_program);
    set_matrix(trail_program, "view", camera((Vec3){0, 48, 135}, (Vec3){0, 48, 0}, frame->aspect, 1, 500));
    set_float(trail_program, "aspect", frame->aspect);
    set_float(trail_program, "pixel", 2.0f / frame->height);
    glBindVertexArray(particles[newest].vertex_array);
    glEnable(GL_BLEND);
    draw_particles(&particles[newest]);
    glDisable(GL_BLEND);

    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glGenerateMipmap(GL_TEXTURE_2D);
    glUseProgram(harbour_program);
    set_float(harbour_program, "time", frame->time);
    draw_screen(harbour_program);
}

/* Only --dump wants the count. A step of no time gives it, and changes nothing. */
static GLuint captured(void)
{
    step(0, false, true);
    size_t size = count_of(&particles[newest]) * sizeof(Particle);
    GLuint alive = make_buffer(GL_COPY_WRITE_BUFFER, size, NULL, GL_STREAM_READ);
    glBindBuffer(GL_COPY_READ_BUFFER, particles[newest].buffer);
    glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 0, 0, size);
    return alive;
}

int main(int argc, char **argv)
{
    const Sample fireworks = {.name = "fireworks", .still = 270, .set_up = set_up, .draw = draw, .captured = captured};
    return sample_main(argc, argv, &fireworks);
}
