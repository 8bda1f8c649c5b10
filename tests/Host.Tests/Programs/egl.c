/* EGL without a window. */
#include "host.h"

#include <pthread.h>

#include <GLES2/gl2ext.h>

static Gl gl;

static EGLint attribute_of(EGLConfig config, EGLint name)
{
    EGLint value = -1;
    CHECK(eglGetConfigAttrib(gl.display, config, name, &value));
    return value;
}

static GLuint bind_new_texture(void)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    return texture;
}

static void render_to(GLuint texture)
{
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    glViewport(0, 0, SIZE, SIZE);
}

static void configs_are_sorted_as_specified(void)
{
    gl = open_headless();
    EGLConfig smallest = choose_config(gl.display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT));
    CHECK(attribute_of(smallest, EGL_BUFFER_SIZE) == 16 && attribute_of(smallest, EGL_DEPTH_SIZE) == 0);

    EGLConfig deepest = choose_config(gl.display, LIST(EGL_SURFACE_TYPE, 0, EGL_RED_SIZE, 1, EGL_DEPTH_SIZE, 17));
    CHECK(attribute_of(deepest, EGL_BUFFER_SIZE) == 24 && attribute_of(deepest, EGL_SAMPLES) == 0);
    CHECK(attribute_of(deepest, EGL_DEPTH_SIZE) == 24 && attribute_of(deepest, EGL_STENCIL_SIZE) == 0);

    EGLint id = attribute_of(deepest, EGL_CONFIG_ID), count;
    CHECK(choose_config(gl.display, LIST(EGL_CONFIG_ID, id, EGL_RED_SIZE, 99)) == deepest);
    CHECK(eglChooseConfig(gl.display, NULL, NULL, 0, &count) && count == 0); /* windows, by default */
    CHECK_REFUSED(eglChooseConfig(gl.display, LIST(EGL_WIDTH, 1), NULL, 0, &count), EGL_BAD_ATTRIBUTE);
}

static void every_config_gives_the_framebuffer_that_it_describes(void)
{
    gl = open_headless();
    EGLConfig configs[64];
    EGLint count;
    CHECK(eglGetConfigs(gl.display, configs, 64, &count) && count >= 24);
    gl.context = create_context(gl.display, EGL_NO_CONFIG_KHR);
    for (int i = 0; i < count; i++) {
        gl.surface = eglCreatePbufferSurface(gl.display, configs[i], LIST(EGL_WIDTH, 4, EGL_HEIGHT, 4));
        CHECK(make_current(gl));
        const EGLint pairs[][2] = {
            {GL_GREEN_BITS, EGL_GREEN_SIZE},     {GL_ALPHA_BITS, EGL_ALPHA_SIZE}, {GL_DEPTH_BITS, EGL_DEPTH_SIZE},
            {GL_STENCIL_BITS, EGL_STENCIL_SIZE}, {GL_SAMPLES, EGL_SAMPLES},
        };
        for (size_t pair = 0; pair < sizeof pairs / sizeof *pairs; pair++) {
            GLint value;
            glGetIntegerv(pairs[pair][0], &value);
            CHECK(value == attribute_of(configs[i], pairs[pair][1]));
        }
        clear_to(RED | BLUE);
        CHECK(pixel_at(3, 3) == (RED | BLUE));
    }
}

static void other_apis_and_versions_are_refused(void)
{
    gl = open_headless();
    CHECK_REFUSED(eglBindAPI(EGL_OPENGL_API), EGL_BAD_PARAMETER);
    CHECK(eglQueryAPI() == EGL_OPENGL_ES_API);
    CHECK_REFUSED(eglCreateContext(gl.display, gl.config, NULL, NULL), EGL_BAD_MATCH);
    const EGLint *es33 = LIST(EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3);
    CHECK_REFUSED(eglCreateContext(gl.display, gl.config, NULL, es33), EGL_BAD_MATCH);
    CHECK(eglGetError() == EGL_SUCCESS);
    CHECK(strncmp((const char *)glGetString(GL_VERSION), "OpenGL ES 3.", 12) == 0);
    CHECK(eglGetProcAddress("glDrawArrays") && eglGetProcAddress("eglGetError") && !eglGetProcAddress("glBegin"));
}

static void stale_handles_are_errors(void)
{
    gl = open_headless();
    CHECK(eglDestroySurface(gl.display, gl.surface) && eglDestroyContext(gl.display, gl.context));
    check_drawing_works(RED); /* both live on while they are current */
    CHECK(eglReleaseThread());

    Gl fresh = open_headless();
    CHECK_REFUSED(eglDestroySurface(gl.display, gl.surface), EGL_BAD_SURFACE);
    CHECK_REFUSED(eglDestroyContext(gl.display, gl.context), EGL_BAD_CONTEXT);
    CHECK_REFUSED(eglDestroyContext(gl.display, fresh.surface), EGL_BAD_CONTEXT);
    CHECK_REFUSED(eglDestroySurface(fresh.surface, fresh.surface), EGL_BAD_DISPLAY);
    CHECK(eglGetDisplay((EGLNativeDisplayType)8) == EGL_NO_DISPLAY);
}

