/*
 * GL_GLESONVK_transform_feedback_streams, as desktop code uses it. On another driver this takes a desktop context,
 * and only the first lines of its shaders differ. Both must give the words and counts that the ARB texts ask for.
 */
#include "host.h"

#include <GLES3/gl32.h>
#include <GLES2/gl2ext_glesonvk.h>

#define GLSL(...) #__VA_ARGS__
#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})
#define CHECK_WORDS(buffer, ...) \
    check_words(__LINE__, buffer, (const GLint[]){__VA_ARGS__}, sizeof((GLint[]){__VA_ARGS__}) / sizeof(GLint))

/* What a buffer holds where nothing was captured. */
enum { _ = -1, MOST_WORDS = 64, STREAMS = 4 };

static const char *head;
static PFNGLBEGINQUERYINDEXEDPROC begin_query;
static PFNGLENDQUERYINDEXEDPROC end_query;
static PFNGLGETQUERYINDEXEDIVPROC get_query;
static PFNGLDRAWTRANSFORMFEEDBACKPROC draw_capture;
static PFNGLDRAWTRANSFORMFEEDBACKSTREAMPROC draw_stream;
static PFNGLDRAWTRANSFORMFEEDBACKSTREAMINSTANCEDPROC draw_stream_instanced;

static GLuint bind_new_capture(void)
{
    GLuint capture;
    glGenTransformFeedbacks(1, &capture);
    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, capture);
    return capture;
}

static void open_context(void)
{
    Gl gl = {.display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL)};
    CHECK(eglInitialize(gl.display, NULL, NULL));
    int is_desktop = strstr(eglQueryString(gl.display, EGL_CLIENT_APIS), "OpenGL ") != NULL;
    CHECK(eglBindAPI(is_desktop ? EGL_OPENGL_API : EGL_OPENGL_ES_API));
    gl.config = choose_config(gl.display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT));
    gl.surface = eglCreatePbufferSurface(gl.display, gl.config, LIST(EGL_WIDTH, SIZE, EGL_HEIGHT, SIZE));
    gl.context = eglCreateContext(gl.display, gl.config, EGL_NO_CONTEXT, is_desktop
        ? LIST(EGL_CONTEXT_MAJOR_VERSION, 4, EGL_CONTEXT_MINOR_VERSION, 5)
        : LIST(EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 1));
    CHECK(gl.context != EGL_NO_CONTEXT && make_current(gl));
    head = is_desktop ? "#version 450\n"
        : "#version 310 es\n#extension GL_EXT_geometry_shader : enable\n#extension GL_EXT_shader_io_blocks : require\n"
          "#extension GL_GLESONVK_transform_feedback_streams : require\n";

    begin_query = (PFNGLBEGINQUERYINDEXEDPROC)eglGetProcAddress("glBeginQueryIndexed");
    end_query = (PFNGLENDQUERYINDEXEDPROC)eglGetProcAddress("glEndQueryIndexed");
    get_query = (PFNGLGETQUERYINDEXEDIVPROC)eglGetProcAddress("glGetQueryIndexediv");
    draw_capture = (PFNGLDRAWTRANSFORMFEEDBACKPROC)eglGetProcAddress("glDrawTransformFeedback");
    draw_stream = (PFNGLDRAWTRANSFORMFEEDBACKSTREAMPROC)eglGetProcAddress("glDrawTransformFeedbackStream");
    draw_stream_instanced =
        (PFNGLDRAWTRANSFORMFEEDBACKSTREAMINSTANCEDPROC)eglGetProcAddress("glDrawTransformFeedbackStreamInstanced");

    GLuint array;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glEnable(GL_RASTERIZER_DISCARD);
}

