/* Work without end, in bounded memory, threads, descriptors and Vulkan objects. ENDURANCE=100 is the long form. */
#include "workload.h"

#include <dirent.h>

#include "vulkan_shim.h"

typedef struct {
    long kilobytes, reserved_kilobytes, threads, descriptors, objects;
} Usage;

static long entries_in(const char *path)
{
    long count = 0;
    DIR *folder = opendir(path);
    while (readdir(folder) != NULL)
        count++;
    closedir(folder);
    return count - 2;
}

static Usage usage_now(void)
{
    long reserved, resident, page = getpagesize() / 1024;
    FILE *statm = fopen("/proc/self/statm", "r");
    CHECK(fscanf(statm, "%ld %ld", &reserved, &resident) == 2);
    fclose(statm);
    return (Usage){resident * page, reserved * page, entries_in("/proc/self/task"), entries_in("/proc/self/fd"),
                   shim_objects};
}

/* Compares the end of a run with the end of its first fifth. The slack covers pools and what is in flight. */
static void check_flat(void (*step)(int), int steps, long slack_megabytes, long slack_objects)
{
    Usage early = {0};
    steps *= endurance();
    for (int i = 1; i <= steps; i++) {
        step(i);
        if (i == steps / 5)
            early = usage_now();
    }
    Usage late = usage_now();
    printf("after %d and %d steps: %ld and %ld KB, %ld and %ld threads, %ld and %ld descriptors, %ld and %ld objects\n",
           steps / 5, steps, early.kilobytes, late.kilobytes, early.threads, late.threads, early.descriptors,
           late.descriptors, early.objects, late.objects);
    fflush(stdout);
    CHECK(late.kilobytes <= early.kilobytes + slack_megabytes * 1024);
    CHECK(late.threads <= early.threads + 1 && late.descriptors <= early.descriptors);
    CHECK(late.objects <= early.objects + slack_objects);
}

static void frame(int i)
{
    if (i % 100 == 1) {
        GLuint program = make_program();
        glUseProgram(program);
        glDeleteProgram(program);
    }
    CHECK(churn(i, i % 10 == 0) && glGetError() == GL_NO_ERROR);
    glFlush();
}

static void objects_made_and_deleted_in_every_frame(void)
{
    open_headless();
    check_flat(frame, 1000, 24, 100);
}

static void link_and_delete(int i)
{
    GLuint program = make_program();
    if (i % 4 == 0)
        usleep(500); /* Some get compiled in the background before they go. */
    glDeleteProgram(program);
    glFlush();
}

static void programs_that_never_draw(void)
{
    open_headless();
    check_flat(link_and_delete, 5000, 12, 20);
}

static void upload_and_draw(int i)
{
    static uint8_t texels[512 * 512 * 4];
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 512, 512 - i % 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glBufferData(GL_ARRAY_BUFFER, sizeof texels - i % 50, texels, GL_STREAM_DRAW);
    glDrawArrays(GL_POINTS, 0, 1);
}

static void uploads_with_never_a_flush(void)
{
    open_headless();
    glUseProgram(make_program());
    make_texture(RED);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    increment(make_buffer(GL_ARRAY_BUFFER, 0), make_buffer(GL_TRANSFORM_FEEDBACK_BUFFER, 0));
    check_flat(upload_and_draw, 400, 96, 200);
    CHECK(pixel_at(0, 0) == 0 && glGetError() == GL_NO_ERROR);
}

static void session(int i)
{
    Gl gl = open_headless();
    glUseProgram(make_program());
    CHECK(churn(i, true));
    close_headless(gl);
    CHECK(shim_objects == 0);
}

static void initializing_and_terminating(void)
{
    check_flat(session, 10, 24, 0);
}

/* lavapipe reserves 10 MB each time it is loaded, and never gives them back. */
static void initializing_again_reserves_nothing(void)
{
    long early = 0;
    for (int i = 1; i <= 30; i++) {
        session(i);
        if (i == 10)
            early = usage_now().reserved_kilobytes;
    }
    CHECK(usage_now().reserved_kilobytes < early + 160 * 1024);
}

MAIN(
    SCENARIO(objects_made_and_deleted_in_every_frame),
    SCENARIO(programs_that_never_draw),
    SCENARIO(uploads_with_never_a_flush),
    SCENARIO(initializing_and_terminating),
    SCENARIO(initializing_again_reserves_nothing))