static void a_current_context_outlives_terminate(void)
{
    gl = open_headless();
    CHECK(eglTerminate(gl.display));
    check_drawing_works(GREEN);
    CHECK_REFUSED(make_current(gl), EGL_NOT_INITIALIZED);

    CHECK(open_headless().display == gl.display);
    check_drawing_works(BLUE);
    CHECK_REFUSED(make_current(gl), EGL_BAD_CONTEXT);
}

static void *try_to_take_context(void *unused)
{
    CHECK_REFUSED(make_current(gl), EGL_BAD_ACCESS);
    Gl other = gl;
    other.context = create_context(gl.display, gl.config);
    CHECK_REFUSED(make_current(other), EGL_BAD_ACCESS);
    return unused;
}

static void what_is_current_belongs_to_one_thread(void)
{
    gl = open_headless();
    pthread_t thread;
    pthread_create(&thread, NULL, try_to_take_context, NULL);
    pthread_join(thread, NULL);
    CHECK(eglGetError() == EGL_SUCCESS && eglGetCurrentSurface(EGL_READ) == gl.surface);
}

static void a_surfaceless_context_draws_to_a_framebuffer(void)
{
    gl.display = open_display(EGL_PLATFORM_SURFACELESS_MESA, NULL);
    gl.context = create_context(gl.display, EGL_NO_CONFIG_KHR);
    CHECK(make_current(gl) && glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_UNDEFINED);
    GLuint texture = bind_new_texture();
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, SIZE, SIZE);
    render_to(texture);
    check_drawing_works(GREEN);
}

static void draw_and_read_surfaces_differ(void)
{
    gl = open_headless();
    clear_to(RED);
    Gl other = open_headless();
    CHECK(eglMakeCurrent(gl.display, other.surface, gl.surface, other.context));
    draw_with(BLUE);
    CHECK(pixel_at(1, 1) == RED);
    CHECK(eglMakeCurrent(gl.display, gl.surface, other.surface, gl.context) && pixel_at(1, 1) == BLUE);
}

static void an_srgb_surface_encodes(void)
{
    gl = open_headless();
    gl.surface = eglCreatePbufferSurface(
        gl.display, gl.config, LIST(EGL_WIDTH, 2, EGL_HEIGHT, 2, EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB));
    CHECK(make_current(gl));
    draw_with(128);
    CHECK(abs((int)pixel_at(1, 1) - 188) <= 1);
}

static void an_image_joins_textures_of_unrelated_contexts(void)
{
    gl = open_headless();
    GLuint source = bind_new_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIZE, SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    render_to(source);
    EGLClientBuffer name = (EGLClientBuffer)(uintptr_t)source;
    EGLImage image = eglCreateImage(gl.display, gl.context, EGL_GL_TEXTURE_2D, name, NULL);
    CHECK_REFUSED(eglCreateImage(gl.display, gl.context, EGL_GL_TEXTURE_2D, name, NULL), EGL_BAD_ACCESS);

    open_headless();
    GLuint sibling = bind_new_texture();
    EXTENSION(PFNGLEGLIMAGETARGETTEXTURE2DOESPROC, glEGLImageTargetTexture2DOES);
    glEGLImageTargetTexture2DOES(GL_TEXTURE_2D, image);
    CHECK(eglDestroyImage(gl.display, image));
    render_to(sibling);
    draw_with(BLUE);
    CHECK(make_current(gl) && pixel_at(1, 1) == BLUE);
}

static void a_pbuffer_is_lent_to_a_texture(void)
{
    gl = open_headless();
    Gl lender = gl;
    lender.surface = eglCreatePbufferSurface(gl.display, gl.config, LIST(
        EGL_WIDTH, SIZE, EGL_HEIGHT, SIZE, EGL_TEXTURE_FORMAT, EGL_TEXTURE_RGBA, EGL_TEXTURE_TARGET, EGL_TEXTURE_2D));
    CHECK(make_current(lender));
    clear_to(GREEN);
    CHECK(make_current(gl));

    render_to(bind_new_texture());
    CHECK(eglBindTexImage(gl.display, lender.surface, EGL_BACK_BUFFER) && pixel_at(1, 1) == GREEN);
    CHECK_REFUSED(eglBindTexImage(gl.display, lender.surface, EGL_BACK_BUFFER), EGL_BAD_ACCESS);
    CHECK_REFUSED(eglBindTexImage(gl.display, gl.surface, EGL_BACK_BUFFER), EGL_BAD_MATCH);
    CHECK(eglReleaseTexImage(gl.display, lender.surface, EGL_BACK_BUFFER));
    CHECK(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
}

static void a_pbuffer_comes_back_from_a_deleted_or_respecified_texture(void)
{
    gl = open_headless();
    Gl lender = gl;
    lender.surface = eglCreatePbufferSurface(gl.display, gl.config, LIST(
        EGL_WIDTH, SIZE, EGL_HEIGHT, SIZE, EGL_TEXTURE_FORMAT, EGL_TEXTURE_RGBA, EGL_TEXTURE_TARGET, EGL_TEXTURE_2D));
    CHECK(make_current(lender));
    clear_to(GREEN);
    CHECK(make_current(gl));

    GLuint texture = bind_new_texture();
    CHECK(eglBindTexImage(gl.display, lender.surface, EGL_BACK_BUFFER));
    glDeleteTextures(1, &texture);
    texture = bind_new_texture();
    CHECK(eglBindTexImage(gl.display, lender.surface, EGL_BACK_BUFFER));

    static const uint32_t black[SIZE * SIZE];
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIZE, SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, black);
    render_to(bind_new_texture());
    CHECK(eglBindTexImage(gl.display, lender.surface, EGL_BACK_BUFFER) && pixel_at(1, 1) == GREEN);
    render_to(texture);
    CHECK(pixel_at(1, 1) == 0 && glGetError() == GL_NO_ERROR);
}