/* Returns 0 if it does not link. The geometry shader and the names may be null. */
static GLuint try_program(const char *vertex, const char *geometry, const char *const *names)
{
    const GLenum stages[] = {GL_VERTEX_SHADER, GL_GEOMETRY_SHADER, GL_FRAGMENT_SHADER};
    const char *sources[] = {vertex, geometry, "void main() {}"};
    GLuint program = glCreateProgram();
    for (int i = 0; i < 3; i++) {
        if (sources[i] != NULL) {
            GLuint shader = glCreateShader(stages[i]);
            glShaderSource(shader, 2, (const char *[]){head, sources[i]}, NULL);
            glCompileShader(shader);
            glAttachShader(program, shader);
        }
    }
    int count = 0;
    while (names != NULL && names[count] != NULL)
        count++;
    glTransformFeedbackVaryings(program, count, names, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    GLint is_linked;
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    return is_linked ? program : 0;
}

static GLuint use_program(const char *vertex, const char *geometry, const char *const *names)
{
    GLuint program = try_program(vertex, geometry, names);
    CHECK(program != 0);
    glUseProgram(program);
    return program;
}

/* The buffer goes on after the range, so that a write past the range shows. */
static GLuint bind_target(GLuint index, int words)
{
    GLint blank[MOST_WORDS];
    memset(blank, _, sizeof blank);
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_TRANSFORM_FEEDBACK_BUFFER, buffer);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, sizeof blank, blank, GL_STREAM_READ);
    glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, index, buffer, 0, words * sizeof *blank);
    return buffer;
}

static void capture_points(int count)
{
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, count);
    glEndTransformFeedback();
}

static void check_words(int line, GLuint buffer, const GLint *expected, int count)
{
    glBindBuffer(GL_COPY_READ_BUFFER, buffer);
    const GLint *words = glMapBufferRange(GL_COPY_READ_BUFFER, 0, MOST_WORDS * sizeof *words, GL_MAP_READ_BIT);
    CHECK(glGetError() == GL_NO_ERROR);
    for (int i = 0; i < MOST_WORDS; i++) {
        if (words[i] != (i < count ? expected[i] : _)) {
            fprintf(stderr, "word %d is %d\n", i, words[i]);
            check_failed(__FILE__, line, "the buffer has the expected words");
        }
    }
    glUnmapBuffer(GL_COPY_READ_BUFFER);
}

static void begin_new_query(GLenum target, GLuint stream)
{
    GLuint query;
    glGenQueries(1, &query);
    begin_query(target, stream, query);
}

static GLuint finish_query(GLenum target, GLuint stream)
{
    GLint query;
    GLuint result;
    get_query(target, stream, GL_CURRENT_QUERY, &query);
    end_query(target, stream);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &result);
    CHECK(glGetError() == GL_NO_ERROR);
    return result;
}

static GLint property(GLuint program, GLenum interface, GLuint index, GLenum name)
{
    GLint value = -2;
    glGetProgramResourceiv(program, interface, index, 1, &name, 1, NULL, &value);
    return value;
}

static void names_skip_words_and_move_on_to_the_next_buffer(void)
{
    open_context();
    use_program(
        GLSL(flat out int a; flat out ivec2 b; flat out int c;
             void main() { a = 10 + gl_VertexID; b = ivec2(20, 30) + gl_VertexID; c = 40 + gl_VertexID; }),
        NULL,
        NAMES("gl_SkipComponents1", "a", "gl_SkipComponents2", "b", "gl_NextBuffer", "gl_SkipComponents3", "c",
              "gl_SkipComponents4"));
    GLuint first = bind_target(0, 12), second = bind_target(1, 16);
    capture_points(2);

    CHECK_WORDS(first, _, 10, _, _, 20, 30, _, 11, _, _, 21, 31);
    CHECK_WORDS(second, _, _, _, 40, _, _, _, _, _, _, _, 41);
}

static const char *const laid_out = GLSL(
    layout(xfb_buffer = 2, xfb_stride = 20) out;
    layout(xfb_offset = 12) flat out int late;
    layout(xfb_offset = 0) flat out ivec2 early;
    layout(xfb_buffer = 0, xfb_offset = 4) flat out int apart[2];
    flat out int unplaced;
    void main() {
        late = 10 + gl_VertexID;
        early = ivec2(20, 30) + gl_VertexID;
        apart = int[](40 + gl_VertexID, 50 + gl_VertexID);
        unplaced = 60;
    });

static void layouts_in_source_override_the_names(void)
{
    open_context();
    use_program(laid_out, NULL, NAMES("unplaced"));
    GLuint first = bind_target(0, 6), third = bind_target(2, 10);
    capture_points(2);

    CHECK_WORDS(first, _, 40, 50, _, 41, 51);
    CHECK_WORDS(third, 20, 30, _, 10, _, 21, 31, _, 11);
}

static void layouts_are_known_to_the_program_interface(void)
{
    open_context();
    GLuint program = use_program(laid_out, NULL, NULL);
    GLuint late = glGetProgramResourceIndex(program, GL_TRANSFORM_FEEDBACK_VARYING, "late");
    GLint buffer = property(program, GL_TRANSFORM_FEEDBACK_VARYING, late, GL_TRANSFORM_FEEDBACK_BUFFER_INDEX), buffers;
    glGetProgramInterfaceiv(program, GL_TRANSFORM_FEEDBACK_BUFFER, GL_ACTIVE_RESOURCES, &buffers);

    CHECK(buffers == 2);
    CHECK(property(program, GL_TRANSFORM_FEEDBACK_VARYING, late, GL_OFFSET) == 12);
    CHECK(property(program, GL_TRANSFORM_FEEDBACK_BUFFER, buffer, GL_BUFFER_BINDING) == 2);
    CHECK(property(program, GL_TRANSFORM_FEEDBACK_BUFFER, buffer, GL_TRANSFORM_FEEDBACK_BUFFER_STRIDE) == 20);
    CHECK(property(program, GL_TRANSFORM_FEEDBACK_BUFFER, buffer, GL_NUM_ACTIVE_VARIABLES) == 2);
    CHECK(glGetError() == GL_NO_ERROR);
}

static void a_block_lays_out_its_members(void)
{
    open_context();
    use_program(
        GLSL(layout(xfb_buffer = 0, xfb_offset = 4) out Whole { flat int a; flat ivec2 b; } whole;
             layout(xfb_buffer = 1) out Part { flat int left_out; layout(xfb_offset = 4) flat int c; } part;
             void main() {
                 whole.a = 10 + gl_VertexID;
                 whole.b = ivec2(20, 30) + gl_VertexID;
                 part.left_out = 40;
                 part.c = 50 + gl_VertexID;
             }),
        NULL, NULL);
    GLuint first = bind_target(0, 8), second = bind_target(1, 4);
    capture_points(2);

    CHECK_WORDS(first, _, 10, 20, 30, _, 11, 21, 31);
    CHECK_WORDS(second, _, 50, _, 51);
}

static void bad_layouts_do_not_link(void)
{
#define WITH_MAIN(...) #__VA_ARGS__ "void main() { a = vec2(1); b = 2.0; }"
    open_context();
    CHECK(try_program(WITH_MAIN(layout(xfb_offset = 0) out vec2 a; layout(xfb_offset = 8) out float b;), NULL, NULL));
    CHECK(!try_program(WITH_MAIN(layout(xfb_offset = 0) out vec2 a; layout(xfb_offset = 4) out float b;), NULL, NULL));
    CHECK(!try_program(WITH_MAIN(layout(xfb_offset = 2) out vec2 a; out float b;), NULL, NULL));
    CHECK(!try_program(WITH_MAIN(layout(xfb_offset = 0, xfb_stride = 4) out vec2 a; out float b;), NULL, NULL));
    CHECK(!try_program(WITH_MAIN(layout(xfb_offset = 0, xfb_buffer = 99) out vec2 a; out float b;), NULL, NULL));
}

static const char *const numbering = GLSL(flat out int number; void main() { number = gl_VertexID; });

/* Stream s gets the numbers that s + 1 divides. */
static const char *const sieve = GLSL(
    layout(points) in;
    layout(points, max_vertices = 4) out;
    flat in int number[];
    layout(stream = 0, xfb_buffer = 0, xfb_offset = 0) flat out int ones;
    layout(stream = 1, xfb_buffer = 1, xfb_offset = 0) flat out int twos;
    layout(stream = 2, xfb_buffer = 2, xfb_offset = 4) flat out int threes;
    layout(stream = 3, xfb_buffer = 3, xfb_offset = 0) flat out ivec2 fours;
    void main() {
        int n = number[0];
        ones = n;
        EmitStreamVertex(0);
        if (n % 2 == 0) { twos = n; EmitStreamVertex(1); EndStreamPrimitive(1); }
        if (n % 3 == 0) { threes = n; EmitStreamVertex(2); }
        if (n % 4 == 0) { fours = ivec2(n, 100 + n); EmitStreamVertex(3); }
    });