static void configs_are_native_renderable_unless_asked_otherwise(void)
{
    gl = open_headless();
    CHECK(attribute_of(gl.config, EGL_NATIVE_RENDERABLE) == EGL_TRUE);
    for (EGLint wanted = EGL_FALSE; wanted <= EGL_TRUE; wanted++) {
        EGLConfig config = choose_config(
            gl.display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_SAMPLES, 4, EGL_NATIVE_RENDERABLE, wanted));
        CHECK(attribute_of(config, EGL_NATIVE_RENDERABLE) == wanted);
    }
}

static void a_strict_choice_of_configs_defaults_to_es_1(void)
{
    CHECK(setenv("GLESONVK_STRICT", "1", 1) == 0);
    EGLDisplay display = open_display(EGL_PLATFORM_SURFACELESS_MESA, NULL);
    EGLint count;
    CHECK(eglChooseConfig(display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT), NULL, 0, &count) && count == 0);
    choose_config(display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES3_BIT));
}

static void *wait_for(void *sync)
{
    CHECK(eglClientWaitSync(gl.display, sync, 0, EGL_FOREVER) == EGL_CONDITION_SATISFIED);
    return NULL;
}

static void a_fence_is_awaited_on_another_thread(void)
{
    gl = open_headless();
    draw_with(RED);
    EGLSync fence = eglCreateSync(gl.display, EGL_SYNC_FENCE, NULL);
    pthread_t thread;
    pthread_create(&thread, NULL, wait_for, fence);
    pthread_join(thread, NULL);
    EGLAttrib status;
    CHECK(eglGetSyncAttrib(gl.display, fence, EGL_SYNC_STATUS, &status) && status == EGL_SIGNALED);
    CHECK(eglDestroySync(gl.display, fence));
    CHECK_REFUSED(eglClientWaitSync(gl.display, fence, 0, 0), EGL_BAD_PARAMETER);
}

static void a_reusable_sync_wakes_its_waiter(void)
{
    gl = open_headless();
    EXTENSION(PFNEGLCREATESYNCKHRPROC, eglCreateSyncKHR);
    EGLSync sync = eglCreateSyncKHR(gl.display, EGL_SYNC_REUSABLE_KHR, NULL);
    CHECK(eglClientWaitSync(gl.display, sync, 0, 1000) == EGL_TIMEOUT_EXPIRED);
    pthread_t thread;
    pthread_create(&thread, NULL, wait_for, sync);
    EXTENSION(PFNEGLSIGNALSYNCKHRPROC, eglSignalSyncKHR);
    CHECK(eglSignalSyncKHR(gl.display, sync, EGL_SIGNALED));
    pthread_join(thread, NULL);
}

MAIN(
    SCENARIO(configs_are_sorted_as_specified),
    SCENARIO(every_config_gives_the_framebuffer_that_it_describes),
    SCENARIO(other_apis_and_versions_are_refused),
    SCENARIO(stale_handles_are_errors),
    SCENARIO(a_current_context_outlives_terminate),
    SCENARIO(what_is_current_belongs_to_one_thread),
    SCENARIO(a_surfaceless_context_draws_to_a_framebuffer),
    SCENARIO(draw_and_read_surfaces_differ),
    SCENARIO(an_srgb_surface_encodes),
    SCENARIO(an_image_joins_textures_of_unrelated_contexts),
    SCENARIO(a_pbuffer_is_lent_to_a_texture),
    SCENARIO(a_pbuffer_comes_back_from_a_deleted_or_respecified_texture),
    SCENARIO(configs_are_native_renderable_unless_asked_otherwise),
    SCENARIO(a_strict_choice_of_configs_defaults_to_es_1),
    SCENARIO(a_fence_is_awaited_on_another_thread),
    SCENARIO(a_reusable_sync_wakes_its_waiter))