static void each_stream_has_its_buffer_and_its_counts(void)
{
    open_context();
    use_program(numbering, sieve, NULL);
    GLuint buffers[STREAMS];
    for (int stream = 0; stream < STREAMS; stream++) {
        buffers[stream] = bind_target(stream, 16);
        begin_new_query(GL_PRIMITIVES_GENERATED, stream);
        begin_new_query(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, stream);
    }
    capture_points(9);

    const GLuint counts[] = {9, 5, 3, 3};
    for (int stream = 0; stream < STREAMS; stream++) {
        CHECK(finish_query(GL_PRIMITIVES_GENERATED, stream) == counts[stream]);
        CHECK(finish_query(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, stream) == counts[stream]);
    }
    CHECK_WORDS(buffers[0], 0, 1, 2, 3, 4, 5, 6, 7, 8);
    CHECK_WORDS(buffers[1], 0, 2, 4, 6, 8);
    CHECK_WORDS(buffers[2], _, 0, _, 3, _, 6);
    CHECK_WORDS(buffers[3], 0, 100, 4, 104, 8, 108);
}

static void one_stream_overflows_and_the_others_go_on(void)
{
    open_context();
    use_program(numbering, sieve, NULL);
    GLuint buffers[STREAMS];
    for (int stream = 0; stream < STREAMS; stream++) {
        buffers[stream] = bind_target(stream, stream == 2 ? 5 : 16);
        begin_new_query(GL_TRANSFORM_FEEDBACK_STREAM_OVERFLOW, stream);
    }
    begin_new_query(GL_PRIMITIVES_GENERATED, 2);
    begin_new_query(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, 2);
    capture_points(10);

    for (int stream = 0; stream < STREAMS; stream++)
        CHECK(finish_query(GL_TRANSFORM_FEEDBACK_STREAM_OVERFLOW, stream) == (stream == 2));
    CHECK(finish_query(GL_PRIMITIVES_GENERATED, 2) == 4);
    CHECK(finish_query(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, 2) == 2);
    CHECK_WORDS(buffers[2], _, 0, _, 3);
    CHECK_WORDS(buffers[3], 0, 100, 4, 104, 8, 108);
}

static void an_overflow_of_any_stream_is_told(void)
{
    open_context();
    use_program(numbering, sieve, NULL);
    for (int stream = 0; stream < STREAMS; stream++)
        bind_target(stream, stream == 3 ? 2 : 16);

    for (int points = 4; points <= 5; points++) {
        begin_new_query(GL_TRANSFORM_FEEDBACK_OVERFLOW, 0);
        capture_points(points);
        CHECK(finish_query(GL_TRANSFORM_FEEDBACK_OVERFLOW, 0) == (points == 5));
    }
}

static void streams_keep_their_places_across_a_pause(void)
{
    open_context();
    use_program(numbering, sieve, NULL);
    GLuint buffers[STREAMS];
    for (int stream = 0; stream < STREAMS; stream++)
        buffers[stream] = bind_target(stream, 16);
    begin_new_query(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, 1);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, 3);
    glPauseTransformFeedback();
    glDrawArrays(GL_POINTS, 20, 4);
    glFinish();
    glResumeTransformFeedback();
    glDrawArrays(GL_POINTS, 11, 2);
    glEndTransformFeedback();

    CHECK(finish_query(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, 1) == 3);
    CHECK_WORDS(buffers[0], 0, 1, 2, 11, 12);
    CHECK_WORDS(buffers[1], 0, 2, 12);
    CHECK_WORDS(buffers[3], 0, 100, 12, 112);
}

static void named_outputs_of_a_stream_fill_two_buffers(void)
{
    open_context();
    use_program(
        numbering,
        GLSL(layout(points) in; layout(points, max_vertices = 3) out; flat in int number[];
             layout(stream = 1) out;
             flat out int a;
             flat out int b;
             layout(stream = 0) flat out int c;
             void main() {
                 for (int i = 0; i < 2; i++) { a = 10 * number[0] + i; b = 100 + a; EmitStreamVertex(1); }
                 c = 7 + number[0];
                 EmitVertex();
             }),
        NAMES("a", "gl_NextBuffer", "c", "gl_SkipComponents1", "gl_NextBuffer", "b"));
    GLuint first = bind_target(0, 16), second = bind_target(1, 16), third = bind_target(2, 16);
    capture_points(2);

    CHECK_WORDS(first, 0, 1, 10, 11);
    CHECK_WORDS(second, 7, _, 8);
    CHECK_WORDS(third, 100, 101, 110, 111);
}

static void each_stream_is_drawn_by_its_own_count(void)
{
    open_context();
    use_program(numbering, sieve, NULL);
    GLuint source = bind_new_capture();
    for (int stream = 0; stream < STREAMS; stream++)
        bind_target(stream, 16);
    capture_points(5);

    use_program(
        GLSL(layout(xfb_offset = 0) flat out int seen; void main() { seen = 10 * gl_InstanceID + gl_VertexID; }),
        NULL, NULL);
    bind_new_capture();
    GLuint seen = bind_target(0, 32);
    glBeginTransformFeedback(GL_POINTS);
    draw_stream(GL_POINTS, source, 1);
    draw_capture(GL_POINTS, source);
    draw_stream_instanced(GL_POINTS, source, 2, 3);
    glEndTransformFeedback();

    CHECK_WORDS(seen, 0, 1, 2, 0, 1, 2, 3, 4, 0, 1, 10, 11, 20, 21);
}

static void bad_streams_are_refused(void)
{
#define EMITTING(shape, ...) \
    "layout(points) in; layout(" #shape ", max_vertices = 2) out;" #__VA_ARGS__ \
    "void main() { a = 1.0; EmitStreamVertex(0); b = 2.0; EmitStreamVertex(1); }"
    open_context();
    const char *const two_streams = EMITTING(points, out float a; layout(stream = 1) out float b;);
    CHECK(try_program(numbering, two_streams, NAMES("a", "gl_NextBuffer", "b")));
    CHECK(!try_program(numbering, two_streams, NAMES("a", "b")));
    CHECK(!try_program(numbering, EMITTING(line_strip, out float a; layout(stream = 1) out float b;), NULL));
    CHECK(!try_program(numbering, EMITTING(points, out float a; layout(stream = 99) out float b;), NULL));

    GLint streams;
    glGetIntegerv(GL_MAX_VERTEX_STREAMS, &streams);
    begin_new_query(GL_PRIMITIVES_GENERATED, streams);
    CHECK(glGetError() == GL_INVALID_VALUE);
    begin_new_query(GL_TRANSFORM_FEEDBACK_OVERFLOW, 1);
    CHECK(glGetError() == GL_INVALID_VALUE);

    use_program(numbering, NULL, NAMES("number"));
    GLuint capture = bind_new_capture();
    draw_stream(GL_POINTS, capture, 0);
    CHECK(glGetError() == GL_INVALID_OPERATION);
    bind_target(0, 4);
    capture_points(1);
    draw_stream(GL_POINTS, capture, streams);
    CHECK(glGetError() == GL_INVALID_VALUE);
}

MAIN(
    SCENARIO(names_skip_words_and_move_on_to_the_next_buffer),
    SCENARIO(layouts_in_source_override_the_names),
    SCENARIO(layouts_are_known_to_the_program_interface),
    SCENARIO(a_block_lays_out_its_members),
    SCENARIO(bad_layouts_do_not_link),
    SCENARIO(each_stream_has_its_buffer_and_its_counts),
    SCENARIO(one_stream_overflows_and_the_others_go_on),
    SCENARIO(an_overflow_of_any_stream_is_told),
    SCENARIO(streams_keep_their_places_across_a_pause),
    SCENARIO(named_outputs_of_a_stream_fill_two_buffers),
    SCENARIO(each_stream_is_drawn_by_its_own_count),
    SCENARIO(bad_streams_are_refused))
